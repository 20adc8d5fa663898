import { encode } from "fast-png";
import type { Positions } from "../../../wasm/src/core.js";
import type { Picture } from "../../../wasm/src/types.js";
import { npyOf } from "../files/npy_export.js";
import { type SchemeName, schemes } from "../schemes.js";
import { clamp } from "../support.js";
import type { Export } from "./view.js";

/** Nine digits give back a float32 exactly. */
function exactly(value: number): number {
  return Number(value.toPrecision(9));
}

/** Every chain's position, as a table with the columns x and y. */
export function cloudExports(scheme: SchemeName, fetchCloud: () => Promise<Positions>): Export[] {
  const { label } = schemes[scheme];
  const csv = ({ x, y }: Positions): string =>
    `x,y\n${Array.from(x, (_, i) => `${exactly(x[i])},${exactly(y[i])}\n`).join("")}`;
  const npy = ({ x, y }: Positions): BlobPart =>
    npyOf(
      new Float32Array(2 * x.length).map((_, i) => (i % 2 === 0 ? x : y)[i >> 1]),
      [x.length, 2],
    );
  return [
    {
      label: `${label} samples, CSV`,
      file: `${scheme}.csv`,
      content: () => fetchCloud().then(csv),
    },
    {
      label: `${label} samples, .npy`,
      file: `${scheme}.npy`,
      content: () => fetchCloud().then(npy),
    },
  ];
}

const pictureFormats = {
  npy: {
    label: ".npy",
    encode: ({ width, height, pixels }: Picture): BlobPart => npyOf(pixels, [height, width]),
  },
  csv: {
    label: "CSV",
    encode: ({ width, pixels }: Picture): BlobPart =>
      Array.from(
        pixels,
        (value, i) => `${exactly(value)}${(i + 1) % width === 0 ? "\n" : ","}`,
      ).join(""),
  },
  /** 0 to 1 becomes 0 to 65,535, and values beyond are clipped. */
  png: {
    label: "16-bit PNG",
    encode({ width, height, pixels }: Picture): BlobPart {
      const data = Uint16Array.from(pixels, (value) => Math.round(65_535 * clamp(value, 0, 1)));
      return encode({ width, height, data, depth: 16, channels: 1 }).slice();
    },
  },
};

export function pictureExports(
  title: string,
  picture: Picture | undefined,
  formats: (keyof typeof pictureFormats)[],
): Export[] {
  if (!picture) return [];
  return formats.map((format) => ({
    label: `${title}, ${pictureFormats[format].label}`,
    file: `${title.toLowerCase()}.${format}`,
    content: () => pictureFormats[format].encode(picture),
  }));
}
