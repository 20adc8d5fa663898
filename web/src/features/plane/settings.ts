import catalogue from "core:catalogue";
import * as v from "valibot";
import { fields, oneOf } from "../../../../wasm/src/check.js";
import { hasFormula } from "../../../../wasm/src/schemas.js";
import type { SplitTarget } from "../../../../wasm/src/types.js";
import { limits } from "../../figure/limits.js";
import { declaredWord, tuningEntries } from "../../shared/declared_settings.js";
import { distanceLabels } from "../../shared/distances.js";
import { planeSchemes } from "../../shared/plane_schemes.js";
import { keysOf } from "../../support/helpers.js";
import { ranged } from "../../support/limit.js";

export const maxFormulaLength = 1000;

const coordinate = ranged(limits.coordinate);
const point = v.strictTuple([coordinate, coordinate], "two numbers, [x, y]");

const splitTarget = fields({
  center: v.optional(point, [0, 1]),
  penalty: v.optional(declaredWord<SplitTarget["penalty"]>(catalogue.target.penalty), "mixed"),
  weight: v.optional(ranged(limits.weight), 5),
  operator: v.optional(
    declaredWord<SplitTarget["operator"]>(catalogue.target.operator),
    "identity",
  ),
});

// The core judges a formula, and its length. This limit only keeps a hostile one small.
const someText = `text of at most ${maxFormulaLength} characters`;
const formulaTarget = fields({
  formula: v.pipe(v.string(someText), v.maxLength(2 * maxFormulaLength, someText)),
});
const target = v.lazy((value) => (hasFormula(value) ? formulaTarget : splitTarget));

export const mostSchemes = 4;
const someSchemes = `a list of 1 to ${mostSchemes} different schemes`;
const schemeList = v.pipe(
  v.array(oneOf(planeSchemes), someSchemes),
  v.check(
    (list) => list.length >= 1 && list.length <= mostSchemes && new Set(list).size === list.length,
    someSchemes,
  ),
);

export const planeFigure = fields({
  view: v.literal("plane"),
  target: v.optional(target, {}),
  schemes: v.optional(schemeList, ["explicit"]),
  step: v.optional(ranged(limits.step), 0.01),
  ...tuningEntries,
  chains: v.optional(ranged(limits.chains), 10_000),
  start: v.optional(point, [1, 2]),
  seed: v.optional(ranged(limits.seed), 1),
  /** Iterations per second. */
  speed: v.optional(v.union([ranged(limits.speed), v.literal("max")], 'a number or "max"'), 20),
  display: v.optional(oneOf(["cloud", "histogram"]), "cloud"),
  distance: v.optional(oneOf(keysOf(distanceLabels)), "axes"),
  diagnostics: v.optional(v.boolean("true or false"), false),
});

export type PlaneFigure = v.InferOutput<typeof planeFigure>;
