import type { Raster } from "./raster.js";

/** A picture, and what happened to it on the way. */
export interface Reading {
  width: number;
  height: number;
  /** In grey. */
  pixels: Float32Array;
  /** Red, green and blue from 0 to `white`, if they were asked for and the file has colour. */
  colours?: Float32Array | Uint8ClampedArray;
  /** The alpha from 0 to 1, if it was asked for and the file has transparent parts. */
  opacity?: Float32Array;
  /** The sample that became 1. */
  white: number;
  remarks: string[];
}

/** What a reading keeps beside its grey values. */
export type Extra = "colours" | "opacity" | "nothing";

function clip(value: number, most: number): number {
  return Math.min(Math.max(value, 0), most);
}

/** The upright size, and where in it the stored pixels go. */
function placementOf({ width, height, orientation = 1 }: Raster) {
  const [turned, mirrored, flipped] = [
    [5, 6, 7, 8],
    [2, 3, 7, 8],
    [3, 4, 6, 7],
  ].map((some) => some.includes(orientation));
  const [across, down] = turned ? [height, 1] : [1, width];
  return {
    size: turned ? { width: height, height: width } : { width, height },
    first: (mirrored ? (width - 1) * across : 0) + (flipped ? (height - 1) * down : 0),
    columnStep: mirrored ? -across : across,
    rowStep: flipped ? -down : down,
  };
}

function wrongAlpha(finding: string, white: number): Error {
  return new Error(
    `The picture's last channel is taken as alpha, from 0 to ${white}, but it ${finding}. ` +
      "Leave that channel out, or save the picture as uint8 or as floats from 0 to 1.",
  );
}

/** So far, the picture has been grey. A large photograph is kept in bytes, to save memory. */
function coloursFrom(grey: Float32Array, white: number): NonNullable<Reading["colours"]> {
  const isCompact = white === 255 && grey.length > 2048 ** 2;
  const colours = new (isCompact ? Uint8ClampedArray : Float32Array)(3 * grey.length);
  for (let i = 0; i < grey.length; i++)
    if (grey[i] !== 0) colours.fill(grey[i] * white, 3 * i, 3 * i + 3);
  return colours;
}

/** Scales by the type's maximum, puts transparency over white, and weighs colours as BT.601 does. */
export function readingOf(raster: Raster, extra: Extra): Reading {
  const { width, height, channels, white, premultiplied, needsClipping } = raster;
  const { size, first, columnStep, rowStep } = placementOf(raster);
  const pixels = new Float32Array(width * height);
  const samples = new Float64Array(width * channels);
  let colours: Reading["colours"];
  let opacity: Reading["opacity"];
  let hadTransparency = false;
  let mostAlpha = 0;
  for (let row = 0; row < height; row++) {
    raster.readRow(row, samples);
    for (let column = 0, i = 0; column < width; column++, i += channels) {
      let grey = samples[i];
      if (channels >= 3 && (samples[i + 1] !== grey || samples[i + 2] !== grey)) {
        if (extra === "colours") colours ??= coloursFrom(pixels, white);
        grey = 0.299 * grey + 0.587 * samples[i + 1] + 0.114 * samples[i + 2];
      }
      grey = (needsClipping ? clip(grey, white) : grey) / white;
      const stored = channels % 2 === 0 ? samples[i + channels - 1] : white;
      const alpha = stored / white;
      const share = premultiplied ? 1 : alpha;
      if (stored > mostAlpha) mostAlpha = stored;
      if (stored !== white) {
        hadTransparency = true;
        if (extra === "opacity") opacity ??= new Float32Array(pixels.length).fill(1);
        // Rounding may carry a float a little past its range.
        if (Math.abs(alpha - 0.5) > 0.50001)
          throw wrongAlpha(`is ${stored} in row ${row}, column ${column}`, white);
        grey = share * grey + 1 - alpha;
      }
      if (!Number.isFinite(Math.fround(grey))) {
        throw new Error(
          `The picture has ${Number.isNaN(grey) ? "NaN" : "an infinite value"} in row ${row}, column ${column}. ` +
            "Replace such values first, for example with numpy.nan_to_num.",
        );
      }
      const at = first + row * rowStep + column * columnStep;
      pixels[at] = grey;
      if (opacity) opacity[at] = alpha;
      for (let channel = 0; colours && channel < 3; channel++) {
        const sample = needsClipping ? clip(samples[i + channel], white) : samples[i + channel];
        colours[3 * at + channel] = share * sample + (white - stored);
      }
    }
  }
  if (raster.doubtfulAlpha && mostAlpha < white / 10)
    throw wrongAlpha(`reaches only ${mostAlpha}, which would leave the picture blank`, white);
  const remarks = [
    ...(hadTransparency ? ["Transparent parts were put over white."] : []),
    ...(raster.remarks ?? []),
  ];
  return { ...size, pixels, colours, opacity, white, remarks };
}
