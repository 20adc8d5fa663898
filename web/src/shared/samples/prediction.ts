/**
 * A guess at a grey level from its left, upper and upper left neighbours, as in JPEG-LS. The samples
 * are stored as the errors of this guess, which compress well.
 */
export function predictedLevel(levels: ArrayLike<number>, i: number, width: number): number {
  const [left, above, corner] = [1, width, width + 1].map((back) => levels[i - back] ?? 0);
  return Math.min(Math.max(left + above - corner, Math.min(left, above)), Math.max(left, above));
}
