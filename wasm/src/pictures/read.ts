import { browserRaster, hasBrowserDecoder } from "./browser.js";
import { type Format, formatOf, type Size } from "./formats.js";
import { type Reading, toGrey } from "./grey.js";
import { npyRaster } from "./npy.js";
import { pngRaster } from "./png.js";
import { checkSize, maxFileBytes } from "./raster.js";

async function bytesOf(file: Uint8Array | Blob): Promise<Uint8Array> {
  const isBytes = ArrayBuffer.isView(file) && file.BYTES_PER_ELEMENT === 1;
  if (!isBytes && !(file instanceof Blob)) throw new Error("file must be a Uint8Array or a Blob.");
  const size = file instanceof Blob ? file.size : file.length;
  if (size === 0) throw new Error("The file is empty.");
  if (size > maxFileBytes) {
    throw new Error(
      `The file has ${Math.ceil(size / 1e6)} MB; at most ${maxFileBytes / 1e6} MB can be read.`,
    );
  }
  // A plain view, because a Node Buffer's slice() does not copy.
  return file instanceof Blob
    ? new Uint8Array(await file.arrayBuffer())
    : new Uint8Array(file.buffer, file.byteOffset, size);
}

function sizeInHeader(bytes: Uint8Array, format: Format | undefined): Size | undefined {
  try {
    return format?.sizeOf?.(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch {
    return undefined;
  }
}

function refusal(format: Format | undefined): string {
  if (!format)
    return "This file is not a picture in a known format. PNG, TIFF, .npy, JPEG, WebP, GIF and BMP can be read.";
  if (format.advice)
    return `This file is ${format.name}, which cannot be read here. ${format.advice}`;
  if (hasBrowserDecoder()) return `This ${format.name} file is cut short or damaged.`;
  return `${format.name} can be read only in a browser. Here, use PNG, TIFF or .npy.`;
}

export async function readFile(file: Uint8Array | Blob): Promise<Reading> {
  const bytes = await bytesOf(file);
  const format = formatOf(bytes);
  if (format?.name === "PNG") return toGrey(pngRaster(bytes));
  if (format?.name === ".npy") return toGrey(npyRaster(bytes));
  if (format?.name === "TIFF") {
    if (INCLUDES_TIFF) return toGrey(await (await import("./tiff.js")).tiffRaster(bytes));
    throw new Error(
      "To stay small, this figure leaves TIFF out. Save the picture as PNG or .npy, or use the Langevin Lab site.",
    );
  }

  const size = sizeInHeader(bytes, format);
  if (size) checkSize(...size);
  const raster = hasBrowserDecoder() ? await browserRaster(bytes) : undefined;
  if (!raster) throw new Error(refusal(format));
  try {
    return toGrey(raster);
  } finally {
    raster.close();
  }
}
