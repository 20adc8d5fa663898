import { encode } from "fast-png";
import type { Picture } from "../types.js";
import { npyOf } from "./npy_writer.js";

/** 0 to 1 becomes 0 to 65,535, and values beyond are clipped. */
function pngOf({ width, height, channels = 1, pixels }: Picture): Uint8Array<ArrayBuffer> {
  const data = Uint16Array.from(pixels, (value) =>
    Math.round(65_535 * Math.min(Math.max(value, 0), 1)),
  );
  return encode({ width, height, channels, depth: 16, data }).slice();
}

export function fileOf(picture: Picture, format: "png" | "npy"): Uint8Array<ArrayBuffer> {
  const { width, height, channels = 1, pixels } = picture;
  if (!(width > 0 && height > 0) || pixels.length !== width * height * channels) {
    throw new Error(
      `picture.pixels must be width × height × channels numbers, for sides from 1 up; got ${pixels.length} for ${width} × ${height} × ${channels}.`,
    );
  }
  if (format === "npy") return npyOf(pixels, channels === 3 ? [height, width, 3] : [height, width]);
  const missing = Array.prototype.findIndex.call(pixels, Number.isNaN);
  if (missing >= 0)
    throw new Error(
      `picture.pixels[${missing}] must be a number, since PNG cannot hold NaN. Use "npy".`,
    );
  return pngOf(picture);
}
