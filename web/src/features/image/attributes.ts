import {
  type Attributes,
  asNumber,
  asText,
  numberAttributes,
  type Settings,
} from "../../figure/attributes.js";
import { limits } from "../../figure/limits.js";
import { showAttribute } from "../../figure/panels.js";

export const imageAttributes: Attributes = {
  picture: { picture: asText },
  weight: { "model.weight": asNumber(limits.weight), estimateWeight: () => false },
  noise: { "model.noise": asNumber(limits.noise) },
  loss: { "model.loss": asText },
  prior: { "model.prior": asText },
  scheme: { scheme: asText },
  ...numberAttributes({ step: limits.step, chains: limits.imageChains, seed: limits.seed }),
  ...showAttribute("image"),
};

/** A sample takes the place of the visitor's picture, and of what was said about that one. */
export function makeRoom(
  settings: Settings,
  { picture = "own" }: Record<string, string>,
): Settings {
  if (settings.picture !== "own" || picture === "own") return settings;
  const { file, cut, mode, region, pixel, ...rest } = settings;
  return rest;
}
