import { crcOf } from "../../../../wasm/src/pictures/crc.js";
import type { Picture } from "../../../../wasm/src/types.js";
import { clamp } from "../../support/helpers.js";

// A canvas cannot write 16 bits, and a library for it would bring a compressor of its own.

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function chunk(type: string, content: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(content.length + 12);
  bytes.set([...bigEndian(content.length), ...new TextEncoder().encode(type)]);
  bytes.set(content, 8);
  bytes.set(bigEndian(crcOf(bytes.subarray(4, -4))), bytes.length - 4);
  return bytes;
}

/** 0 to 1 becomes 0 to 65,535, and values beyond are clipped. */
export async function deepPngOf({ width, height, channels = 1, pixels }: Picture): Promise<Blob> {
  // Each row begins with a 0, which says that it is not filtered.
  const rows = new DataView(new ArrayBuffer(height * (1 + 2 * width * channels)));
  for (let i = 0; i < pixels.length; i++)
    rows.setUint16(
      2 * i + Math.floor(i / width / channels) + 1,
      Math.round(65_535 * clamp(pixels[i], 0, 1)),
    );
  const deflated = new Blob([rows]).stream().pipeThrough(new CompressionStream("deflate"));
  return new Blob([
    Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10),
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 16, channels === 3 ? 2 : 0, 0, 0, 0]),
    chunk("IDAT", new Uint8Array(await new Response(deflated).arrayBuffer())),
    chunk("IEND", []),
  ]);
}
