import type { Reading } from "../../../../../wasm/src/pictures/reading.js";
import { count, significant } from "../../../support/format.js";

/** An offer to map `black` to 0 and `white` to 1. */
export interface Rescale {
  note: string;
  label: string;
  black: number;
  white: number;
}

const usualWhites = [255, 1023, 4095, 16_383, 65_535];

/** The range of the values, without the hot or dead pixels that lie far from the rest. */
export interface Range {
  least: number;
  most: number;
  strays: number;
}

function percentiles(pixels: Float32Array): [low: number, high: number] {
  const length = Math.min(pixels.length, 200_000);
  // Steps of the golden ratio keep in time with no pattern of rows or columns.
  const pick = (_: unknown, i: number): number =>
    pixels[length < pixels.length ? Math.floor(((i * 0.618_033_988_75) % 1) * pixels.length) : i];
  const sorted = Float32Array.from({ length }, pick).sort();
  const tail = length < 20 ? 0 : Math.ceil(length / 100);
  return [sorted[tail], sorted[length - 1 - tail]];
}

export function rangeOf({ pixels }: Reading): Range {
  const [low, high] = percentiles(pixels);
  // On a flat ground, the few other pixels are the picture.
  const reach = high - low || Infinity;
  let [least, most, strays] = [low, high, 0];
  for (let i = 0; i < pixels.length; i++) {
    const value = pixels[i];
    if (value < low - reach || value > high + reach) strays++;
    else if (value < least) least = value;
    else if (value > most) most = value;
  }
  return { least, most, strays };
}

export function remarksOn({ remarks }: Reading, { strays }: Range): string[] {
  if (strays === 0) return remarks;
  const subject = strays === 1 ? "One pixel lies" : `${count(strays)} pixels lie`;
  return [...remarks, `${subject} far outside the range of the others.`];
}

/** What to offer if the values do not look like grey levels from 0 to 1. */
export function rescaleFor(
  { white }: Reading,
  { least, most, strays }: Range,
): Rescale | undefined {
  // Noise may carry floats a little beyond their range; integers cannot leave theirs.
  const slack = white === 1 ? 1.3 : 1.0001;
  const tooLarge = most > 2 || least < -0.5;
  const tooSmall = most > 0 && most <= (white > 255 ? 0.2501 : 0.1);
  if (!tooLarge && !tooSmall) return undefined;

  const stored = (value: number): string =>
    significant(value * white, Math.abs(value * white) < 1000 ? 3 : 5);
  const note =
    `${strays > 0 ? "Nearly all" : "The"} values run from ${stored(least)} to ${stored(most)}, but 0 is taken as black and ${stored(1)} as white, ` +
    "so the picture's scale is probably wrong.";
  const top = most * white;
  const usual = usualWhites.find((each) => top <= slack * each && top > each / 5 && each !== white);
  if (usual && least >= -0.3 * most) {
    return { note, label: `Take ${count(usual)} as white`, black: 0, white: usual / white };
  }
  const black = most > least ? least : 0;
  return { note, label: "Stretch the values to 0 … 1", black, white: most };
}
