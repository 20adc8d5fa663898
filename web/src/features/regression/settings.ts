import catalogue from "core:catalogue";
import * as v from "valibot";
import { fields, flag, oneOf } from "../../../../wasm/src/check.js";
import { type Attributes, asNumber, asText, numberAttributes } from "../../figure/attributes.js";
import { declaredLimit, limits } from "../../figure/limits.js";
import { showAttribute, showField } from "../../figure/panels.js";
import { schemeAmong, tuningEntries } from "../../shared/declared_settings.js";
import { fileIdentity } from "../../shared/file_identity.js";
import { keysOf } from "../../support/helpers.js";
import { ranged } from "../../support/limit.js";

export const regressionSchemes = [
  "auto",
  "explicit",
  "implicit",
  "myula",
  "metropolis",
  "hmc",
] as const;

export const lossLabels = { squared: "Squared", absolute: "Absolute", logistic: "Logistic" };
export const priorLabels = { lasso: "Lasso", log: "Log, for a few large effects" };
export const estimatesLabels = {
  sampled: "Sampled with the coefficients",
  fixed: "Fixed before sampling",
};

export const regressionLimits = {
  chains: { min: 1, max: 16, whole: true },
  burnIn: { min: 0, max: 1_000_000, whole: true },
};

/** By its place in the table, from 0. So a link holds nothing of a visitor's own table. */
const column = ranged({ min: 0, max: 999, whole: true });

export const regressionFigure = fields({
  view: v.literal("regression"),
  /** "own" asks for the visitor's table again. */
  table: v.optional(oneOf(["stackloss", "states", "own"]), "stackloss"),
  /** Which table of the visitor's these settings were made for. */
  file: v.optional(fileIdentity),
  /** Without one, the last column that can be used. */
  response: v.optional(column),
  /** Without them, all other columns that can be used. */
  features: v.optional(
    v.pipe(v.array(column, "an array of columns"), v.maxLength(1000, "at most 1,000 columns")),
  ),
  /** Whether columns of text count among those, as categories. They can always be named. */
  categories: v.optional(flag),
  model: v.optional(
    fields({
      loss: v.optional(oneOf(keysOf(lossLabels)), "squared"),
      noise: v.optional(ranged(declaredLimit(catalogue.regression.noise))),
      weight: v.optional(ranged(declaredLimit(catalogue.regression.weight))),
      prior: v.optional(oneOf(keysOf(priorLabels))),
      estimates: v.optional(oneOf(keysOf(estimatesLabels))),
    }),
    {},
  ),
  scheme: v.optional(schemeAmong(regressionSchemes), "auto"),
  step: v.optional(ranged(limits.step), 0.01),
  ...tuningEntries,
  chains: v.optional(ranged(regressionLimits.chains), 4),
  burnIn: v.optional(ranged(regressionLimits.burnIn), 1000),
  /** Over all chains. */
  samples: v.optional(ranged(limits.samples), 16_000),
  seed: v.optional(ranged(limits.seed), 1),
  /** The two columns whose coefficients make the joint cloud. Without them, the first and the last, or of many the strongest. */
  pair: v.optional(v.strictTuple([column, column], "two columns")),
  /** Which of its indicators is meant, from 0, where such a column is a category. */
  pairIndicators: v.optional(v.strictTuple([column, column], "two whole numbers")),
  show: showField("regression"),
});

export const regressionAttributes: Attributes = {
  weight: { "model.weight": asNumber(declaredLimit(catalogue.regression.weight)) },
  noise: { "model.noise": asNumber(declaredLimit(catalogue.regression.noise)) },
  loss: { "model.loss": asText },
  prior: { "model.prior": asText },
  estimates: { "model.estimates": asText },
  table: { table: asText },
  scheme: { scheme: asText },
  ...showAttribute("regression"),
  ...numberAttributes({ step: limits.step, chains: regressionLimits.chains, seed: limits.seed }),
};

export type RegressionFigure = v.InferOutput<typeof regressionFigure>;
export type Edit = (change: Partial<RegressionFigure>) => void;
