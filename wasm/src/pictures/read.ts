import { bytesOf } from "../files.js";
import { bitmapOf, bitmapReading, hasBrowserDecoder } from "./browser.js";
import { inspect } from "./containers.js";
import { cameraRaw, type Format, formatOf, refusalOf } from "./formats.js";
import { matrixRaster } from "./matrix/matrix.js";
import { netpbmRaster } from "./netpbm.js";
import { npyRaster } from "./npy.js";
import { pngRaster } from "./png.js";
import type { Raster } from "./raster.js";
import { type Extra, type Reading, readingOf } from "./reading.js";
import { checkFileSize } from "./refusals.js";
import { tiffRaster } from "./tiff/tiff.js";

const readers: Record<string, ((bytes: Uint8Array) => Raster) | undefined> = {
  PNG: pngRaster,
  TIFF: tiffRaster,
  ".npy": npyRaster,
  Netpbm: netpbmRaster,
};

function refusal(format: Format | undefined): Error {
  if (format?.advice) return refusalOf(format);
  if (!format) {
    return new Error(
      "This file is not a picture in a known format. " +
        "PNG, TIFF, .npy, Netpbm, JPEG, WebP, GIF, BMP and tables of numbers can be read.",
    );
  }
  return new Error(
    hasBrowserDecoder()
      ? `This browser cannot decode this ${format.name} file. If other programs open it, save it as PNG.`
      : `${format.name} can be read only in a browser. Here, use PNG, TIFF or .npy.`,
  );
}

async function read(
  file: Uint8Array | Blob,
  extra: Extra,
  decoded?: ImageBitmap,
): Promise<Reading> {
  const bytes = await bytesOf(file, checkFileSize);
  const format = formatOf(bytes);
  const raster = format ? readers[format.name]?.(bytes) : matrixRaster(bytes);
  if (raster) return readingOf(raster, extra);

  const inspection = inspect(bytes, format?.name) ?? {};
  // Of a raw file, a browser may decode just the thumbnail.
  const mayDecode = hasBrowserDecoder() && format !== cameraRaw;
  const bitmap = mayDecode && (decoded ?? (await bitmapOf(bytes, inspection)));
  const reading = bitmap && bitmapReading(bitmap, inspection, extra);
  if (!reading) throw refusal(format);
  return reading;
}

/** `decoded` is the browser's picture of the file, if the caller has it already. */
export function readFile(
  file: Uint8Array | Blob,
  colour = false,
  decoded?: ImageBitmap,
): Promise<Reading> {
  return read(file, colour ? "colours" : "nothing", decoded);
}

/** Reads in grey, and keeps the opacity, which tells a drawing from its transparent ground. */
export function readDrawing(file: Uint8Array | Blob, decoded?: ImageBitmap): Promise<Reading> {
  return read(file, "opacity", decoded);
}
