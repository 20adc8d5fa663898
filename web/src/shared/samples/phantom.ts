import type { Picture } from "../../../../wasm/src/types.js";

/** Shepp and Logan's head (1974) with Toft's contrast (1996): value, half-axes, centre and degrees. */
const ellipses = [
  [1, 0.69, 0.92, 0, 0, 0],
  [-0.8, 0.6624, 0.874, 0, -0.0184, 0],
  [-0.2, 0.11, 0.31, 0.22, 0, -18],
  [-0.2, 0.16, 0.41, -0.22, 0, 18],
  [0.1, 0.21, 0.25, 0, 0.35, 0],
  [0.1, 0.046, 0.046, 0, 0.1, 0],
  [0.1, 0.046, 0.046, 0, -0.1, 0],
  [0.1, 0.046, 0.023, -0.08, -0.605, 0],
  [0.1, 0.023, 0.023, 0, -0.606, 0],
  [0.1, 0.023, 0.046, 0.06, -0.605, 0],
];

export function phantom(side: number): Picture {
  const pixels = new Float32Array(side * side);
  for (const [value, wide, tall, across, up, degrees] of ellipses) {
    const [cos, sin] = [Math.cos, Math.sin].map((turn) => turn((degrees * Math.PI) / 180));
    for (let i = 0; i < pixels.length; i++) {
      const x = (2 * (i % side) + 1) / side - 1 - across;
      const y = 1 - (2 * Math.floor(i / side) + 1) / side - up;
      if (((x * cos + y * sin) / wide) ** 2 + ((y * cos - x * sin) / tall) ** 2 <= 1)
        pixels[i] += value;
    }
  }
  return { width: side, height: side, pixels };
}
