import type { Bins, LawHandle, PlaneCore } from "../../../../wasm/src/core.js";
import type { Target } from "../../../../wasm/src/types.js";
import { toDensity } from "../points.js";

export type Interval = [low: number, high: number];

/** A target along x, ready to draw. The curves are known in the middle of equal cells across the range. */
export interface LineScene {
  range: Interval;
  /** U less its least value, and NaN outside the target's region. */
  potential: Float64Array;
  /** Missing if the quadrature did not settle. */
  density?: Float64Array;
  /** The greatest U and the greatest density for which the plot has room. */
  heights: { potential: number; density: number };
}

/** Both are odd, so that the middle of a range about 0 is the middle of a cell. */
const [cellCount, barCount] = [405, 45];
const outside = 1e30;

export function potentialOn(core: PlaneCore, target: Target, across: Bins, up: Bins): Float64Array {
  return "formula" in target
    ? core.formulaOnGrid(target, across, up)
    : core.potentialOnGrid(target, across, up);
}

export function isOutside(potential: number): boolean {
  return !(potential < outside);
}

export function lineSceneOf(
  core: PlaneCore,
  target: Target,
  law: LawHandle,
  range: Interval,
): LineScene {
  const cells = { low: range[0], high: range[1], count: cellCount };
  const values = potentialOn(core, target, cells, { low: -1, high: 1, count: 1 });
  const inside = values.filter((value) => !isOutside(value));
  const least = Math.min(...inside);
  const density = core.isSettled(law)
    ? toDensity(core.lawMarginal(law, 0, cells), cells)
    : undefined;
  return {
    range,
    potential: values.map((value) => (isOutside(value) ? Number.NaN : value - least)),
    density,
    heights: {
      potential: Math.max(Math.max(...inside) - least, 0),
      density: Math.max(...(density ?? [0])),
    },
  };
}

/** The heights of a histogram's bars, as a density. */
export function barsOf(core: PlaneCore, values: Float32Array, [low, high]: Interval): Float64Array {
  const bins = { low, high, count: barCount };
  return toDensity(core.histogram(values, bins), bins);
}
