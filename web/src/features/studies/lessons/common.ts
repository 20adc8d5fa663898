import type { Bins } from "../../../../../wasm/src/core.js";
import type { SplitTarget } from "../../../../../wasm/src/types.js";
import type { Limit } from "../../../support/limit.js";
import { evenlySpaced } from "../tasks/task.js";

export interface SliderControl {
  label: string;
  value: number;
  limit: Limit;
  slider: [number, number];
}

export function sliderControl(
  label: string,
  value: number,
  min: number,
  max: number,
): SliderControl {
  return { label, value, limit: { min, max }, slider: [min, max] };
}

/** ½‖x‖² + weight · ‖x‖₁, whose minimum is at 0. */
export function centredTarget(weight: number): SplitTarget {
  return { center: [0, 0], penalty: "l1", weight, operator: "identity" };
}

export function centersOf({ low, high, count }: Bins): number[] {
  const half = (high - low) / count / 2;
  return evenlySpaced(low + half, high - half, count);
}

/** Steps from 0.001 to about 0.3. */
export const stepRange = evenlySpaced(-3, -0.5, 11).map((exponent) => 10 ** exponent);
