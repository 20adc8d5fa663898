import type { PlaneCore, StepParts } from "../../../../../wasm/src/core.js";
import type { Point, Target } from "../../../../../wasm/src/types.js";
import { potentialOn } from "../../../shared/line/scene.js";
import type { Window } from "./framing.js";

/** The target along the line on which Gibbs has drawn one coordinate. */
export interface Conditional {
  /** The density is 1 at its peak. */
  curve: { at: Point; density: number }[];
  /** The first and the last point at which the curve is not low. */
  bulk: Point[];
}

const count = 300;

export function conditionalsOf(
  core: PlaneCore,
  target: Target,
  { parts }: StepParts,
  window: Window,
): Conditional[] {
  return parts.map(({ from, end }, coordinate) => {
    const low = Math.min(window[coordinate].low, end[coordinate]);
    const high = Math.max(window[coordinate].high, end[coordinate]);
    const [across, up] = from.map((value, i) =>
      i === coordinate ? { low, high, count } : { low: value - 1, high: value + 1, count: 1 },
    );
    const potential = potentialOn(core, target, across, up);
    const least = Math.min(...potential);
    const curve = Array.from(potential, (value, cell) => {
      const along = low + ((high - low) * (cell + 0.5)) / count;
      const at: Point = coordinate === 0 ? [along, from[1]] : [from[0], along];
      return { at, density: Math.exp(least - value) };
    });
    const inBulk = curve.filter(({ density }) => density > 0.1).map(({ at }) => at);
    return { curve, bulk: [...inBulk.slice(0, 1), ...inBulk.slice(-1)] };
  });
}
