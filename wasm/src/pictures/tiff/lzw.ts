const [clear, end, firstFree, tableSize] = [256, 257, 258, 4096];

// Every string in the table has been written already, so its place in the output stands for it.
const starts = new Uint32Array(tableSize);
const lengths = new Uint32Array(tableSize);

/** Unpacks until `out` is full. Returns the bytes written, or undefined if the data are broken. */
export function unpackLzw(packed: Uint8Array, out: Uint8Array): number | undefined {
  // Before TIFF 5 the low bit came first, and codes grew one entry later.
  const old = packed[0] === 0 && (packed[1] & 1) === 1;
  let [free, width, written, lastLength] = [firstFree, 9, 0, 0];
  let [at, held, heldBits] = [0, 0, 0];
  while (written < out.length) {
    for (; heldBits < width; heldBits += 8) {
      if (at === packed.length) return written;
      held = old ? held | (packed[at++] << heldBits) : (held << 8) | packed[at++];
    }
    heldBits -= width;
    const code = (old ? held : held >> heldBits) & ((1 << width) - 1);
    if (old) held >>= width;
    if (code === end) break;
    if (code === clear) {
      [free, width, lastLength] = [firstFree, 9, 0];
      continue;
    }
    // Some writers go on with a full table.
    if (lastLength > 0 && free < tableSize) {
      starts[free] = written - lastLength;
      lengths[free++] = lastLength + 1;
      if (width < 12 && free + (old ? 0 : 1) >= 1 << width) width++;
    }
    if (code >= free) return undefined;
    if (code < clear) {
      lastLength = 1;
      out[written++] = code;
    } else {
      lastLength = lengths[code];
      const stop = Math.min(written + lastLength, out.length);
      for (let from = starts[code]; written < stop; ) out[written++] = out[from++];
    }
  }
  return written;
}
