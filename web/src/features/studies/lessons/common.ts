import type { Bins } from "../../../../../wasm/src/core.js";
import type { SplitTarget } from "../../../../../wasm/src/types.js";
import type { Limit } from "../../../support/limit.js";
import { type SchemeName, schemes } from "../../../ui/schemes.js";
import type { Lane, LiveLine } from "../live/live.js";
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

/** A plot for each of these schemes, under its name. */
export function lanesOf(names: readonly SchemeName[], step: number): Lane[] {
  return names.map((scheme) => ({ title: schemes[scheme].label, sampler: { scheme, step } }));
}

/**
 * 20,000 chains above their histogram. They cover `pace` units of time per second, and run for
 * `duration` units or `leastIterations`, whichever is longer.
 */
export function crowd(
  lanes: Lane[],
  step: number,
  { pace = 0.3, duration = 5, leastIterations = 50 } = {},
): Pick<LiveLine, "kind" | "lanes" | "chains" | "below" | "speed" | "length"> {
  return {
    kind: "line",
    lanes,
    chains: 20_000,
    below: "histogram",
    speed: Math.max(3, pace / step),
    length: Math.round(Math.max(leastIterations, duration / step)),
  };
}

/** For the x of the paper's first target. */
export const paperSubject = "The paper’s first target, U = x²/2 + 5φ(x)";

export function centersOf({ low, high, count }: Bins): number[] {
  const half = (high - low) / count / 2;
  return evenlySpaced(low + half, high - half, count);
}

/** Steps from 0.001 to about 0.3. */
export const stepRange = evenlySpaced(-3, -0.5, 11).map((exponent) => 10 ** exponent);
