import { contours } from "d3-contour";
import {
  type Bins,
  type Expression,
  type LawHandle,
  type PlaneCore,
  withHandle,
} from "../../../../wasm/src/core.js";
import type { ExactLaw, Point, Target, TargetMoments } from "../../../../wasm/src/types.js";
import { toDensity } from "../../shared/points.js";
import { samplerOf } from "../../shared/samplers.js";
import type { SchemeName } from "../../ui/schemes.js";
import type { PlaneFigure } from "./settings.js";

/** A square part of the plane, in bins. */
export type Window = [across: Bins, up: Bins];

/** The target, ready to draw. */
export interface Backdrop {
  window: Window;
  moments: TargetMoments;
  contours: Point[][];
  /** Each kink is a line through the origin. */
  kinkNormals: Point[];
  /** For a formula: points on its kinks, and how it was understood. */
  kinkPoints: Point[];
  expression?: Expression;
  /** Densities on bins finer than the window's. Missing if the quadrature did not settle. */
  marginals?: Float64Array[];
}

/** A scheme's exact stationary law. */
export interface Settled extends ExactLaw {
  /** Densities without the atoms. */
  marginals: Float64Array[];
  /** The mass on x = 0 and on y = 0. */
  atoms: number[];
}

/** The shares of the target's mass that its contours enclose. */
const contourShares = [0.25, 0.5, 0.75, 0.9, 0.99];
const refinement = 4;

function refined(bins: Bins): Bins {
  return { ...bins, count: bins.count * refinement };
}

/** Six standard deviations to either side of the mean, or all but `tail` on each side of heavier tails. */
function extentOf(
  core: PlaneCore,
  law: LawHandle,
  coordinate: number,
  count: number,
  tail: number,
): Bins {
  const moments = core.lawMoments(law);
  const [mean, variance] = [moments.mean[coordinate], moments.covariance[coordinate][coordinate]];
  const [low, high] =
    mean === null || variance === null
      ? [tail, 1 - tail].map((share) => core.lawQuantile(law, coordinate, share))
      : [-6, 6].map((deviations) => mean + deviations * Math.sqrt(variance));
  return { low, high, count };
}

/** The interval that holds all but a thousandth of one coordinate's mass within its extent. */
function bulkOf(core: PlaneCore, law: LawHandle, coordinate: number): [number, number] {
  const bins = extentOf(core, law, coordinate, 120, 0.05);
  const width = (bins.high - bins.low) / bins.count;
  let total = 0;
  const upTo = core.lawMarginal(law, coordinate, bins).map((mass) => {
    total += mass;
    return total;
  });
  const edge = (share: number): number =>
    bins.low + width * upTo.findIndex((sum) => sum > share * total);
  return [edge(0.0005), edge(0.9995) + width];
}

/** Holds the target's mass and the start. Bin edges fall on 0, where the kinks are. */
export function windowAround(core: PlaneCore, law: LawHandle, start: Point): Window {
  const spans = [0, 1].map((i) => {
    const [low, high] = bulkOf(core, law, i);
    const margin = (high - low) / 7;
    return [Math.min(low, start[i] - margin), Math.max(high, start[i] + margin)];
  });
  const count = 72;
  const side = 1.08 * Math.max(...spans.map(([low, high]) => high - low));
  const width = Number((side / count).toPrecision(2));
  const [across, up] = spans.map(([low, high]) => {
    const first = Math.round((low + high) / 2 / width - count / 2);
    return { low: first * width, high: (first + count) * width, count };
  });
  return [across, up];
}

/** Traced on a grid around the mass alone, which may be a small part of the window. */
function contoursOf(core: PlaneCore, target: Target, law: LawHandle): Point[][] {
  const [across, up] = [0, 1].map((i) => extentOf(core, law, i, 240, 0.015));
  const potential =
    "formula" in target
      ? core.formulaOnGrid(target.formula, across, up)
      : core.potentialOnGrid(target, across, up);
  const depth = Array.from(potential, (value) => -value);
  const place = ({ low, high, count }: Bins, at: number): number =>
    low + ((high - low) * at) / count;
  const tracer = contours().size([across.count, up.count]);
  return core
    .levelsEnclosing(potential, contourShares)
    .flatMap((level) => tracer.contour(depth, -level).coordinates.flat())
    .map((ring) => ring.map(([i, j]): Point => [place(across, i), place(up, j)]));
}

function marginalsOf(
  core: PlaneCore,
  law: LawHandle,
  window: Window,
  atoms = [0, 0],
): Float64Array[] {
  return window.map(refined).map((bins, i) => {
    const masses = core.lawMarginal(law, i, bins);
    const width = (bins.high - bins.low) / bins.count;
    // An atom on an edge belongs to either bin, as rounding has it. It is the fuller one's.
    const edge = Math.round(-bins.low / width);
    if (atoms[i] > 0) masses[masses[edge - 1] > masses[edge] ? edge - 1 : edge] -= atoms[i];
    return toDensity(masses, bins);
  });
}

export function settledLawOf(
  core: PlaneCore,
  figure: PlaneFigure,
  scheme: SchemeName,
  window: Window,
): Settled | undefined {
  const { target } = figure;
  if ("formula" in target) return undefined;
  try {
    return withHandle(core.openSplitLaw(target, samplerOf(scheme, figure)), (handle) => {
      const law = core.describeLaw(handle);
      if (law.squaredBias === 0) return undefined;
      const atoms = target.operator === "identity" ? law.massOnKink : [0, 0];
      return { ...law, atoms, marginals: marginalsOf(core, handle, window, atoms) };
    });
  } catch {
    // Not every scheme and step has a law that the core can find.
    return undefined;
  }
}

export function backdropOf(
  core: PlaneCore,
  target: Target,
  law: LawHandle,
  window: Window,
): Backdrop {
  return {
    window,
    moments: core.lawMoments(law),
    contours: contoursOf(core, target, law),
    ...("formula" in target
      ? {
          kinkNormals: [],
          kinkPoints: core.formulaKinks(target.formula, ...window),
          expression: core.parseFormula(target.formula),
        }
      : { kinkNormals: target.weight > 0 ? core.kinkNormals(target) : [], kinkPoints: [] }),
    marginals: core.isSettled(law) ? marginalsOf(core, law, window) : undefined,
  };
}
