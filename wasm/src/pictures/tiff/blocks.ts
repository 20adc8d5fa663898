import { cutShort, damaged, unsupported } from "../refusals.js";
import { compressions, unpackerFor, usesPredictor } from "./compression.js";
import type { Directory } from "./directories.js";
import { jpegDecoder } from "./jpeg.js";
import type { BlockDecoder, Layout } from "./layout.js";
import { predictors } from "./predictors.js";

const reversedBits = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2),
);

/** 1 stands for no predictor. */
function predictorOf(directory: Directory, compression: number): number {
  return usesPredictor(compression) ? directory.number("predictor") || 1 : 1;
}

function plainDecoder(directory: Directory, { compression, block, bits }: Layout): BlockDecoder {
  const unpack = unpackerFor(compression);
  const reversed = directory.number("fillOrder") === 2;
  const predictor = predictorOf(directory, compression);
  const undo = predictors[predictor];
  if (predictor !== 1 && (!undo || bits % 8 !== 0))
    throw unsupported("TIFF", `predictor ${predictor} on ${bits}-bit samples`);
  const form = { samples: block.bands, size: bits / 8, little: directory.little };

  return (packed, rows, out) => {
    const length = unpack(reversed ? packed.map((byte) => reversedBits[byte]) : packed, out);
    if (length === undefined) throw damaged("TIFF", "its pixels cannot be decompressed");
    if (length < rows * block.rowBytes) throw cutShort("TIFF");
    for (let row = 0; undo && row < rows; row++)
      undo(out.subarray(row * block.rowBytes, (row + 1) * block.rowBytes), form);
  };
}

/** Each cell of pixels is stored as all its Y samples, then one Cb and one Cr. */
function subsampledDecoder(directory: Directory, layout: Layout, cell: number[]): BlockDecoder {
  const { block } = layout;
  const [across, down] = cell;
  const isUsual = layout.bits === 8 && block.bands === 3;
  if (!isUsual || !cell.every((side) => [1, 2, 4].includes(side)))
    throw unsupported("TIFF", "a rare form of subsampled YCbCr");
  if (predictorOf(directory, layout.compression) !== 1)
    throw unsupported("TIFF", "subsampled YCbCr with a predictor");
  const cellBytes = across * down + 2;
  const rowBytes = Math.ceil(block.width / across) * cellBytes;
  const cells = new Uint8Array(rowBytes * Math.ceil(block.height / down));
  const decode = plainDecoder(directory, { ...layout, block: { ...block, rowBytes } });
  return (packed, rows, out) => {
    decode(packed, Math.ceil(rows / down), cells);
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < block.width; x++) {
        const start = Math.floor(y / down) * rowBytes + Math.floor(x / across) * cellBytes;
        const to = y * block.rowBytes + 3 * x;
        out[to] = cells[start + (y % down) * across + (x % across)];
        out[to + 1] = cells[start + cellBytes - 2];
        out[to + 2] = cells[start + cellBytes - 1];
      }
    }
  };
}

export function blockDecoder(directory: Directory, layout: Layout, yCbCr: boolean): BlockDecoder {
  if (layout.compression === compressions.jpeg) {
    if (layout.bits !== 8) throw unsupported("TIFF", `${layout.bits}-bit JPEG`);
    return jpegDecoder(directory.bytes("jpegTables"), layout.block);
  }
  const [across = 2, down = 2] = directory.wholeNumbers("subsampling", 2);
  return yCbCr && layout.block.bands > 1 && across * down !== 1
    ? subsampledDecoder(directory, layout, [across, down])
    : plainDecoder(directory, layout);
}
