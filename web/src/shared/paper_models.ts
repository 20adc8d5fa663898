import type { ImageModel } from "../../../wasm/src/types.js";

/** The paper's two imaging models. */
export const paperModels = {
  denoising: { noise: 0.05, weight: 30, tv: "anisotropic", ridge: 0 },
  deconvolution: {
    noise: 0.05,
    weight: 20,
    tv: "anisotropic",
    blur: { size: 5, sigma: 1, boundary: "periodic" },
    ridge: 1e-3,
  },
} satisfies Record<string, ImageModel>;
