import { contours } from "d3-contour";
import type { Bins, LawHandle, PlaneCore } from "../../../../../wasm/src/core.js";
import type { FormulaTarget, Point, Target } from "../../../../../wasm/src/types.js";
import { isOutside, potentialOn } from "../../../shared/line/scene.js";
import { extentOf, type Window } from "./framing.js";

// The target's contours, and the edge of its region.

/** The shares of the target's mass that its contours enclose. */
const contourShares = [0.25, 0.5, 0.75, 0.9, 0.99];
const count = 240;

/** With this share of their length added on either side. */
function padded({ low, high }: Bins, share: number): Bins {
  return { low: low - share * (high - low), high: high + share * (high - low), count };
}

/** The rings around the cells whose value is at least `level`, measured in cells. */
function ringsAbove(values: number[], level: number): number[][][] {
  return contours().size([count, count]).contour(values, level).coordinates.flat();
}

function onPlane(grid: Window, cell: number[]): Point {
  return grid.map(({ low, high }, i) => low + ((high - low) * cell[i]) / count) as Point;
}

/** The part of the plane in which the density is above one level. */
export interface Contour {
  /** Closed rings. Those around holes run the other way. */
  area: Point[][];
  /** The same rings with gaps, marked by NaN, where they run along the region's edge. */
  lines: Point[][];
}

/** From the innermost to the outermost. */
export function contoursOf(
  core: PlaneCore,
  target: Target,
  law: LawHandle,
  window: Window,
): Contour[] {
  // The levels come from a grid around the mass, which may be a small part of the window or far exceed it.
  const whole = [0, 1].map((i) => {
    const [low, high] = extentOf(core, law, i, 0.015);
    return { low, high, count };
  }) as Window;
  const levels = core.levelsEnclosing(potentialOn(core, target, ...whole), contourShares);
  const grid = whole.map(({ low, high }, i) => {
    const near = padded(window[i], 0.5);
    return { low: Math.max(low, near.low), high: Math.min(high, near.high), count };
  }) as Window;
  if (grid.some(({ low, high }) => low >= high)) return [];
  const potential = potentialOn(core, target, ...grid);
  const depth = Array.from(potential, (value) => -value);
  const touchesEdge = ([column, row]: number[]): boolean =>
    [-0.6, 0.6].some((across) =>
      [-0.6, 0.6].some((up) =>
        isOutside(potential[Math.floor(row + up) * count + Math.floor(column + across)]),
      ),
    );
  const gap: Point = [Number.NaN, Number.NaN];
  return levels.map((level) => {
    const rings = ringsAbove(depth, -level);
    return {
      area: rings.map((ring) => ring.map((cell) => onPlane(grid, cell))),
      lines: rings.map((ring) =>
        ring.map((cell) => (touchesEdge(cell) ? gap : onPlane(grid, cell))),
      ),
    };
  });
}

/** Rings around what lies outside the region. They close beyond the window, and holes run the other way. */
export function outsideOf(core: PlaneCore, target: FormulaTarget, window: Window): Point[][] {
  if (target.within === undefined) return [];
  const grid = window.map((bins) => padded(bins, 0.05)) as Window;
  const violation = Array.from(core.regionOnGrid(target, ...grid));
  return ringsAbove(violation, Number.MIN_VALUE).map((ring) =>
    ring.map((cell) => onPlane(grid, cell)),
  );
}
