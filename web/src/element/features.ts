import * as v from "valibot";
import { check, oneOf } from "../../../wasm/src/check.js";
import { imageFeature } from "../features/image/view.js";
import { planeFeature } from "../features/plane/view.js";
import { regressionFeature } from "../features/regression/view.js";
import { studyFeature } from "../features/studies/view.js";
import type { Figure } from "../figure/figure.js";
import type { Feature } from "../shared/view.js";

/** By the field `view`. A new kind of figure is registered here, and its jobs in worker.ts. */
export const features: Record<string, Feature> = {
  plane: planeFeature,
  image: imageFeature,
  regression: regressionFeature,
  study: studyFeature,
};

const anyView = v.looseObject(
  { view: v.optional(oneOf(Object.keys(features)), "plane") },
  "an object",
);

export function featureOf(settings: object): Feature {
  return features[check("figure", anyView, settings).view];
}

/** Fills in the defaults, or throws an Error that names the wrong field. */
export function checkFigure(settings: object): Figure {
  return featureOf(settings).check({ view: "plane", ...settings });
}
