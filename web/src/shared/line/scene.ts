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
  /** Those of the histogram. */
  bins: Bins;
  /** The greatest U and the greatest density for which the plot has room. */
  heights: { potential: number; density: number };
}

/** Both are odd, so that the middle of a range about 0 is the middle of a cell. */
const [cellCount, barCount] = [405, 45];
const outside = 1e30;
const axis = { low: -1, high: 1, count: 1 };

export function potentialOn(core: PlaneCore, target: Target, across: Bins, up: Bins): Float64Array {
  return "formula" in target
    ? core.formulaOnGrid(target, across, up)
    : core.potentialOnGrid(target, across, up);
}

export function isOutside(potential: number): boolean {
  return !(potential < outside);
}

/** Where the region begins or ends. Each place is found on a finer grid, and lies just outside. */
function wallsOf(core: PlaneCore, target: Target, cells: Bins, values: Float64Array): number[] {
  const width = (cells.high - cells.low) / cells.count;
  return [...values.keys()].slice(1).flatMap((i) => {
    const begins = isOutside(values[i - 1]);
    if (begins === isOutside(values[i])) return [];
    const low = cells.low + (i - 0.5) * width;
    const finer = potentialOn(core, target, { low, high: low + width, count: 100 }, axis);
    const cellsBefore = finer.filter((value) => isOutside(value) === begins).length;
    return [low + (width * (cellsBefore + (begins ? -0.5 : 0.5))) / 100];
  });
}

/** A bar that straddled a wall would be too low, so the first two walls fall between bars. */
function binsBetween([first, second]: number[], [low, high]: Interval): Bins {
  if (first === undefined) return { low, high, count: barCount };
  const usual = (high - low) / barCount;
  const gap = second === undefined ? 0 : second - first;
  const width = gap > usual ? gap / Math.round(gap / usual) : usual;
  const [before, after] = [first - low, high - first].map((length) => Math.ceil(length / width));
  return { low: first - before * width, high: first + after * width, count: before + after };
}

export function lineSceneOf(
  core: PlaneCore,
  target: Target,
  law: LawHandle,
  range: Interval,
): LineScene {
  const cells = { low: range[0], high: range[1], count: cellCount };
  const values = potentialOn(core, target, cells, axis);
  const inside = values.filter((value) => !isOutside(value));
  const least = Math.min(...inside);
  const density = core.isSettled(law)
    ? toDensity(core.lawMarginal(law, 0, cells), cells)
    : undefined;
  return {
    range,
    potential: values.map((value) => (isOutside(value) ? Number.NaN : value - least)),
    density,
    bins: binsBetween(wallsOf(core, target, cells, values), range),
    heights: {
      potential: Math.max(Math.max(...inside) - least, 0),
      density: Math.max(...(density ?? [0])),
    },
  };
}

/** The heights of a histogram's bars, as a density. */
export function barsOf(core: PlaneCore, values: Float32Array, { bins }: LineScene): Float64Array {
  return toDensity(core.histogram(values, bins), bins);
}
