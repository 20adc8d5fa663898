import type { Raster } from "./raster.js";

/** A picture, and what happened to it on the way. */
export interface Reading {
  width: number;
  height: number;
  pixels: Float32Array;
  /** The sample that became 1. */
  white: number;
  hadColour: boolean;
  hadTransparency: boolean;
  pages: number;
}

/** Scales by the type's maximum, puts transparency over white, and weighs colours as BT.601 does. */
export function toGrey(raster: Raster): Reading {
  const { width, height, channels, white, premultiplied } = raster;
  const pixels = new Float32Array(width * height);
  const samples = new Float64Array(width * channels);
  let hadColour = false;
  let hadTransparency = false;
  for (let row = 0; row < height; row++) {
    raster.readRow(row, samples);
    for (let column = 0, i = 0; column < width; column++, i += channels) {
      let grey = samples[i];
      if (channels >= 3 && (samples[i + 1] !== grey || samples[i + 2] !== grey)) {
        hadColour = true;
        grey = 0.299 * grey + 0.587 * samples[i + 1] + 0.114 * samples[i + 2];
      }
      grey /= white;
      if (channels % 2 === 0 && samples[i + channels - 1] !== white) {
        hadTransparency = true;
        const alpha = samples[i + channels - 1] / white;
        grey = (premultiplied ? grey : alpha * grey) + 1 - alpha;
      }
      if (!Number.isFinite(Math.fround(grey))) {
        throw new Error(
          `The picture has ${Number.isNaN(grey) ? "NaN" : "an infinite value"} in row ${row}, column ${column}. ` +
            "Replace such values first, for example with numpy.nan_to_num.",
        );
      }
      pixels[row * width + column] = grey;
    }
  }
  return { width, height, pixels, white, hadColour, hadTransparency, pages: raster.pages ?? 1 };
}
