import { damaged } from "../refusals.js";

// JPEG codes squares of 8 × 8 samples, each as Huffman-coded weights of cosines (ITU-T T.81).

export function brokenJpeg(): Error {
  return damaged("TIFF", "its JPEG data cannot be decoded");
}

/** As a file stores it: how many codes have 1 to 16 bits, then their symbols. */
export type HuffmanTable = Uint8Array;

export class CodeReader {
  readonly #bytes: Uint8Array;
  #at = 0;
  #byte = 0;
  #bitsLeft = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  symbol(table: HuffmanTable): number {
    // `code` counts from the first code of its length.
    for (let length = 0, code = 0, first = 16; length < 16; length++) {
      code = 2 * code + this.#bit();
      if (code < table[length]) return table[first + code];
      code -= table[length];
      first += table[length];
    }
    throw brokenJpeg();
  }

  /** The lower half of the values of each size stands for negative numbers. */
  signed(size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = 2 * value + this.#bit();
    return 2 * value < 1 << size ? value - (1 << size) + 1 : value;
  }

  restart(): void {
    this.#bitsLeft = 0;
    while (this.#bytes[this.#at] === 0xff) this.#at++;
    if (this.#bytes[this.#at++] >> 3 !== 0xd0 >> 3) throw brokenJpeg();
  }

  #bit(): number {
    if (this.#bitsLeft === 0) {
      if (this.#at >= this.#bytes.length) throw brokenJpeg();
      this.#byte = this.#bytes[this.#at++];
      if (this.#byte === 0xff && this.#bytes[this.#at++] !== 0) throw brokenJpeg();
      this.#bitsLeft = 8;
    }
    return (this.#byte >> --this.#bitsLeft) & 1;
  }
}

/** The weights come diagonal by diagonal, in alternating directions. */
const zigzag = Array.from({ length: 64 }, (_, i) => i).sort((a, b) => {
  const [p, q] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)];
  return p - q || (p % 2 === 1 ? a - b : b - a);
});

/** At 8 × frequency + position. */
const cosines = Float64Array.from({ length: 64 }, (_, i) =>
  i < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (i & 7) + 1) * (i >> 3) * Math.PI) / 16) / 2,
);

/** What the squares of one channel share. */
export interface Coding {
  meanTable: HuffmanTable;
  detailTable: HuffmanTable;
  steps: number[];
  /** Each square's mean is stored as its difference from the last. */
  mean: number;
}

export function readWeights(reader: CodeReader, coding: Coding, weights: Float64Array): void {
  weights.fill(0);
  coding.mean += reader.signed(reader.symbol(coding.meanTable) & 15);
  weights[0] = coding.mean * coding.steps[0];
  for (let i = 1; i < 64; i++) {
    const symbol = reader.symbol(coding.detailTable);
    if (symbol === 0) break;
    i += symbol >> 4;
    if (i >= 64) throw brokenJpeg();
    weights[zigzag[i]] = reader.signed(symbol & 15) * coding.steps[i];
  }
}

const halfway = new Float64Array(64);

/** Sums the cosines along each row, and writes the result as a column. */
function sumAndTranspose(from: Float64Array, to: Float64Array): void {
  to.fill(0);
  for (let i = 0; i < 64; i++) {
    if (from[i] === 0) continue;
    for (let x = 0; x < 8; x++) to[8 * x + (i >> 3)] += from[i] * cosines[8 * (i & 7) + x];
  }
}

/** Turns weights into samples about 0, in place. */
export function toSamples(square: Float64Array): void {
  sumAndTranspose(square, halfway);
  sumAndTranspose(halfway, square);
}
