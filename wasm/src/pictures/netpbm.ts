import { numberReaders, textAt, viewOf } from "./bytes.js";
import { firstOf, type Raster } from "./raster.js";
import { checkSize, cutShort, damaged, unsupported } from "./refusals.js";

// P1 to P3 are bits, grey and colour as text, and P4 to P6 the same as bytes. P7 is PAM, which
// names its fields. Pf and PF are PFM: grey and colour as floats.

const format = "Netpbm";
const [lineFeed, carriageReturn, space, hash] = [10, 13, 32, 35];

/** Reads the words between white space and comments. */
class Words {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  next(longest = 40): string {
    const { bytes } = this;
    for (this.skipComment(); bytes[this.at] <= space; this.skipComment()) this.at++;
    if (this.at >= bytes.length) throw cutShort(format);
    let word = "";
    while (word.length < longest && bytes[this.at] > space && bytes[this.at] !== hash)
      word += String.fromCharCode(bytes[this.at++]);
    return word;
  }

  wholeNumber(longest?: number): number {
    const word = this.next(longest);
    if (!/^\d+$/.test(word)) throw damaged(format, "it has a word where a whole number belongs");
    return Number(word);
  }

  skipComment(): void {
    const { bytes } = this;
    if (bytes[this.at] !== hash) return;
    while (this.at < bytes.length && ![lineFeed, carriageReturn].includes(bytes[this.at]))
      this.at++;
  }
}

interface Header {
  kind: string;
  width: number;
  height: number;
  channels: number;
  white: number;
  /** Of a sample that is stored as bytes. */
  type: string;
  little: boolean;
  rowBytes: number;
  /** Where the samples begin. */
  start: number;
}

function pamFields(words: Words): number[] {
  const fields: Record<string, number> = { WIDTH: 0, HEIGHT: 0, DEPTH: 0, MAXVAL: 0 };
  let tuple: string | undefined;
  for (let name = words.next(); name !== "ENDHDR"; name = words.next()) {
    if (name === "TUPLTYPE") tuple = words.next();
    else if (Object.hasOwn(fields, name)) fields[name] = words.wholeNumber();
  }
  const isKnown = tuple ? /^(BLACKANDWHITE|GRAYSCALE|RGB)(_ALPHA)?$/.test(tuple) : fields.DEPTH % 2;
  if (!isKnown || fields.DEPTH < 1 || fields.DEPTH > 4)
    throw unsupported(format, "PAM channels that are neither grey nor RGB");
  return Object.values(fields);
}

function headerAt(bytes: Uint8Array, at: number): Header {
  const kind = textAt(bytes, at + 1, 1);
  const words = new Words(bytes, at + 2);
  const [isFloat, isBits] = ["fF".includes(kind), "14".includes(kind)];
  const [width, height, channels, white] =
    kind === "7"
      ? pamFields(words)
      : [
          words.wholeNumber(),
          words.wholeNumber(),
          "36F".includes(kind) ? 3 : 1,
          isFloat || isBits ? 1 : words.wholeNumber(),
        ];
  checkSize(width, height);
  if (white < 1 || white > 65_535) throw damaged(format, `its white is ${white}`);
  // Only its sign counts, which gives the byte order.
  const scale = isFloat ? Number(words.next()) : 1;
  if (!scale) throw damaged(format, "it states no byte order");
  const type = isFloat ? "f4" : white > 255 ? "u2" : "u1";
  const rowBytes = isBits ? Math.ceil(width / 8) : width * channels * Number(type[1]);

  words.skipComment();
  // One character ends the header, but some programs write more, which the file's length shows.
  const ending = /^[ \t]*\r?\n/.exec(textAt(bytes, words.at, 8))?.[0] ?? " ";
  const surplus = bytes.length - words.at - ending.length - height * rowBytes;
  const isWhole = surplus === 0 || (surplus > 0 && ending === "\r\n");
  const start = words.at + (isWhole ? ending.length : 1);
  return { kind, width, height, channels, white, type, little: scale < 0, rowBytes, start };
}

/** Pictures in bytes may follow one another in a file. */
function countPictures(bytes: Uint8Array, first: Header): number {
  let count = 1;
  try {
    for (let header = first; ; ) {
      const end = header.start + header.height * header.rowBytes;
      if (!/^P[4-7]/.test(textAt(bytes, end, 2))) break;
      count++;
      header = headerAt(bytes, end);
    }
  } catch {
    // A broken later picture does not spoil the first.
  }
  return count;
}

export function netpbmRaster(bytes: Uint8Array): Raster {
  const header = headerAt(bytes, 0);
  const { kind, width, height, channels, white, type, little, rowBytes, start } = header;
  const isText = "123".includes(kind);
  if (start + height * (isText ? width * channels : rowBytes) > bytes.length)
    throw cutShort(format);

  const [words, view] = [new Words(bytes, start), viewOf(bytes)];
  const [read, size] = [numberReaders[type], Number(type[1])];
  const sampleAt = (row: number, i: number): number => {
    // In a picture of bits, 1 is black.
    if (kind === "1") return 1 - words.wholeNumber(1);
    if (kind === "4") return 1 - ((bytes[row + (i >> 3)] >> (7 - (i & 7))) & 1);
    return isText ? words.wholeNumber() : read(view, row + size * i, little);
  };
  const isFloat = type === "f4";
  const readRow = (row: number, out: Float64Array): void => {
    for (let i = 0; i < width * channels; i++) {
      out[i] = sampleAt(start + row * rowBytes, i);
      if (!isFloat && (out[i] < 0 || out[i] > white))
        throw damaged(format, `a sample in row ${row} is beyond its maximum of ${white}`);
    }
  };
  const remarks = firstOf(isText ? 1 : countPictures(bytes, header), "pictures");
  // PFM stores the bottom row first.
  return { width, height, channels, white, orientation: isFloat ? 4 : 1, remarks, readRow };
}
