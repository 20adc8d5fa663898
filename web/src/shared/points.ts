import type { Bins, Positions } from "../../../wasm/src/core.js";

export function firstOf({ x, y }: Positions, count: number): Positions {
  return { x: x.slice(0, count), y: y.slice(0, count) };
}

export function toDensity(masses: Float64Array, bins: Bins): Float64Array {
  return masses.map((mass) => (mass * bins.count) / (bins.high - bins.low));
}
