import type { Bins, Positions } from "../../../wasm/src/core.js";

export function firstOf({ x, y }: Positions, count: number): Positions {
  return { x: x.slice(0, count), y: y.slice(0, count) };
}

/** At most `count` of the points, evenly spaced among them. */
export function spreadOver(points: Positions, count: number): Positions {
  const stride = Math.ceil(points.x.length / count);
  const [x, y] = [points.x, points.y].map((values) => values.filter((_, i) => i % stride === 0));
  return { x, y };
}

export function toDensity(masses: Float64Array, bins: Bins): Float64Array {
  return masses.map((mass) => (mass * bins.count) / (bins.high - bins.low));
}
