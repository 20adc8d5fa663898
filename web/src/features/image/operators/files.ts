import type { Region, Size } from "../../../../../wasm/src/core.js";
import { keptPixelsOf, kernelWeightsOf } from "../../../../../wasm/src/pictures/drawing.js";
import type { Reading } from "../../../../../wasm/src/pictures/reading.js";
import { openJobAlone } from "../../../runtime/pool.js";
import { exactly } from "../../../support/format.js";
import { wholeOf } from "../boxes.js";
import { postedFile } from "../own_picture/posted_file.js";
import { type Mask, maskOf, moved } from "./mask.js";
import { type FigureOperator, operatorLimits } from "./settings.js";

// Kernels and masks from files.

export async function readGrey(file: File, signal: AbortSignal): Promise<Reading> {
  const job = await openJobAlone("grey", await postedFile(file), signal);
  job.close();
  return job.scene;
}

const sizeOf = ({ width, height }: Size): string => `${width} × ${height}`;

/** It is scaled to sum to 1, since a file's units say nothing about brightness. */
export function kernelFrom(reading: Reading): FigureOperator {
  const { width, height } = reading;
  const { max } = operatorLimits.kernelSide;
  if (width % 2 === 0 || height % 2 === 0 || Math.max(width, height) > max) {
    throw new Error(
      `A kernel needs a middle pixel, so its sides must be odd, and at most ${max}. This one is ${sizeOf({ width, height })}.`,
    );
  }
  const pixels = kernelWeightsOf(reading);
  const total = pixels.reduce((sum, tap) => sum + tap, 0);
  if (!(total > pixels.reduce((sum, tap) => sum + Math.abs(tap), 0) / 1000))
    throw new Error("A blur's kernel must have a positive sum. Draw it white on black.");
  return {
    kind: "kernel",
    width,
    height,
    pixels: Array.from(pixels, (tap) => exactly(tap / total)),
    boundary: "reflect",
  };
}

/** A mask has the size of the sampled picture, or that of the file from which it was cut. */
export function maskFrom(
  reading: Reading,
  picture: Size,
  file?: { whole: Region; crop: Region },
): Mask {
  const keep = { ...reading, pixels: keptPixelsOf(reading) };
  if (sizeOf(reading) === sizeOf(picture)) return maskOf(keep);
  if (file && sizeOf(reading) === sizeOf(file.whole))
    return maskOf(moved(keep, wholeOf(reading), file.crop, picture));
  const sizes = new Set([picture, file?.whole ?? picture].map(sizeOf));
  throw new Error(
    `A mask must be as large as the picture, ${[...sizes].join(" or ")}. This one is ${sizeOf(reading)}.`,
  );
}
