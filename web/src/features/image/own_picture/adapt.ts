import { sameJson } from "../../../support/helpers.js";
import { keepAll, keepOf, maskOf, moved } from "../operators/mask.js";
import { presetOf, usableNoise, withNoise, withReflectingEdges } from "../presets.js";
import type { ImageFigure } from "../settings.js";
import type { Loaded } from "./own_picture.js";

/**
 * The figure for a picture that has just been chosen, cut or put to another use. An observation starts
 * from settings that suit it, but settings that someone chose are kept.
 */
export function adapted(
  before: ImageFigure,
  mode: ImageFigure["mode"],
  loaded: Loaded,
  last: Loaded | undefined,
): ImageFigure {
  const figure: ImageFigure = { ...before, picture: "own", mode, cut: loaded.cut };
  const { picture, crop } = loaded;
  const isSameFile = last?.whole === loaded.whole;
  if (!isSameFile || !sameJson([last.crop, last.picture.width], [crop, picture.width]))
    figure.region = undefined;
  if (before.operator?.kind === "mask") {
    const keep = keepOf(before.operator, before.operator);
    figure.operator = maskOf(isSameFile ? moved(keep, last.crop, crop, picture) : keepAll(picture));
  }
  if (mode !== "observed") return figure;

  const isNew = before.mode !== mode || !isSameFile || last.cut.rescaled !== loaded.cut.rescaled;
  const [noise, lastNoise] = [usableNoise(loaded.noise), usableNoise(last?.noise)];
  if (isNew) figure.model = withReflectingEdges(figure.model);
  const preset = presetOf(before);
  const isUntouched = lastNoise && sameJson(withNoise(before, lastNoise, preset), before);
  return noise && (isNew || isUntouched) ? withNoise(figure, noise, preset) : figure;
}
