import { asWords } from "../../figure/attributes.js";
import { shortened } from "../../support/format.js";
import type { Frame } from "../../ui/draw/axes.js";

/** The ends of the x axis, and then those of y. Without the latter, y has the ends of x. */
export type Range = number[];

const farthest = 1e9;

export const someRange =
  "two or four numbers: the lower and the upper end of x, and then those of y, each within 1e9 of 0";

/** The chains have single precision, so a narrower range could show nothing. */
function isInterval(low: number, high: number): boolean {
  const size = Math.max(Math.abs(low), Math.abs(high));
  return size <= farthest && high - low > Math.max(1e-6 * size, 1e-9);
}

export function isRange(value: unknown): value is Range {
  if (!Array.isArray(value) || !value.every((end) => typeof end === "number")) return false;
  const [left, right, bottom = left, top = right] = value;
  return [2, 4].includes(value.length) && isInterval(left, right) && isInterval(bottom, top);
}

/** An empty text asks for the automatic range. */
export function readRange(text: string): Range | undefined {
  const range = asWords(text).map((word) => Number(word.replace("−", "-")) + 0);
  if (range.length === 0) return undefined;
  if (!isRange(range))
    throw new Error(`The range must be ${someRange}; got “${shortened(text, 40)}”.`);
  return range;
}

/** A place in a canvas that is dragged to another, while the plot grows about it. */
export interface Move {
  from: number[];
  to: number[];
  growth: number;
}

/** What a frame shows after a move. The ends are rounded to a ten-thousandth of their distance. */
export function rangeAfter(frame: Frame, { from, to, growth }: Move): Range {
  const sides = [
    [frame.x, frame.left, frame.right],
    [frame.y, frame.bottom, frame.top],
  ] as const;
  return sides.flatMap(([scale, ...pixels], axis) => {
    const ends = pixels.map((pixel) => scale.invert(from[axis] + (pixel - to[axis]) / growth));
    const decimals = Math.max(3 - Math.floor(Math.log10(ends[1] - ends[0])), 0);
    return ends.map((end) => Number(end.toFixed(decimals)) || 0);
  });
}
