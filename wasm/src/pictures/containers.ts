import { textAt, viewOf } from "./bytes.js";
import { exifOrientation } from "./exif.js";
import { frameSize, isFrame, markers, rareCoding, segmentsOf } from "./jpeg_segments.js";
import { checkSize, cutShort, damaged, unsupported } from "./refusals.js";

// A browser pads a file that is cut short, takes memory for any size, and shows only one frame,
// all in silence. So the structure of a file is checked before the browser gets it.

export interface Inspection {
  frames?: number;
  /** A turn that is left to us. */
  orientation?: number;
  /** What to give the browser in place of the file. */
  bytes?: Uint8Array;
}

/** Each scan is a pass over the whole picture. Encoders write about ten. */
const mostScans = 100;

function inspectJpeg(bytes: Uint8Array): Inspection {
  let scans = 0;
  for (const segment of segmentsOf(bytes, "JPEG")) {
    if (segment.marker === markers.scan && ++scans > mostScans)
      throw unsupported("JPEG", `more than ${mostScans} scans`);
    if (!isFrame(segment.marker)) continue;
    const { width, height } = frameSize(segment);
    checkSize(width, height);
    const coding = rareCoding(segment);
    if (coding && coding !== "progressive") throw unsupported("JPEG", `${coding} coding`);
  }
  if (scans === 0) throw damaged("JPEG", "it has no pixels");
  return {};
}

function inspectGif(bytes: Uint8Array, view: DataView): Inspection {
  const word = (at: number): number => view.getUint16(at, true);
  const paletteBytes = (flags: number): number => (flags & 128 ? 6 << (flags & 7) : 0);
  const [extension, frame] = [0x21, 0x2c];
  checkSize(word(6) || 1, word(8) || 1);
  let frames = 0;
  let at = 13 + paletteBytes(view.getUint8(10));
  // Many whole files lack the byte that ends the list.
  while (bytes[at] === extension || bytes[at] === frame) {
    if (bytes[at] === frame) {
      checkSize(word(at + 1) + word(at + 5), word(at + 3) + word(at + 7));
      frames++;
      at += 9 + paletteBytes(view.getUint8(at + 9));
    }
    for (at += 2; view.getUint8(at) > 0; ) at += 1 + bytes[at];
    at++;
  }
  if (frames === 0 && at >= bytes.length) throw cutShort("GIF");
  return { frames };
}

function webpSize(bytes: Uint8Array, view: DataView): [number, number] {
  const kind = textAt(bytes, 15, 1);
  if (kind === " ") return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
  if (kind === "X")
    return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
  const bits = view.getUint32(21, true);
  return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
}

function inspectWebp(bytes: Uint8Array, view: DataView): Inspection {
  checkSize(...webpSize(bytes, view));
  const end = 8 + view.getUint32(4, true);
  if (end > bytes.length) throw cutShort("WebP");
  let frames = 0;
  let exif: { at: number; content: Uint8Array } | undefined;
  for (let at = 12; at + 8 <= end; ) {
    const [type, length] = [textAt(bytes, at, 4), view.getUint32(at + 4, true)];
    if (at + 8 + length > end) throw cutShort("WebP");
    if (type === "ANMF") frames++;
    if (type === "EXIF") exif ??= { at, content: bytes.subarray(at + 8, at + 8 + length) };
    at += 8 + length + (length % 2);
  }
  if (!exif) return { frames };
  // Only some browsers obey the orientation here, so none gets to see it.
  const plain = bytes.slice().fill(0, exif.at + 8, exif.at + 8 + exif.content.length);
  return { frames, orientation: exifOrientation(exif.content), bytes: plain };
}

function inspectBmp(bytes: Uint8Array, view: DataView): Inspection {
  const old = view.getUint32(14, true) === 12;
  const [width, height, bits] = old
    ? [18, 20, 24].map((at) => view.getUint16(at, true))
    : [view.getInt32(18, true), Math.abs(view.getInt32(22, true)), view.getUint16(28, true)];
  checkSize(width, height);
  const compressed = !old && ![0, 3, 6].includes(view.getUint32(30, true));
  // Rows are padded to four bytes, but the last need not be.
  const length = compressed
    ? view.getUint32(34, true)
    : 4 * Math.ceil((width * bits) / 32) * (height - 1) + Math.ceil((width * bits) / 8);
  if (view.getUint32(10, true) + length > bytes.length) throw cutShort("BMP");
  return {};
}

/** AVIF and HEIC. The boxes that hold sizes and a frame count come early, so they are searched for. */
function inspectBoxes(bytes: Uint8Array, view: DataView): Inspection {
  const head = textAt(bytes, 0, 16_384).split("mdat")[0];
  for (const { index } of head.matchAll(/ispe\0{4}/g))
    checkSize(view.getUint32(index + 8), view.getUint32(index + 12));
  const sizes = head.indexOf("stsz");
  return { frames: sizes < 0 ? 1 : view.getUint32(sizes + 12) };
}

const inspectors: Record<string, typeof inspectGif | undefined> = {
  JPEG: inspectJpeg,
  GIF: inspectGif,
  WebP: inspectWebp,
  BMP: inspectBmp,
  AVIF: inspectBoxes,
  HEIC: inspectBoxes,
};

/** Undefined for a format that is not left to the browser. */
export function inspect(bytes: Uint8Array, format = ""): Inspection | undefined {
  try {
    return inspectors[format]?.(bytes, viewOf(bytes));
  } catch (error) {
    // A DataView throws this when it is read past its end.
    throw error instanceof RangeError ? cutShort(format) : error;
  }
}
