import { numberReaders, textAt, viewOf } from "../bytes.js";
import { cutShort, damaged } from "../refusals.js";

const tags = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  camera: 271,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  planar: 284,
  predictor: 317,
  palette: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  subdirectories: 330,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  lumaWeights: 529,
  subsampling: 530,
  blackAndWhite: 532,
  slices: 32_997,
  dngVersion: 50_706,
};
export type Tag = keyof typeof tags;

/** By field type. "r8" is a ratio of two whole numbers. */
const fieldTypes = "- u1 u1 u2 u4 r8 i1 u1 i2 i4 r8 f4 f8 u4 - - u8 i8 u8".split(" ");

/** The tags of one picture. Values are read only when asked for, so a false count costs nothing. */
export class Directory {
  readonly file: Uint8Array;
  readonly little: boolean;
  readonly offset: number;
  /** In bytes. */
  readonly size: number;
  readonly #view: DataView;
  /** The size of an offset: 4, or 8 in BigTIFF. */
  readonly #word: number;
  readonly #entries: { start: number; end: number; step: number };

  /** Without an offset, the first one in the file. */
  constructor(file: Uint8Array, offset?: number) {
    this.file = file;
    this.little = file[0] === 0x49;
    this.#view = viewOf(file);
    this.#word = this.#read("u2", 2) === 43 ? 8 : 4;
    const at = offset ?? this.#wordAt(this.#word);
    const countSize = this.#word === 8 ? 8 : 2;
    const [start, step] = [at + countSize, 4 + 2 * this.#word];
    this.#entries = { start, step, end: start + step * this.#read(`u${countSize}`, at) };
    if (this.#entries.end > file.length) throw cutShort("TIFF");
    this.offset = at;
    this.size = this.#entries.end - at;
  }

  /** The offset of the next directory, or 0. */
  get next(): number {
    const { end } = this.#entries;
    return end + this.#word > this.file.length ? 0 : this.#wordAt(end);
  }

  has(tag: Tag): boolean {
    return this.#field(tag) !== undefined;
  }

  /** The first `most` values. */
  numbers(tag: Tag, most: number): number[] {
    const field = this.#field(tag);
    if (!field) return [];
    const { type, size, count, at } = field;
    return Array.from({ length: Math.min(count, most) }, (_, i) =>
      type === "r8"
        ? this.#read("u4", at + 8 * i) / this.#read("u4", at + 8 * i + 4)
        : this.#read(type, at + size * i),
    );
  }

  /** The first `most` values of a tag that counts or numbers something. */
  wholeNumbers(tag: Tag, most: number): number[] {
    const values = this.numbers(tag, most);
    if (values.every((value) => Number.isInteger(value) && value >= 0)) return values;
    throw damaged("TIFF", `its tag ${tags[tag]} is not a whole number`);
  }

  number(tag: Tag): number | undefined {
    return this.wholeNumbers(tag, 1)[0];
  }

  bytes(tag: Tag): Uint8Array {
    const { at, count } = this.#field(tag) ?? { at: 0, count: 0 };
    return this.file.subarray(at, at + count);
  }

  /** The beginning of a text. */
  text(tag: Tag): string {
    return textAt(this.bytes(tag), 0, 1000);
  }

  #field(tag: Tag): { type: string; size: number; count: number; at: number } | undefined {
    const { start, end, step } = this.#entries;
    for (let entry = start; entry < end; entry += step) {
      if (this.#view.getUint16(entry, this.little) !== tags[tag]) continue;
      const type = fieldTypes[this.#read("u2", entry + 2)] ?? "-";
      if (type === "-") throw damaged("TIFF", `its tag ${tags[tag]} has an unknown type`);
      const [size, count] = [Number(type[1]), this.#wordAt(entry + 4)];
      const value = entry + 4 + this.#word;
      return { type, size, count, at: size * count > this.#word ? this.#wordAt(value) : value };
    }
    return undefined;
  }

  #wordAt(at: number): number {
    return this.#read(`u${this.#word}`, at);
  }

  #read(type: string, at: number): number {
    if (at + Number(type[1]) > this.file.length) throw cutShort("TIFF");
    return numberReaders[type](this.#view, at, this.little);
  }
}

const mostDirectories = 200_000;

/** The file's pages, then the pictures nested in the first. A broken link only ends the list. */
export function directoriesOf(file: Uint8Array): Directory[] {
  const first = new Directory(file);
  const found = [first];
  const seen = new Set([first.offset]);
  // Directories that do not overlap fit in the file.
  let room = file.length - first.size;
  for (let offset of [first.next, ...first.wholeNumbers("subdirectories", 16)]) {
    while (offset > 0 && !seen.has(offset) && room > 0 && found.length < mostDirectories) {
      seen.add(offset);
      try {
        const directory = new Directory(file, offset);
        found.push(directory);
        room -= directory.size;
        offset = directory.next;
      } catch {
        break;
      }
    }
  }
  return found;
}
