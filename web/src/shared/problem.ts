import type { Core, ImageHandle } from "../../../wasm/src/core.js";
import type { ImageModel, Picture, PictureMoments } from "../../../wasm/src/types.js";

/** What an image posterior depends on. */
export interface Problem {
  picture: Picture;
  model: ImageModel;
  /** The seed with which `picture` is blurred and made noisy. Without one it is the observation. */
  degradeSeed?: number;
  /** How it is degraded, if that is not as `model` says. */
  trueModel?: ImageModel;
}

export function observedOf(
  core: Core,
  { picture, model, degradeSeed, trueModel }: Problem,
): Picture {
  return degradeSeed === undefined
    ? picture
    : core.observe(picture, trueModel ?? model, degradeSeed);
}

export function momentsOf(core: Core, run: ImageHandle): PictureMoments {
  return { mean: core.mean(run), variance: core.variance(run) };
}
