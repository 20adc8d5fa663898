import { takesStep } from "../../shared/samplers.js";
import { sampleLabels } from "../../shared/samples/index.js";
import { significant } from "../../support/format.js";
import { schemes } from "../../ui/schemes.js";
import type { ImageFigure } from "./settings.js";
import { taskOf, tasks } from "./tasks.js";

// An image figure in words.

export const meanings = {
  observed: "the picture that is given",
  sample: "one clean picture that could explain it",
  mode: "the single most probable picture",
  mean: "the average of all such pictures so far",
  deviation: "how far those pictures differ at each pixel",
};

const priorNames = {
  tv: "total variation",
  log: "the log prior",
  "second-order": "the second-order prior",
};

export function captionOf(figure: ImageFigure, weight: number | undefined): string {
  const { picture, model, scheme, step, chains, seed } = figure;
  const subject = picture === "own" ? "your picture" : `the picture “${sampleLabels[picture]}”`;
  const sampler = `${schemes[scheme].label}${takesStep(scheme) ? ` with step τ = ${significant(step, 6)}` : ""}`;
  return (
    `${tasks[taskOf(figure)].doing} ${subject}, with noise ${model.noise} and ` +
    `${priorNames[model.prior ?? "tv"]} of ${figure.estimateWeight ? "the estimated weight" : "weight"}${weight === undefined ? "" : ` ${weight}`}. ${sampler}, ${chains} chain${chains > 1 ? "s" : ""} ` +
    `from seed ${seed}.`
  );
}
