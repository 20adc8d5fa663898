import { limits } from "../../figure/limits.js";
import { bestDenoising, exactRun } from "../../shared/exact_run.js";
import { paperModels } from "../../shared/paper_models.js";
import { automaticTuning } from "../../shared/samplers.js";
import { clamp, sameJson } from "../../support/helpers.js";
import { isWithin, type Limit } from "../../support/limit.js";
import { withEdges } from "./operators/edges.js";
import type { ImageFigure } from "./settings.js";

const { denoising, deconvolution } = paperModels;
const plain = {
  ...automaticTuning,
  operator: undefined,
  estimateWeight: false,
  accuracy: undefined,
};
const quick = {
  ...plain,
  scheme: "explicit",
  step: 2e-5,
  burnIn: 2000,
  samples: 60_000,
} as const;
const full = {
  ...plain,
  scheme: "explicit",
  smoothing: 1e-4,
  chains: 1,
  burnIn: 500_000,
  samples: 500_000,
} as const;

type Preset = Partial<ImageFigure> & Pick<ImageFigure, "model" | "step">;

const imagePresets: Record<string, Preset> = {
  "Denoising, second-order prior": {
    ...quick,
    ...bestDenoising,
    model: { ...denoising, ...bestDenoising.model },
  },
  "Denoising, exact": { model: denoising, ...quick, ...exactRun },
  "Deconvolution, exact": { model: deconvolution, ...quick, ...exactRun },
  "Denoising, Explicit": { model: denoising, ...quick },
  "Deconvolution, Explicit": { model: deconvolution, ...quick },
  "Paper: denoising, τ = 10⁻⁵": { model: denoising, ...full, step: 1e-5 },
  "Paper: denoising, τ = 10⁻⁶": { model: denoising, ...full, step: 1e-6 },
  "Paper: deconvolution, τ = 10⁻⁵": { model: deconvolution, ...full, step: 1e-5 },
  "Paper: deconvolution, τ = 10⁻⁶": { model: deconvolution, ...full, step: 1e-6 },
};

function rounded(value: number, { min, max }: Limit): number {
  return clamp(Number(value.toPrecision(2)), min, max);
}

/** The same problem, in units in which its noise is `noise`. */
function scaledTo(noise: number, preset: Preset): Preset {
  const { model, step, smoothing } = preset;
  const ratio = noise / model.noise;
  return {
    ...preset,
    model: {
      ...model,
      noise,
      weight: rounded(model.weight / ratio, limits.weight),
      ridge: rounded(model.ridge / ratio ** 2, limits.ridge),
    },
    step: rounded(step * ratio ** 2, limits.step),
    smoothing: smoothing && rounded(smoothing * ratio ** 2, limits.step),
  };
}

/** An observation's noise is a fact about it, which no preset may change. Its blur has open edges. */
export function presetsFor({ picture, mode, model }: ImageFigure): Record<string, Preset> {
  if (picture !== "own" || mode !== "observed") return imagePresets;
  return Object.fromEntries(
    Object.entries(imagePresets).map(([name, preset]) => [
      name,
      scaledTo(model.noise, { ...preset, ...withEdges(preset, "open") }),
    ]),
  );
}

/** The name of the preset that the figure follows, if any. */
export function presetOf(figure: ImageFigure): string | undefined {
  const presets = presetsFor(figure);
  return Object.keys(presets).find((name) => sameJson({ ...figure, ...presets[name] }, figure));
}

/** An estimate of the noise as the model takes it, if it can. */
export function usableNoise(estimate: number | undefined): number | undefined {
  const noise = Number(estimate?.toPrecision(2));
  return isWithin(limits.noise, noise) ? noise : undefined;
}

/** An observation with this noise: under the preset named, or with quick denoising's weight and step. */
export function withNoise(
  figure: ImageFigure,
  noise: number,
  preset: string | undefined,
): ImageFigure {
  const noisy = { ...figure, model: { ...figure.model, noise } };
  if (preset) return { ...noisy, ...presetsFor(noisy)[preset] };
  const { model, step } = scaledTo(noise, { model: denoising, ...quick });
  return { ...noisy, ...automaticTuning, step, model: { ...noisy.model, weight: model.weight } };
}
