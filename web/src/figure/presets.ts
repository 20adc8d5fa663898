import type { ImageFigure } from "./schema.js";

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
} satisfies Record<string, ImageFigure["model"]>;

const { denoising, deconvolution } = paperModels;
const quick = {
  scheme: "explicit",
  step: 2e-5,
  smoothing: undefined,
  accuracy: undefined,
  burnIn: 2000,
  samples: 60_000,
} as const;
const full = {
  scheme: "explicit",
  smoothing: 1e-4,
  accuracy: undefined,
  chains: 1,
  burnIn: 500_000,
  samples: 500_000,
} as const;

export const imagePresets: Record<string, Partial<ImageFigure>> = {
  "Denoising, quick": { model: denoising, ...quick },
  "Deconvolution, quick": { model: deconvolution, ...quick },
  "Paper: denoising, τ = 10⁻⁵": { model: denoising, ...full, step: 1e-5 },
  "Paper: denoising, τ = 10⁻⁶": { model: denoising, ...full, step: 1e-6 },
  "Paper: deconvolution, τ = 10⁻⁵": { model: deconvolution, ...full, step: 1e-5 },
  "Paper: deconvolution, τ = 10⁻⁶": { model: deconvolution, ...full, step: 1e-6 },
};
