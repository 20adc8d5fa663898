import { checkSize, cutShort, damaged, maxBytes, unsupported } from "../refusals.js";
import { compressions, unpackerFor } from "./compression.js";
import type { Directory } from "./directories.js";

/** How a picture is divided into blocks, which are strips or tiles. */
export interface Layout {
  width: number;
  height: number;
  /** Samples in a pixel. */
  bands: number;
  bits: number;
  /** Unsigned, signed or float. */
  kind: "u" | "i" | "f";
  compression: number;
  /** Each band has blocks of its own. */
  planar: boolean;
  block: { width: number; height: number; bands: number; rowBytes: number };
  /** The stored bytes of a block, by its place among the blocks. */
  packedAt(plane: number, row: number, column: number): Uint8Array;
}

const mostBlocks = 4_000_000;
/** A tile may be larger than its picture, but not without bound. */
const spareTileBytes = 70_000_000;

function sampleTypeOf(directory: Directory, bands: number): Pick<Layout, "bits" | "kind"> {
  const [bits, format] = (["bitsPerSample", "sampleFormat"] as const).map((tag) => {
    const [first = 1, ...others] = directory.wholeNumbers(tag, bands);
    if (others.every((other) => other === first)) return first;
    throw unsupported("TIFF", "channels of different depths or types");
  });
  if (format === 5 || format === 6) throw unsupported("TIFF", "complex numbers");
  if (format > 6 || bits === 0) throw damaged("TIFF", "its type of sample does not exist");
  // The specification has an undefined format read as unsigned.
  const kind = format === 2 ? "i" : format === 3 ? "f" : "u";
  if ([16, 32, 64].includes(bits) || (kind === "u" && bits < 32) || (kind === "i" && bits === 8))
    return { bits, kind };
  const name = { u: "integers", i: "signed integers", f: "floats" }[kind];
  throw unsupported("TIFF", `${bits}-bit ${name}`);
}

/** Checks every size, so that the memory and the time for the blocks are known to be bounded. */
export function layoutOf(directory: Directory): Layout {
  const { file } = directory;
  const compression = directory.number("compression") ?? compressions.none;
  // Another compression may lay its data out otherwise, so it is refused by name first.
  if (compression !== compressions.jpeg) unpackerFor(compression);
  const [width, height] = [directory.number("width"), directory.number("height")];
  if (width === undefined || height === undefined) throw damaged("TIFF", "it states no size");
  checkSize(width, height);
  const bands = directory.number("samplesPerPixel") ?? 1;
  if (bands < 1 || bands > 65_535) throw damaged("TIFF", `it has ${bands} samples in a pixel`);
  const { bits, kind } = sampleTypeOf(directory, bands);
  const planar = directory.number("planar") === 2;

  const stripRows = directory.number("rowsPerStrip") || height;
  const shape = {
    width: directory.number("tileWidth") || width,
    // A strip may be padded to its full height, unless that is just a way of saying "all rows".
    height: directory.number("tileHeight") || (stripRows > height + 256 ? height : stripRows),
    bands: planar ? 1 : bands,
  };
  const block = { ...shape, rowBytes: Math.ceil((shape.width * shape.bands * bits) / 8) };
  const [across, down] = [Math.ceil(width / block.width), Math.ceil(height / block.height)];
  const count = across * down * (planar ? bands : 1);
  const blockBytes = block.rowBytes * block.height;
  if (blockBytes > spareTileBytes + (width * height * bands * bits) / 2)
    throw unsupported("TIFF", `tiles of ${block.width} × ${block.height}, far beyond its picture`);
  if (count * blockBytes > maxBytes) {
    throw new Error(
      `This TIFF file unpacks to ${Math.ceil((count * blockBytes) / 1e6)} MB; at most ${maxBytes / 1e6} MB can be read. ` +
        "Crop it, or save one band.",
    );
  }
  if (count > mostBlocks) throw unsupported("TIFF", `${count} strips or tiles`);

  const tiled = directory.has("tileOffsets");
  const offsets = directory.wholeNumbers(tiled ? "tileOffsets" : "stripOffsets", count);
  const lengths = directory.wholeNumbers(tiled ? "tileLengths" : "stripLengths", count);
  if (offsets.length < count) throw damaged("TIFF", "it lists too few strips or tiles");
  if (offsets.includes(0)) throw unsupported("TIFF", "sparse strips or tiles");
  if (offsets.some((offset, i) => offset + (lengths[i] ?? 1) > file.length)) throw cutShort("TIFF");
  // Blank blocks may share their bytes, but a long stream must not be unpacked again and again.
  const stored = offsets.reduce((sum, offset, i) => sum + (lengths[i] ?? file.length - offset), 0);
  if (compression !== compressions.none && stored > 2 * file.length + 4e6)
    throw unsupported("TIFF", "overlapping strips or tiles");

  const packedAt = (plane: number, row: number, column: number): Uint8Array => {
    const i = (plane * down + row) * across + column;
    return file.subarray(offsets[i], offsets[i] + (lengths[i] ?? file.length));
  };
  return { width, height, bands, bits, kind, compression, planar, block, packedAt };
}

/** Fills the first `rows` rows of a strip or tile, as they would be stored with no compression. */
export type BlockDecoder = (packed: Uint8Array, rows: number, out: Uint8Array) => void;
