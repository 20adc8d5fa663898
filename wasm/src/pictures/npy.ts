import { type NumberReader, numberReaders, viewOf, whiteOf } from "./bytes.js";
import type { Raster } from "./raster.js";
import { checkSize, cutShort, damaged } from "./refusals.js";

/** x86's long double. Other processors store something else under the same name. */
function extendedFloat(view: DataView, at: number, little: boolean): number {
  const significand = Number(view.getBigUint64(little ? at : at + 8, little)) / 2 ** 63;
  const head = view.getUint16(little ? at + 8 : at + 6, little);
  if (significand < 1 && (head & 0x7fff) !== 0) {
    throw new Error("This .npy file's long doubles are not x86's. Save it with astype(float).");
  }
  return (head >> 15 ? -1 : 1) * significand * 2 ** ((head & 0x7fff) - 16383);
}

const readers: Record<string, NumberReader> = {
  ...numberReaders,
  b1: numberReaders.u1,
  f16: extendedFloat,
};

interface Header {
  type: string;
  little: boolean;
  fortran: boolean;
  shape: number[];
  dataStart: number;
}

function readHeader(bytes: Uint8Array, view: DataView): Header {
  if (bytes.length < 12) throw cutShort(".npy");
  const [start, length] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (start + length > bytes.length) throw cutShort(".npy");
  const text = new TextDecoder().decode(bytes.subarray(start, start + Math.min(length, 65_536)));
  const entry = (key: string, value: string): string | undefined =>
    new RegExp(`['"]${key}['"]\\s*:\\s*${value}`).exec(text)?.[1];
  const shape = entry("shape", "\\(([\\d,\\sL]*)\\)");
  const order = entry("fortran_order", "(True|False)");
  if (shape === undefined || order === undefined)
    throw damaged(".npy", "its header cannot be read");

  const description = entry("descr", "['\"]([^'\"]{1,12})['\"]") ?? "records";
  const type = description.replace(/^[<>|=]/, "");
  if (type.startsWith("c")) {
    throw new Error(
      "This .npy file holds complex numbers. Save their real part. For a scan, first give each missing frequency the conjugate of its mirror image, and do not take abs(), which adds frequencies outside the Fourier mask.",
    );
  }
  if (!Object.hasOwn(readers, type)) {
    throw new Error(
      `This .npy file holds ${description}, not real numbers. Save it with astype(float).`,
    );
  }
  return {
    type,
    little: !description.startsWith(">"),
    fortran: order === "True",
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    dataStart: start + length,
  };
}

type Dimension = { axis: number; length: number; stride: number };

/** Rows, columns and channels. Dimensions of length 1 beyond the first two are dropped. */
function dimensionsOf({ shape, fortran }: Header): Dimension[] {
  if (shape.length > 64) throw damaged(".npy", "it has too many dimensions");
  const product = (lengths: number[]): number => lengths.reduce((a, b) => a * b, 1);
  const all = shape.map((length, i) => ({
    axis: i,
    length,
    stride: product(fortran ? shape.slice(0, i) : shape.slice(i + 1)),
  }));
  while (all.length > 2 && all[all.length - 1].length === 1) all.pop();
  const isColour = (dimension: Dimension): boolean =>
    dimension.length === 3 || dimension.length === 4;
  while (all.length > 2 && all[0].length === 1 && !(all.length === 3 && isColour(all[2])))
    all.shift();
  if (all.length === 2) return [...all, { axis: 2, length: 1, stride: 0 }];
  if (all.length === 3 && isColour(all[2])) return all;
  if (all.length === 3 && isColour(all[0])) return [all[1], all[2], all[0]];
  throw new Error(
    `This .npy file has the shape (${shape.slice(0, 8).join(", ")}). A picture needs (height, width), ` +
      "or for colour (height, width, 3 or 4) or (3 or 4, height, width). Save one slice of it.",
  );
}

export function npyRaster(bytes: Uint8Array): Raster {
  const view = viewOf(bytes);
  const header = readHeader(bytes, view);
  const [rows, columns, channels] = dimensionsOf(header);
  checkSize(columns.length, rows.length);
  const { type, little, dataStart } = header;
  const size = Number(type.slice(1));
  if (dataStart + size * rows.length * columns.length * channels.length > bytes.length)
    throw cutShort(".npy");

  const read = readers[type];
  const channelsFirst = channels.length > 1 && channels.axis < rows.axis;
  return {
    width: columns.length,
    height: rows.length,
    channels: channels.length,
    white: whiteOf(type[0], 8 * size),
    doubtfulAlpha: true,
    // It could also be a short stack of grey pictures.
    remarks: channelsFirst ? ["The array's first axis was taken as its colours."] : [],
    readRow(row, out) {
      for (let column = 0, i = 0; column < columns.length; column++) {
        for (let channel = 0; channel < channels.length; channel++) {
          const index = row * rows.stride + column * columns.stride + channel * channels.stride;
          out[i++] = read(view, dataStart + size * index, little);
        }
      }
    },
  };
}
