import type { Picture } from "../../../../../wasm/src/types.js";

/** The value of one count, if all values are whole multiples of the least step between them. */
export function countSizeIn(picture: Picture): number | undefined {
  const levels = Float64Array.from(new Set(Array.from(picture.pixels))).sort();
  const step = levels.reduce(
    (least, level, i) => Math.min(least, level - levels[i - 1] || least),
    Infinity,
  );
  const isWhole = (level: number): boolean =>
    Math.abs(level / step - Math.round(level / step)) < 0.02;
  // With more levels than this, the step is only that of the file's rounding.
  return levels.length > 1 && levels.length < 200 && levels.every(isWhole) ? step : undefined;
}
