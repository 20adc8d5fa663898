import { numberReaders, viewOf, whiteOf } from "../bytes.js";
import type { Raster } from "../raster.js";
import type { BlockDecoder, Layout } from "./layout.js";

/** Reads sample number `index` of the row that begins at byte `start`. */
type SampleReader = (view: DataView, start: number, index: number) => number;

function sampleReader({ bits, kind }: Layout, little: boolean): SampleReader {
  const size = bits / 8;
  const read = numberReaders[kind + size];
  if (read) return (view, start, index) => read(view, start + size * index, little);
  // Samples that are not whole bytes are packed with the highest bit first.
  return (view, start, index) => {
    let value = 0;
    for (let bit = index * bits; bit < (index + 1) * bits; bit++)
      value = 2 * value + ((view.getUint8(start + Math.floor(bit / 8)) >> (7 - (bit % 8))) & 1);
    return value;
  };
}

/** The bands `kept`, as channels. Only one row of blocks is unpacked at a time. */
export function storedRaster(
  layout: Layout,
  decode: BlockDecoder,
  kept: number[],
  little: boolean,
): Raster {
  const { width, height, planar, block } = layout;
  const read = sampleReader(layout, little);
  const channels = kept.length;
  const [across, blockBytes] = [Math.ceil(width / block.width), block.height * block.rowBytes];
  const planes = (planar ? kept : [0]).map((plane) => {
    const bytes = new Uint8Array(across * blockBytes);
    return { plane, bytes, view: viewOf(bytes) };
  });

  const decodeFrom = (row: number): void => {
    for (const { plane, bytes } of planes) {
      for (let column = 0; column < across; column++) {
        decode(
          layout.packedAt(plane, row / block.height, column),
          Math.min(block.height, height - row),
          bytes.subarray(column * blockBytes, (column + 1) * blockBytes),
        );
      }
    }
  };
  const readRow = (row: number, out: Float64Array): void => {
    if (row % block.height === 0) decodeFrom(row);
    for (let channel = 0; channel < channels; channel++) {
      const { view } = planes[planar ? channel : 0];
      const band = planar ? 0 : kept[channel];
      let start = (row % block.height) * block.rowBytes;
      for (let left = 0; left < width; left += block.width, start += blockBytes) {
        for (let x = 0, end = Math.min(block.width, width - left); x < end; x++)
          out[(left + x) * channels + channel] = read(view, start, x * block.bands + band);
      }
    }
  };
  return { width, height, channels, white: whiteOf(layout.kind, layout.bits), readRow };
}
