import { hasChecksumOf, inflate } from "../inflate.js";
import { damaged, unsupported } from "../refusals.js";
import { unpackLzw } from "./lzw.js";

export const compressions = { none: 1, jpeg: 7 };

/** Never writes past `out`. Returns the bytes written, or undefined if the data are broken. */
type Unpack = (packed: Uint8Array, out: Uint8Array) => number | undefined;

const copy: Unpack = (packed, out) => {
  const kept = packed.subarray(0, out.length);
  out.set(kept);
  return kept.length;
};

const unpackBits: Unpack = (packed, out) => {
  let written = 0;
  for (let at = 0; at + 1 < packed.length && written < out.length; ) {
    const code = packed[at++];
    if (code < 128) {
      const stop = Math.min(at + code + 1, packed.length);
      while (at < stop && written < out.length) out[written++] = packed[at++];
    } else if (code > 128) {
      out.fill(packed[at++], written, written + 257 - code);
      written += 257 - code;
    }
  }
  return Math.min(written, out.length);
};

const unpackDeflate: Unpack = (packed, out) => {
  // One byte more shows a surplus, which could cost much time in every strip.
  const room = new Uint8Array(out.length + 1);
  const length = inflate(packed, room);
  if (length === undefined) return undefined;
  if (length > out.length) throw damaged("TIFF", "a strip or tile holds more than it declares");
  if (!hasChecksumOf(packed, room.subarray(0, length)))
    throw damaged("TIFF", "its pixels fail their checksum");
  return copy(room.subarray(0, length), out);
};

const unpackers: Record<number, Unpack | undefined> = {
  1: copy,
  5: unpackLzw,
  8: unpackDeflate,
  32773: unpackBits,
  32946: unpackDeflate,
};

/** A converter may leave the predictor's tag behind when it changes to another compression. */
export function usesPredictor(compression: number): boolean {
  const unpack = unpackers[compression];
  return unpack === unpackLzw || unpack === unpackDeflate;
}

const otherNames: Record<string, number[]> = {
  fax: [2, 3, 4, 32_771],
  "old-style JPEG": [6],
  "JPEG 2000": [33_003, 33_004, 33_005, 34_712],
  LERC: [34_887],
  LZMA: [34_925],
  Zstandard: [34_926, 50_000],
  WebP: [34_927, 50_001],
  "JPEG XL": [50_002, 52_546],
};

/** For every compression but JPEG, which yields pixels and not bytes. */
export function unpackerFor(compression: number): Unpack {
  const unpack = unpackers[compression];
  if (unpack) return unpack;
  const name = Object.keys(otherNames).find((each) => otherNames[each].includes(compression));
  throw unsupported("TIFF", name ? `${name} compression` : `compression number ${compression}`);
}
