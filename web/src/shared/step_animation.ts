import type { StepParts } from "../../../wasm/src/core.js";
import type { Point } from "../../../wasm/src/types.js";
import { significant } from "../support/format.js";

const longestSeconds = 1;
/** Faster than this, in steps per second, the eye could not follow the parts. */
const fastest = 4;

/** Lets the parts of each new step appear one after another. */
export class StepAnimation {
  readonly #redraw: () => void;
  #iteration = 0;
  #since = 0;
  #seconds = 0;

  constructor(redraw: () => void) {
    this.#redraw = redraw;
  }

  /** How much of the step to draw now, from 0 to 1. `speed` is 0 for a step taken by hand. */
  share(iteration: number, speed: number): number {
    if (iteration !== this.#iteration) {
      const isSeen = iteration === this.#iteration + 1 && speed <= fastest;
      const moves = isSeen && !matchMedia("(prefers-reduced-motion: reduce)").matches;
      this.#seconds = moves ? Math.min(0.65 / speed, longestSeconds) : 0;
      this.#iteration = iteration;
      this.#since = performance.now();
    }
    const passed = (performance.now() - this.#since) / 1000;
    if (passed >= this.#seconds) return 1;
    this.#redraw();
    return passed / this.#seconds;
  }
}

export type Leg = StepParts["parts"][number];

/** The first `share` of a step, with each part given equal time. */
export function legsOf({ parts }: StepParts, share = 1): Leg[] {
  return parts.flatMap((part, i) => {
    const done = Math.min(share * parts.length - i, 1);
    const reached = part.from.map(
      (value, axis) => value + done * (part.end[axis] - value),
    ) as Point;
    return done > 0 ? [{ ...part, end: reached }] : [];
  });
}

/** Where the first `share` of a step has led. */
export function placeIn(step: StepParts, share: number): Point {
  const moves = legsOf(step, share).filter(({ isVector }) => !isVector);
  return moves.at(-1)?.end ?? step.start;
}

/** What became of a proposal, in words. It is empty for a step without one. */
export function outcomeOf({ accepted, ratio = 0 }: StepParts): string {
  if (accepted === undefined) return "";
  if (ratio === 0) return "Rejected, since the ratio is 0";
  const size = ratio < 0.001 ? "below 0.001" : ratio > 1000 ? "over 1,000" : significant(ratio, 2);
  if (ratio >= 1) return `Accepted, since the ratio is ${size}`;
  return `${accepted ? "Accepted" : "Rejected"} by chance; the ratio is ${size}`;
}
