import type { Reading } from "./reading.js";

// Kernels and masks are drawings. Over white, a white drawing on a transparent ground would vanish.

const largestOf = (values: Float32Array): number =>
  values.reduce((most, value) => Math.max(most, value), 0);

/** A reading has its transparent parts over white. This gives the same pixel over black. */
const overBlack = (overWhite: number, alpha: number): number =>
  Math.max(overWhite - (1 - alpha), 0);

/** The darkest and the lightest grey of what is drawn on a transparent ground. */
function inkOf(pixels: Float32Array, opacity: Float32Array): { darkest: number; lightest: number } {
  // The colour of a nearly transparent pixel is mostly rounding error.
  const leastOpacity = largestOf(opacity) / 4;
  if (leastOpacity === 0)
    throw new Error("This picture is all transparent, so nothing is drawn on it.");
  let [darkest, lightest] = [Infinity, -Infinity];
  for (const [i, alpha] of opacity.entries()) {
    if (alpha < leastOpacity) continue;
    const grey = overBlack(pixels[i], alpha) / alpha;
    darkest = Math.min(darkest, grey);
    lightest = Math.max(lightest, grey);
  }
  return { darkest, lightest };
}

/** On a transparent ground, ink of any one colour gives the weights by its opacity. */
function weightsOf({ pixels, opacity }: Reading): Float32Array {
  if (!opacity) return pixels;
  const { darkest, lightest } = inkOf(pixels, opacity);
  if (lightest - darkest < 0.02) return opacity;
  if (lightest > 0.5) return pixels.map((value, i) => overBlack(value, opacity[i]));
  throw new Error(
    "This kernel has several dark shades on a transparent ground, so its weights are unclear. Draw it white on black.",
  );
}

/** A blur fades towards its edge. A 3 × 3 kernel may well be a ring. */
function hasLightGround({ width, height }: Reading, weights: Float32Array): boolean {
  const largest = largestOf(weights);
  const isOnEdge = (i: number): boolean =>
    i < width || i >= (height - 1) * width || i % width === 0 || i % width === width - 1;
  return (
    Math.min(width, height) > 3 &&
    weights.every((weight, i) => !isOnEdge(i) || weight === largest) &&
    weights.some((weight) => weight < largest / 2)
  );
}

/** White is kept and black is hidden, so a transparent ground is the opposite of the ink. */
function levelsOf({ pixels, opacity }: Reading): Float32Array {
  if (!opacity) return pixels;
  const { darkest, lightest } = inkOf(pixels, opacity);
  if (darkest > 0.9) return opacity;
  if (lightest < 0.5) return opacity.map((alpha) => 1 - alpha);
  if (opacity.every((alpha) => alpha > 0.5)) return pixels;
  throw new Error(
    "This mask has transparent parts, which could be seen or hidden. Draw what is seen white, and what is hidden black.",
  );
}

/** The weights of a blur's kernel, not yet scaled. */
export function kernelWeightsOf(drawing: Reading): Float32Array {
  const weights = weightsOf(drawing);
  if (hasLightGround(drawing, weights))
    throw new Error("This kernel is dark on a light ground. Draw it white on black.");
  return weights;
}

/** 1 for each pixel that a mask keeps, and 0 for each that it hides. */
export function keptPixelsOf(drawing: Reading): Uint8Array {
  const levels = levelsOf(drawing);
  const brightest = largestOf(levels);
  if (brightest === 0) throw new Error("This mask is all black, so it hides everything.");
  return Uint8Array.from(levels, (level) => (2 * level > brightest ? 1 : 0));
}
