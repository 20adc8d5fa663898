import type { Inspection } from "./containers.js";
import { firstOf, type Raster } from "./raster.js";
import { type Extra, type Reading, readingOf } from "./reading.js";
import { checkSize } from "./refusals.js";

export function hasBrowserDecoder(): boolean {
  return typeof createImageBitmap === "function" && typeof OffscreenCanvas === "function";
}

/** Canvases have limits on their area that a large photo exceeds, so it is read in strips. */
const stripPixels = 2_000_000;

function rasterOf(bitmap: ImageBitmap): Raster | undefined {
  const { width, height } = bitmap;
  checkSize(width, height);
  const rows = Math.min(Math.ceil(stripPixels / width), height);
  const context = new OffscreenCanvas(width, rows).getContext("2d", { willReadFrequently: true });
  if (!context) return undefined;

  let strip = { top: -1, data: new Uint8ClampedArray() };
  const readRow = (row: number, out: Float64Array): void => {
    const top = row - (row % rows);
    if (strip.top !== top) {
      context.clearRect(0, 0, width, rows);
      context.drawImage(bitmap, 0, -top);
      strip = { top, data: context.getImageData(0, 0, width, rows).data };
    }
    out.set(strip.data.subarray(4 * width * (row - top), 4 * width * (row - top + 1)));
  };
  return { width, height, channels: 4, white: 255, readRow };
}

/** Undefined if the browser cannot decode the file. */
export function bitmapOf(
  file: Uint8Array,
  { bytes = file }: Inspection,
): Promise<ImageBitmap | undefined> {
  const options = { premultiplyAlpha: "none", colorSpaceConversion: "none" } as const;
  return createImageBitmap(new Blob([bytes.slice()]), options).catch(() => undefined);
}

/** Closes the bitmap. */
export function bitmapReading(
  bitmap: ImageBitmap,
  { frames = 1, orientation }: Inspection,
  extra: Extra,
): Reading | undefined {
  try {
    const raster = rasterOf(bitmap);
    return (
      raster && readingOf({ ...raster, orientation, remarks: firstOf(frames, "frames") }, extra)
    );
  } finally {
    bitmap.close();
  }
}
