import {
  frameSize,
  isFrame,
  markers,
  rareCoding,
  type Segment,
  segmentsOf,
} from "../jpeg_segments.js";
import { unsupported } from "../refusals.js";
import {
  brokenJpeg,
  CodeReader,
  type HuffmanTable,
  readWeights,
  toSamples,
} from "./jpeg_squares.js";
import type { BlockDecoder, Layout } from "./layout.js";

// Sequential JPEG, as TIFF allows it. The channels stay as stored: the TIFF says what they mean.

type Block = Layout["block"];

interface Tables {
  huffman: Map<number, HuffmanTable>;
  steps: Map<number, number[]>;
  /** The number of cells between restart markers, or 0. */
  interval: number;
}

interface Channel {
  id: number;
  band: number;
  /** Its squares in one cell of the picture. A subsampled channel has fewer. */
  across: number;
  down: number;
  stepsId: number;
  scanned: boolean;
}

interface Frame {
  width: number;
  height: number;
  channels: Channel[];
}

function readTables({ marker, content }: Segment, tables: Tables): void {
  if (marker === markers.restarts) tables.interval = (content[0] << 8) | content[1];
  if (marker !== markers.huffman && marker !== markers.quantisation) return;
  for (let at = 0; at < content.length; ) {
    const id = content[at++];
    const table = content.subarray(at);
    if (marker === markers.huffman) {
      tables.huffman.set(id, table);
      at += table.subarray(0, 16).reduce((sum, count) => sum + count, 16);
    } else {
      const wide = id > 15;
      const step = (_: unknown, i: number): number =>
        wide ? (table[2 * i] << 8) | table[2 * i + 1] : table[i];
      tables.steps.set(id & 15, Array.from({ length: 64 }, step));
      at += wide ? 128 : 64;
    }
    if (at > content.length) throw brokenJpeg();
  }
}

function frameOf(segment: Segment, block: Block, rows: number): Frame {
  const coding = rareCoding(segment);
  if (coding) throw unsupported("TIFF", `${coding} JPEG`);
  const { width, height } = frameSize(segment);
  const { content } = segment;
  const channels = Array.from({ length: content[5] }, (_, band) => {
    const [id, squares, stepsId] = content.subarray(6 + 3 * band, 9 + 3 * band);
    return { id, band, across: squares >> 4, down: squares & 15, stepsId, scanned: false };
  });
  const fits = width === block.width && height >= rows && channels.length === block.bands;
  const isValid = ({ across, down }: Channel): boolean =>
    Math.min(across, down) >= 1 && Math.max(across, down) <= 4;
  if (!fits || !channels.every(isValid)) throw brokenJpeg();
  // Rows below the picture are never decoded.
  return { width, height: rows, channels };
}

function readScan(scan: Segment, frame: Frame, tables: Tables, out: Uint8Array) {
  const { width, height, channels } = frame;
  const [mostAcross, mostDown] = (["across", "down"] as const).map((side) =>
    Math.max(...channels.map((channel) => channel[side])),
  );
  const parts = Array.from({ length: scan.content[0] }, (_, i) => {
    const [id, choice] = scan.content.subarray(1 + 2 * i, 3 + 2 * i);
    const channel = channels.find((each) => each.id === id && !each.scanned);
    const [meanTable, detailTable] = [choice >> 4, 16 + (choice & 15)].map((table) =>
      tables.huffman.get(table),
    );
    const steps = channel && tables.steps.get(channel.stepsId);
    if (!channel || !meanTable || !detailTable || !steps) throw brokenJpeg();
    channel.scanned = true;
    // `wide` and `tall` are the pixels that one sample covers.
    const [wide, tall] = [mostAcross / channel.across, mostDown / channel.down];
    const alone = scan.content[0] === 1 && { across: 1, down: 1 };
    return { ...channel, ...alone, wide, tall, meanTable, detailTable, steps, mean: 0 };
  });
  if (parts.length === 0) throw brokenJpeg();

  const square = new Float64Array(64);
  const clamped = new Uint8ClampedArray(out.buffer, out.byteOffset, out.length);
  const paint = ({ band, wide, tall }: (typeof parts)[0], left: number, top: number): void => {
    toSamples(square);
    const [right, bottom] = [Math.min(left + 8 * wide, width), Math.min(top + 8 * tall, height)];
    for (let y = Math.ceil(top); y < bottom; y++) {
      const start = 8 * Math.floor((y - top) / tall);
      for (let x = Math.ceil(left); x < right; x++)
        clamped[(y * width + x) * channels.length + band] =
          128 + square[start + Math.floor((x - left) / wide)];
    }
  };

  const reader = new CodeReader(scan.coded);
  const [{ across, down, wide, tall }] = parts;
  for (let top = 0, cell = 0; top < height; top += 8 * down * tall) {
    for (let left = 0; left < width; left += 8 * across * wide, cell++) {
      if (cell > 0 && cell % tables.interval === 0) {
        reader.restart();
        for (const part of parts) part.mean = 0;
      }
      for (const part of parts) {
        for (let i = 0; i < part.across * part.down; i++) {
          readWeights(reader, part, square);
          const [x, y] = [i % part.across, Math.floor(i / part.across)];
          paint(part, left + 8 * x * part.wide, top + 8 * y * part.tall);
        }
      }
    }
  }
}

/** `shared` holds the tables that all blocks use. */
export function jpegDecoder(shared: Uint8Array, block: Block): BlockDecoder {
  const tables: Tables = { huffman: new Map(), steps: new Map(), interval: 0 };
  if (shared.length > 0) for (const each of segmentsOf(shared, "TIFF")) readTables(each, tables);
  return (packed, rows, out) => {
    let frame: Frame | undefined;
    tables.interval = 0;
    for (const segment of segmentsOf(packed, "TIFF")) {
      if (isFrame(segment.marker)) frame ??= frameOf(segment, block, rows);
      else if (frame && segment.marker === markers.scan) readScan(segment, frame, tables, out);
      else readTables(segment, tables);
    }
    if (!frame?.channels.every(({ scanned }) => scanned)) throw brokenJpeg();
  };
}
