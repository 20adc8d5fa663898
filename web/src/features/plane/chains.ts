import type { PlaneCore, PlaneHandle, Positions, StepParts } from "../../../../wasm/src/core.js";
import { DivergedError } from "../../../../wasm/src/errors.js";
import type { Moments, Point } from "../../../../wasm/src/types.js";
import type { Handles } from "../../runtime/handles.js";
import { SteadyNotes } from "../../shared/notes.js";
import { firstOf, spreadOver, toDensity } from "../../shared/points.js";
import { samplerOf } from "../../shared/samplers.js";
import { Visits } from "../../shared/visits.js";
import { type SchemeName, schemes } from "../../ui/schemes.js";
import type { Window } from "./scene.js";
import type { PlaneFigure } from "./settings.js";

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
  moments: Moments;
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
    divergence ? [`${schemes[scheme].label}: ${divergence}`] : [],
  );
}

const drawnChains = 10_000;
const trailLength = 40;

/** One scheme's run within a plane figure. */
export class PlaneChains {
  readonly scheme: SchemeName;
  divergence: string | undefined;
  readonly #core: PlaneCore;
  readonly #figure: PlaneFigure;
  readonly #run: PlaneHandle;
  readonly #notes = new SteadyNotes();
  readonly #trail: Point[];
  readonly #visits: Visits | undefined;

  constructor(core: PlaneCore, handles: Handles, figure: PlaneFigure, scheme: SchemeName) {
    const { target, chains, start, seed } = figure;
    const sampler = samplerOf(scheme, figure);
    this.#core = core;
    this.#figure = figure;
    this.scheme = scheme;
    this.#run = handles.keep(core.openPlane({ target, sampler, chains, start, seed }));
    this.#trail = [start];
    if (chains === 1) this.#visits = new Visits(core, this.#run);
  }

  iteration(): number {
    return this.#core.iteration(this.#run);
  }

  /** A scheme that diverges stops alone, so that those beside it can go on. */
  advance(iterations: number): number {
    // The trail needs every one of the last steps.
    const unseen = Math.max(iterations - trailLength, 0);
    try {
      this.#move(unseen);
      for (let done = unseen; done < iterations; done++) {
        this.#move(1);
        this.#trail.push(this.#core.position(this.#run, 0));
      }
    } catch (error) {
      if (!(error instanceof DivergedError)) throw error;
      this.divergence = error.message;
    }
    this.#trail.splice(0, this.#trail.length - trailLength);
    return iterations;
  }

  position(chain: number): Point {
    return this.#core.position(this.#run, chain);
  }

  some(count: number): Positions {
    return this.#someOf(this.#allPoints(), count);
  }

  snapshot(window: Window, everyChain = false): Chains {
    const core = this.#core;
    const { target } = this.#figure;
    const all = this.#allPoints();
    const marginal = (values: Float32Array, i: number): Float64Array =>
      toDensity(core.histogram(values, window[i]), window[i]);
    return {
      warnings: this.#notes
        .at(this.iteration(), core.notes(this.#run))
        .map(({ message }) => message),
      stuck: core.isStuck(this.#run) || this.divergence !== undefined,
      divergence: this.divergence,
      scheme: this.scheme,
      cloud: everyChain ? all : this.#someOf(all, drawnChains),
      histogram: core.planeHistogram(all, ...window),
      marginals: [all.x, all.y].map(marginal),
      trail: this.#trail,
      step: core.lastStep(this.#run),
      moments: this.#visits ? core.pointMoments(all) : core.moments(this.#run),
      onKinks: "formula" in target ? [] : core.sharesOnKinks(target, all),
      acceptance: core.acceptance(this.#run),
    };
  }

  /** Each call copies them. */
  #allPoints(): Positions {
    return this.#visits?.points ?? this.#core.positions(this.#run);
  }

  /** Chains are independent, so the first will do. Visits are not, so they are taken evenly. */
  #someOf(all: Positions, count: number): Positions {
    return this.#visits ? spreadOver(all, count) : firstOf(all, count);
  }

  #move(iterations: number): void {
    if (this.#visits) this.#visits.advance(iterations);
    else this.#core.advance(this.#run, iterations);
  }
}
