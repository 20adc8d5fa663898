import { encode } from "fast-png";
import type { Picture } from "../../../../wasm/src/types.js";
import { npyOf } from "../../shared/npy_export.js";
import type { Export } from "../../shared/view.js";
import { exactly } from "../../support/format.js";
import { clamp } from "../../support/helpers.js";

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
