import type { Picture } from "../../../../wasm/src/types.js";
import { npyOf } from "../../shared/npy_export.js";
import type { Export } from "../../shared/view.js";
import { exactly } from "../../support/format.js";
import { greyPngOf } from "./grey_png.js";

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
  png: { label: "16-bit PNG", encode: greyPngOf },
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
