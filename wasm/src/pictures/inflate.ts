import { Inflate, inflateSync } from "fflate";

/** Deflate cannot shrink by more than this. */
export const bestDeflateRatio = 1032;

/** fflate cannot be stopped within a piece, so this bounds the work wasted on a surplus. */
const pieceBytes = 8192;

/** Unpacks a zlib stream until `out` is full. Returns the bytes written, or undefined if broken. */
export function inflate(packed: Uint8Array, out: Uint8Array): number | undefined {
  const data = packed.subarray(2);
  let length = 0;
  try {
    // A stream costs more to set up than a small strip costs to unpack.
    if (data.length <= pieceBytes) return inflateSync(data, { out }).length;
    const stream = new Inflate((piece) => {
      const kept = piece.subarray(0, out.length - length);
      out.set(kept, length);
      length += kept.length;
    });
    // Past its end a stream only hoards its input. No encoder writes so much that yields nothing.
    for (let at = 0, idle = 0; at < data.length && length < out.length && idle < 64; ) {
      const before = length;
      stream.push(data.subarray(at, at + pieceBytes), at + pieceBytes >= data.length);
      at += pieceBytes;
      idle = length > before ? 0 : idle + 1;
    }
    return length;
  } catch {
    return undefined;
  }
}

/** Whether the stream holds the Adler-32 of `unpacked`, which fflate ignores. Padding may follow. */
export function hasChecksumOf(packed: Uint8Array, unpacked: Uint8Array): boolean {
  let [a, b] = [1, 0];
  for (let start = 0; start < unpacked.length; start += 2048) {
    for (let i = start, end = Math.min(start + 2048, unpacked.length); i < end; i++) {
      a += unpacked[i];
      b += a;
    }
    a %= 65_521;
    b %= 65_521;
  }
  for (let at = packed.length - 1, word = 0; at >= 0; at--) {
    word = (word >>> 8) | (packed[at] << 24);
    if (word === ((b << 16) | a)) return true;
  }
  return false;
}
