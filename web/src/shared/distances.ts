import type { Distance } from "../../../wasm/src/core.js";

export const distanceLabels: Record<Distance, string> = {
  axes: "Axis-wise W₂²",
  transport: "W₂² by exact transport",
  l1: "Histogram L¹ distance",
};
