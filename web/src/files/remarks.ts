import type { Reading } from "../../../wasm/src/pictures/grey.js";
import { count, significant } from "../format.js";

/** An offer to map `black` to 0 and `white` to 1. */
export interface Rescale {
  note: string;
  label: string;
  black: number;
  white: number;
}

export function remarksOn({ hadColour, hadTransparency, pages }: Reading): string[] {
  return [
    hadColour && "Colour was turned to grey.",
    hadTransparency && "Transparent parts were put over white.",
    pages > 1 && `The file has ${count(pages)} pages; this is the first.`,
  ].filter((remark) => remark !== false);
}

const usualWhites = [255, 1023, 4095, 16_383, 65_535];

/** What to offer if the values do not look like grey levels from 0 to 1. */
export function rescaleFor({ pixels, white }: Reading): Rescale | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] < least) least = pixels[i];
    if (pixels[i] > most) most = pixels[i];
  }
  // Noise may carry floats a little beyond their range; integers cannot leave theirs.
  const slack = white === 1 ? 1.3 : 1.0001;
  const tooLarge = most > 2 || least < -0.5;
  const tooSmall = most > 0 && most <= (white > 255 ? 0.2501 : 0.1);
  if (!tooLarge && !tooSmall) return undefined;

  const stored = (value: number): string => significant(value * white, 5);
  const note =
    `The values run from ${stored(least)} to ${stored(most)}, but 0 is taken as black and ${stored(1)} as white, ` +
    "so the picture's scale is probably wrong.";
  const top = most * white;
  const usual = usualWhites.find((each) => top <= slack * each && top > each / 5 && each !== white);
  if (usual && least >= -0.3 * most) {
    return { note, label: `Take ${count(usual)} as white`, black: 0, white: usual / white };
  }
  const black = most > least ? least : 0;
  return { note, label: "Stretch the values to 0 … 1", black, white: most };
}
