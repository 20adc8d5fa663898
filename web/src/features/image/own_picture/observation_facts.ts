import { significant } from "../../../support/format.js";
import { edgesOf } from "../operators/edges.js";
import { usableNoise } from "../presets.js";
import type { ImageScene } from "../problem.js";
import type { ImageFigure } from "../settings.js";
import { hasGaussianNoise, type TaskName, taskOf } from "../tasks.js";
import type { Loaded } from "./own_picture.js";

// What the page says about a picture that is the observation itself.

export interface ShownPicture {
  loaded: Loaded;
  figure: ImageFigure;
  /** Missing until a run has opened on this picture. */
  scene: ImageScene | undefined;
}

/** While a new run opens, the scene on screen can be one from before there was a blur. */
const lastUnderBlur = new WeakMap<Loaded["picture"], number>();

/** The run's own estimate takes the blur into account, and so is the better one. */
export function noiseSeenIn({ loaded, figure, scene }: ShownPicture): number | undefined {
  if (figure.model.loss === "poisson") return loaded.countSize;
  if (!hasGaussianNoise(figure)) return undefined;
  if (!edgesOf(figure)) return loaded.noise;
  if (scene?.noise) lastUnderBlur.set(loaded.picture, scene.noise);
  return lastUnderBlur.get(loaded.picture) ?? loaded.noise;
}

function noiseFacts(estimate: number | undefined, inModel: number): string {
  const assumed = `The model assumes ${significant(inModel)}`;
  if (estimate === undefined)
    return `Too few pixels show noise, so it cannot be estimated. ${assumed}; set yours below.`;
  const noise = usableNoise(estimate);
  const estimated = `Its noise is estimated at ${significant(estimate, 2)}`;
  if (!noise) return `${estimated}, outside the model's range. ${assumed}.`;
  return noise === inModel ? `${estimated}.` : `${estimated}. ${assumed}.`;
}

const taskFacts: Partial<Record<TaskName, string>> = {
  deblur: "The blur is not estimated, so set the one that your picture has.",
  mri: "Missing frequencies make any estimate of the noise too low, so set it yourself.",
  ct: "It is taken as a sinogram, with one row for each view, evenly spread over 180°. Transpose one from scikit-image first. Set its noise yourself.",
  dark: "Set the noise to the value of one count.",
  speckles:
    "Set the noise to the mean size of an error, which is about half the share of speckles.",
};

export function observationFacts(shown: ShownPicture): string[] {
  const { figure } = shown;
  return [
    hasGaussianNoise(figure) ? noiseFacts(noiseSeenIn(shown), figure.model.noise) : "",
    taskFacts[taskOf(figure)] ?? "",
    edgesOf(figure) === "open"
      ? "The blur reaches beyond the frame, so the answer includes the pink margin, which was never seen directly."
      : "",
  ];
}
