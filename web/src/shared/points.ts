import type { Bins, Positions } from "../../../wasm/src/core.js";

export function firstOf({ x, y }: Positions, count: number): Positions {
  return { x: x.slice(0, count), y: y.slice(0, count) };
}

/** A whole number below `limit` that depends on `index` alone, but shows no pattern. */
export function jitter(index: number, limit: number): number {
  const mixed = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35].reduce(
    (bits, odd) => Math.imul(bits ^ (bits >>> 15), odd),
    index,
  );
  return Math.floor(((mixed >>> 0) / 2 ** 32) * limit);
}

/** At most `count` of the points: one from each of so many equal stretches. */
export function spreadOver(points: Positions, count: number): Positions {
  const total = points.x.length;
  if (total <= count) return points;
  const chosen = (i: number): number => Math.floor((i * total + jitter(i, total)) / count);
  const [x, y] = [points.x, points.y].map((values) =>
    new Float32Array(count).map((_, i) => values[chosen(i)]),
  );
  return { x, y };
}

export function toDensity(masses: Float64Array, bins: Bins): Float64Array {
  return masses.map((mass) => (mass * bins.count) / (bins.high - bins.low));
}
