import type { PlaneCore, Positions, StepParts } from "../../../../../wasm/src/core.js";
import type { Moments, Point, Target } from "../../../../../wasm/src/types.js";
import { barsOf } from "../../../shared/line/scene.js";
import type { SteadyNotes } from "../../../shared/notes.js";
import type { PlaneChains } from "../../../shared/plane_chains.js";
import { schemesOnPlane } from "../../../shared/plane_schemes.js";
import { toDensity } from "../../../shared/points.js";
import type { SchemeName } from "../../../ui/schemes.js";
import { type Conditional, conditionalsOf } from "./conditionals.js";
import type { Backdrop } from "./scene.js";

/** One scheme's run within a figure. */
export interface SchemeRun {
  scheme: SchemeName;
  chains: PlaneChains;
  notes: SteadyNotes;
}

/** One scheme's chains at one iteration. A single chain's visits take the place of the chains. */
export interface Chains {
  scheme: SchemeName;
  /** The first few thousand chains. */
  cloud: Positions;
  /** The share of all chains in each bin of the window. */
  histogram: Float64Array;
  marginals: Float64Array[];
  trail: Point[];
  step?: StepParts;
  /** For a step of Gibbs on the plane. */
  conditionals?: Conditional[];
  moments: Moments;
  /** The share on each kink of a built-in target, or on the line the share that is exactly 0. */
  onKinks: number[];
  acceptance?: number;
  warnings: string[];
  /** A warning says that its mean and spread cannot be trusted. */
  stuck: boolean;
  /** Why it has stopped, if it has diverged. The rest then describes its last sound iteration. */
  divergence?: string;
}

/** Each message names its scheme. */
export function divergencesOf(runs: Pick<Chains, "scheme" | "divergence">[]): string[] {
  return runs.flatMap(({ scheme, divergence }) =>
    divergence ? [`${schemesOnPlane[scheme].label}: ${divergence}`] : [],
  );
}

const drawnChains = 10_000;

export function snapshotOf(
  core: PlaneCore,
  { scheme, chains, notes }: SchemeRun,
  target: Target,
  { window, line }: Backdrop,
  everyChain = false,
): Chains {
  const { run, trail, divergence } = chains;
  const [all, step] = [chains.samples(), core.lastStep(run)];
  const marginal = (values: Float32Array, i: number): Float64Array =>
    toDensity(core.histogram(values, window[i]), window[i]);
  return {
    scheme,
    trail,
    divergence,
    warnings: notes.at(chains.iteration(), core.notes(run)).map(({ message }) => message),
    stuck: core.isStuck(run) || divergence !== undefined,
    cloud: everyChain ? all : chains.some(drawnChains, all),
    histogram: line ? new Float64Array() : core.planeHistogram(all, ...window),
    marginals: line ? [barsOf(core, all.x, line)] : [all.x, all.y].map(marginal),
    step,
    conditionals:
      step && scheme === "gibbs" && !line ? conditionalsOf(core, target, step, window) : undefined,
    moments: chains.isSingle ? core.pointMoments(all) : core.moments(run),
    onKinks:
      "formula" in target
        ? line
          ? [all.x.filter((x) => x === 0).length / all.x.length]
          : []
        : core.sharesOnKinks(target, all),
    acceptance: core.acceptance(run),
  };
}
