import type { AnySampler } from "../../../../../wasm/src/core.js";
import type { SplitTarget } from "../../../../../wasm/src/types.js";

// Settings and results of Frühwirth and Habring (2024).

export function paperTarget(operator: SplitTarget["operator"]): SplitTarget {
  return { center: [0, 1], penalty: "mixed", weight: 5, operator };
}

export const paperSchemes = ["explicit", "implicit", "myula"] as const;
export const planeSteps = [1e-1, 1e-2, 1e-3, 1e-4];
export const imageSteps = [1e-5, 1e-6];

export function imageSampler(scheme: string, step: number): AnySampler {
  return scheme === "myula" ? { scheme, step, smoothing: 1e-4 } : { scheme, step };
}

type Quoted = Partial<Record<(typeof paperSchemes)[number], (number | undefined)[]>>;

/**
 * log₁₀ of the final values at each step, read off the paper's plots for K = identity. Where none
 * was read, none is given.
 */
export const quotedDistances: Record<"transport" | "l1", Quoted> = {
  transport: {
    explicit: [-1.05, undefined, -2.35, undefined],
    implicit: [-1.37, undefined, -2.35, undefined],
    myula: [-1.05, undefined, -2.35, undefined],
  },
  l1: {
    explicit: [-0.12, -0.75, -0.9, -0.9],
    implicit: [-0.03, -0.68, -0.9, -0.9],
    myula: [-0.12, -0.75, -0.9, -0.9],
  },
};

/** log₁₀ of the final errors of mean and variance, denoising the paper's picture at τ = 1e-5. */
export const quotedErrors = { explicit: [-2.1, -4.25], myula: [-1.3, -3.6] };

/** Seconds per 1,000 iterations at each step, on a Ryzen 9 3900X. */
export const quotedSeconds = {
  identity: {
    explicit: [0.52, 0.51, 0.5, 0.5],
    implicit: [0.58, 0.59, 0.59, 0.59],
    myula: [0.61, 0.6, 0.6, 0.6],
  },
  difference: { explicit: [0.53, 0.54, 0.53, 0.53], implicit: [], myula: [4.9, 2.3, 15.8, 19.3] },
  denoising: { explicit: [0.71, 0.71], myula: [60.1, 60.6] },
  deconvolution: { explicit: [1.4, 1.4], myula: [46.5, 46.7] },
};

export function sizeControl(
  quick: string,
  full: string,
): {
  label: string;
  value: string;
  options: Record<string, string>;
} {
  const options = { quick: `Quick: ${quick}`, full: `The paper's: ${full}` };
  return { label: "Setting", value: "quick", options };
}
