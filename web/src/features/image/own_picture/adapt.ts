import { paperModels } from "../../../shared/paper_models.js";
import { sameJson } from "../../../support/helpers.js";
import { withEdges } from "../operators/edges.js";
import { presetOf, usableNoise, withNoise } from "../presets.js";
import type { ImageFigure } from "../settings.js";
import { hasGaussianNoise, taskOf, tasks } from "../tasks.js";
import type { Loaded } from "./own_picture.js";

/** A noise and a weight that were chosen for one file say nothing about the next. */
export function forAnotherFile(figure: ImageFigure): ImageFigure {
  if (presetOf(figure)) return figure;
  const [{ noise }, { weight }] = [tasks[taskOf(figure)], paperModels.denoising];
  return { ...figure, estimateWeight: true, model: { ...figure.model, noise, weight } };
}

/**
 * The figure for a picture that has just been chosen, cut or put to another use. `last` is the same
 * file before that. An observation starts from settings that suit it, but chosen ones are kept.
 */
export function adapted(
  before: ImageFigure,
  mode: ImageFigure["mode"],
  loaded: Loaded,
  last?: Loaded,
): ImageFigure {
  const figure: ImageFigure = { ...before, picture: "own", file: loaded.identity, mode };
  if (!sameJson([last?.crop, last?.picture.width], [loaded.crop, loaded.picture.width])) {
    figure.region = undefined;
    figure.pixel = undefined;
  }
  if (mode !== "observed") return figure;

  const isNew = before.mode !== mode || last?.cut.rescaled !== loaded.cut.rescaled;
  const [noise, lastNoise] = [usableNoise(loaded.noise), usableNoise(last?.noise)];
  if (isNew) Object.assign(figure, withEdges(figure, "open"));
  const count = isNew && figure.model.loss === "poisson" && usableNoise(loaded.countSize);
  if (count) return { ...figure, model: { ...figure.model, noise: count } };
  if (!hasGaussianNoise(figure)) return figure;
  const preset = presetOf(before);
  const isUntouched = lastNoise && sameJson(withNoise(before, lastNoise, preset), before);
  return noise && (isNew || isUntouched) ? withNoise(figure, noise, preset) : figure;
}
