import type { Region, Size } from "../../../../../wasm/src/core.js";
import { wholeOf } from "../boxes.js";

/** `runs` counts seen and hidden pixels in turn, row after row, with spaces between the counts. */
export type Mask = Size & { kind: "mask"; runs: string };

/** 1 where a pixel is seen, and 0 where it is hidden. */
export type Keep = Size & { pixels: Uint8Array };

export function isWholeMask({ width, height, runs }: Mask): boolean {
  return (
    !/[^\d ]/.test(runs) &&
    runs.split(" ").reduce((sum, run) => sum + Number(run), 0) === width * height
  );
}

export function keepAll({ width, height }: Size): Keep {
  return { width, height, pixels: new Uint8Array(width * height).fill(1) };
}

export function maskOf({ width, height, pixels }: Keep): Mask {
  const runs = [0];
  for (const seen of pixels) {
    if (runs.length % 2 !== seen) runs.push(0);
    runs[runs.length - 1]++;
  }
  return { kind: "mask", width, height, runs: runs.join(" ") };
}

/** Stretched to this size, if it has another. */
export function keepOf(mask: Mask, size: Size): Keep {
  const keep = keepAll(mask);
  let end = 0;
  for (const [i, run] of mask.runs.split(" ").map(Number).entries()) {
    end += run;
    if (i % 2 === 1) keep.pixels.fill(0, end - run, end);
  }
  return moved(keep, wholeOf(size), wholeOf(size), size);
}

/**
 * A mask that covers the part `from` of a file, for a picture of `size` that shows the part `to`. A
 * pixel is hidden if any of it was. Where the mask does not reach, `below` shows through.
 */
export function moved(
  keep: Keep,
  from: Region,
  to: Region,
  size: Size,
  below = keepAll(size),
): Keep {
  const coverage = (start: "left" | "top", length: "width" | "height"): number[][] => {
    const edge = (i: number): number =>
      ((to[start] + (i * to[length]) / size[length] - from[start]) * keep[length]) / from[length];
    return Array.from({ length: size[length] }, (_, i) => [
      Math.floor(edge(i) + 1e-9),
      Math.ceil(edge(i + 1) - 1e-9),
    ]);
  };
  const [columns, rows] = [coverage("left", "width"), coverage("top", "height")];
  const result = keepAll(size);
  for (const [row, [top, bottom]] of rows.entries()) {
    for (const [column, [left, right]] of columns.entries()) {
      const i = row * size.width + column;
      const isCovered = left >= 0 && top >= 0 && right <= keep.width && bottom <= keep.height;
      if (!isCovered) result.pixels[i] = below.pixels[i];
      for (let y = Math.max(top, 0); y < Math.min(bottom, keep.height); y++)
        for (let x = Math.max(left, 0); x < Math.min(right, keep.width); x++)
          result.pixels[i] &= keep.pixels[y * keep.width + x];
    }
  }
  return result;
}

export interface Stroke {
  from: number[];
  to: number[];
  radius: number;
  erases?: boolean;
}

export function stroked(
  keep: Keep,
  { from: [x0, y0], to: [x1, y1], radius, erases }: Stroke,
): Keep {
  const [across, down] = [x1 - x0, y1 - y0];
  const pixels = keep.pixels.map((seen, i) => {
    const [x, y] = [(i % keep.width) + 0.5 - x0, Math.floor(i / keep.width) + 0.5 - y0];
    const along = Math.min(
      Math.max((x * across + y * down) / (across ** 2 + down ** 2) || 0, 0),
      1,
    );
    return (x - along * across) ** 2 + (y - along * down) ** 2 > radius ** 2
      ? seen
      : erases
        ? 1
        : 0;
  });
  return { ...keep, pixels };
}
