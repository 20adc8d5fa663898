import { fileOf } from "../../../../wasm/src/pictures/write.js";
import type { Picture } from "../../../../wasm/src/types.js";
import type { Export } from "../../shared/view.js";
import { exactly } from "../../support/format.js";
import type { ImageRuns } from "./runs.js";

export function pictureAsNpy(picture: Picture): BlobPart {
  return fileOf(picture, "npy");
}

const pictureFormats = {
  npy: {
    label: ".npy",
    encode: pictureAsNpy,
  },
  csv: {
    label: "CSV",
    encode: ({ width, pixels }: Picture): BlobPart =>
      Array.from(
        pixels,
        (value, i) => `${exactly(value)}${(i + 1) % width === 0 ? "\n" : ","}`,
      ).join(""),
  },
  png: { label: "16-bit PNG", encode: (picture: Picture): BlobPart => fileOf(picture, "png") },
};

function pictureExports(
  title: string,
  picture: Picture | undefined,
  formats: (keyof typeof pictureFormats)[] = ["npy", "png"],
  file = title.toLowerCase(),
): Export[] {
  if (!picture) return [];
  return formats.map((format) => ({
    label: `${title}, ${pictureFormats[format].label}`,
    file: `${file}.${format}`,
    content: () => pictureFormats[format].encode(picture),
  }));
}

/** The posterior mean as the page shows it, so a picture of counts is divided by its white. */
export function answerExport({ run, overview, scene }: ImageRuns): Export | undefined {
  const mean = run.current && overview?.posterior?.mean.picture;
  if (!mean) return undefined;
  const pixels = (): Float32Array =>
    Float32Array.from(mean.pixels, (value) => value / (scene?.white ?? 1));
  return {
    label: "Answer",
    file: "answer.png",
    content: () => fileOf({ ...mean, pixels: pixels() }, "png"),
  };
}

export function imageExports({ overview, mode }: ImageRuns): Export[] {
  const { posterior, state } = overview ?? {};
  return [
    ...pictureExports("Mean", posterior?.mean.picture),
    ...pictureExports("Deviation", posterior?.deviation),
    ...pictureExports("5% quantile", posterior?.interval?.low, undefined, "quantile-05"),
    ...pictureExports("95% quantile", posterior?.interval?.high, undefined, "quantile-95"),
    ...pictureExports("Mode", mode.job?.snapshot.result?.picture),
    ...pictureExports("Sample", state?.picture, [
      "npy",
      state?.picture.channels === 3 ? "png" : "csv",
    ]),
  ];
}
