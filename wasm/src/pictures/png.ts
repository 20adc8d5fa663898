import { textAt, viewOf } from "./bytes.js";
import { crcOf } from "./crc.js";
import { exifOrientation } from "./exif.js";
import { bestDeflateRatio, inflate } from "./inflate.js";
import { firstOf, mapPixels, type Raster } from "./raster.js";
import { checkSize, cutShort, damaged, unsupported } from "./refusals.js";

// The library fast-png misreads interlaced files of fewer than 8 bits.

/** The first chunk of each type that matters, in the file's order, and all IDAT chunks as one. */
function chunksOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array>();
  const joined = new Uint8Array(bytes.length);
  for (let at = 8; !chunks.has("IEND"); ) {
    const end = at + 8 + (at + 12 <= bytes.length ? view.getUint32(at) : Infinity);
    if (end + 4 > bytes.length) throw cutShort("PNG");
    const [type, content] = [textAt(bytes, at + 4, 4), bytes.subarray(at + 8, end)];
    if (type === "CgBI") throw unsupported("PNG", "Apple's CgBI form");
    if (/^(IHDR|PLTE|tRNS|IDAT|IEND|acTL|fcTL|eXIf)$/.test(type)) {
      if (crcOf(bytes.subarray(at + 4, end)) !== view.getUint32(end))
        throw damaged("PNG", `its ${type} fails its checksum`);
      if (type === "IDAT") {
        const before = chunks.get(type)?.length ?? 0;
        joined.set(content, before);
        chunks.set(type, joined.subarray(0, before + content.length));
      } else if (!chunks.has(type)) chunks.set(type, content);
    }
    at = end + 4;
  }
  return chunks;
}

function frameCount(chunks: Map<string, Uint8Array>): number {
  const [animation, types] = [chunks.get("acTL"), [...chunks.keys()]];
  if (animation?.length !== 8) return 1;
  // The still picture need not be part of the animation.
  return viewOf(animation).getUint32(0) + (types.indexOf("fcTL") > types.indexOf("IDAT") ? 1 : 0);
}

/** One of Adam7's seven sub-pictures, or the whole picture. */
interface Pass {
  left: number;
  top: number;
  across: number;
  down: number;
  columns: number;
  rows: number;
  /** With the byte that names the row's filter. */
  rowBytes: number;
  start: number;
}

const adam7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function passesOf(width: number, height: number, pixelBits: number, interlaced: boolean): Pass[] {
  let end = 0;
  return (interlaced ? adam7 : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    if (columns <= 0 || rows <= 0) return [];
    const rowBytes = 1 + Math.ceil((columns * pixelBits) / 8);
    end += rows * rowBytes;
    return [{ left, top, across, down, columns, rows, rowBytes, start: end - rows * rowBytes }];
  });
}

function unpack(packed: Uint8Array, length: number): Uint8Array {
  // A header that lies takes no memory.
  if (length > bestDeflateRatio * packed.length) throw damaged("PNG", "it has too few pixels");
  const data = new Uint8Array(length);
  const written = inflate(packed, data);
  if (written === undefined) throw damaged("PNG", "its pixels cannot be decompressed");
  if (written < length) throw damaged("PNG", "it has too few pixels");
  return data;
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

function unfilter(data: Uint8Array, { start, rows, rowBytes }: Pass, pixelBytes: number): void {
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let at = start; at < start + rows * rowBytes; at += rowBytes) {
    const filter = data[at];
    if (filter > 4) throw damaged("PNG", "it has an unknown filter");
    const row = data.subarray(at + 1, at + rowBytes);
    for (let i = 0; filter > 0 && i < row.length; i++) {
      const left = i < pixelBytes ? 0 : row[i - pixelBytes];
      if (filter === 1) row[i] += left;
      else if (filter === 2) row[i] += above[i];
      else if (filter === 3) row[i] += (left + above[i]) >> 1;
      else row[i] += paeth(left, above[i], i < pixelBytes ? 0 : above[i - pixelBytes]);
    }
    above = row;
  }
}

/** By colour type: the samples in a pixel, and the depths that are allowed. */
const colourTypes: Record<number, [number, number[]] | undefined> = {
  0: [1, [1, 2, 4, 8, 16]],
  2: [3, [8, 16]],
  3: [1, [1, 2, 4, 8]],
  4: [2, [8, 16]],
  6: [4, [8, 16]],
};

function storedRaster(header: Uint8Array, packed: Uint8Array): Raster {
  const [width, height] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4)];
  const [depth, colourType, , , interlace] = header.subarray(8);
  const [channels, depths] = colourTypes[colourType] ?? [0, []];
  if (interlace > 1 || !depths.some((allowed) => allowed === depth))
    throw damaged("PNG", "its colour type, depth or interlacing does not exist");
  checkSize(width, height);

  const passes = passesOf(width, height, channels * depth, interlace === 1);
  const data = unpack(
    packed,
    passes.reduce((sum, pass) => sum + pass.rows * pass.rowBytes, 0),
  );
  for (const pass of passes) unfilter(data, pass, Math.ceil((channels * depth) / 8));

  const white = 2 ** depth - 1;
  const sampleAt = (row: number, i: number): number => {
    if (depth === 16) return (data[row + 2 * i] << 8) | data[row + 2 * i + 1];
    return (data[row + ((i * depth) >> 3)] >> (8 - depth - ((i * depth) & 7))) & white;
  };
  const readRow = (row: number, out: Float64Array): void => {
    for (const { left, top, across, down, columns, rowBytes, start } of passes) {
      if (row % down !== top) continue;
      const at = start + ((row - top) / down) * rowBytes + 1;
      for (let column = 0, i = 0; column < columns; column++) {
        const to = (left + column * across) * channels;
        for (let channel = 0; channel < channels; channel++) out[to + channel] = sampleAt(at, i++);
      }
    }
  };
  return { width, height, channels, white, readRow };
}

export function pngRaster(bytes: Uint8Array): Raster {
  const chunks = chunksOf(bytes);
  const [header, palette, transparency] = ["IHDR", "PLTE", "tRNS"].map((type) => chunks.get(type));
  if (header?.length !== 13) throw damaged("PNG", "it has no header");
  const stored = {
    ...storedRaster(header, chunks.get("IDAT") ?? new Uint8Array()),
    orientation: exifOrientation(chunks.get("eXIf")),
    remarks: firstOf(frameCount(chunks), "frames"),
  };
  const { channels, white } = stored;

  if (header[9] === 3) {
    return mapPixels(stored, 4, 255, (samples, from, out, to) => {
      const index = samples[from];
      if (!palette || 3 * index + 3 > palette.length)
        throw damaged("PNG", "a colour is missing from its palette");
      for (let channel = 0; channel < 3; channel++)
        out[to + channel] = palette[3 * index + channel];
      out[to + 3] = transparency?.[index] ?? 255;
    });
  }
  if (channels % 2 === 0 || transparency?.length !== 2 * channels) return stored;
  // One colour stands for "transparent".
  const key = Array.from({ length: channels }, (_, i) => viewOf(transparency).getUint16(2 * i));
  return mapPixels(stored, channels + 1, white, (samples, from, out, to) => {
    const transparent = key.every((value, channel) => samples[from + channel] === value);
    for (let channel = 0; channel < channels; channel++)
      out[to + channel] = samples[from + channel];
    out[to + channels] = transparent ? 0 : white;
  });
}
