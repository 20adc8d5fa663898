import catalogue from "core:catalogue";
import * as v from "valibot";
import { check, fields, oneOf } from "../../../../wasm/src/check.js";
import { hasFormula } from "../../../../wasm/src/schemas.js";
import type { SplitTarget } from "../../../../wasm/src/types.js";
import { limits } from "../../figure/limits.js";
import { showField } from "../../figure/panels.js";
import { declaredWord, schemeAmong, tuningEntries } from "../../shared/declared_settings.js";
import { distanceLabels } from "../../shared/distances.js";
import { planeSchemes } from "../../shared/plane_schemes.js";
import { keysOf } from "../../support/helpers.js";
import { ranged } from "../../support/limit.js";
import { isRange, type Range, someRange } from "./range.js";

export const maxFormulaLength = 1000;
export const maxRuleLength = 4000;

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

/** The core judges a text, and its length. This limit only keeps a hostile one small. */
function code(longest: number): v.GenericSchema<string> {
  const someText = `text of at most ${longest} characters`;
  return v.pipe(v.string(someText), v.maxLength(2 * longest, someText));
}

const formulaTarget = fields({ formula: code(maxFormulaLength) });
const target = v.lazy((value) => (hasFormula(value) ? formulaTarget : splitTarget));

const someNames = "a list with the names of one or two parameters";
const pointerNames = v.pipe(
  v.array(v.pipe(v.string(someNames), v.maxLength(100, someNames)), someNames),
  v.check(
    (names) => names.length === 1 || (names.length === 2 && names[0] !== names[1]),
    someNames,
  ),
);

export const defaultStart: [number, number] = [1, 2];
export const mostSchemes = 4;
const someSchemes = `a list of 1 to ${mostSchemes} different schemes`;
const schemeList = v.pipe(
  v.array(schemeAmong(planeSchemes), someSchemes),
  v.check(
    (list) => list.length >= 1 && list.length <= mostSchemes && new Set(list).size === list.length,
    someSchemes,
  ),
);

export const planeFigure = fields({
  view: v.literal("plane"),
  target: v.optional(target, {}),
  /** These two belong to a formula. */
  parameters: v.optional(code(maxFormulaLength)),
  within: v.optional(code(maxFormulaLength)),
  /** The parameters that take the pointer's x and y. */
  pointer: v.optional(pointerNames),
  schemes: v.optional(schemeList, ["explicit"]),
  /** For the scheme "rule". It is kept while another scheme runs. */
  rule: v.optional(code(maxRuleLength)),
  step: v.optional(ranged(limits.step), 0.01),
  ...tuningEntries,
  chains: v.optional(ranged(limits.chains), 10_000),
  start: v.optional(point, defaultStart),
  spread: v.optional(ranged(limits.spread)),
  seed: v.optional(ranged(limits.seed), 1),
  /** Iterations per second. */
  speed: v.optional(v.union([ranged(limits.speed), v.literal("max")], 'a number or "max"'), 20),
  display: v.optional(oneOf(["cloud", "histogram"]), "cloud"),
  distance: v.optional(oneOf(keysOf(distanceLabels)), "axes"),
  /** False folds the distance and the moments away. */
  statistics: v.optional(v.boolean("true or false")),
  diagnostics: v.optional(v.boolean("true or false"), false),
  /** Without it, the axes follow the target. */
  range: v.optional(v.custom<Range>(isRange, someRange)),
  show: showField("plane"),
});

export type PlaneFigure = v.InferOutput<typeof planeFigure>;
export type Edit = (change: Partial<PlaneFigure>) => void;

export function checkPlane(settings: object): PlaneFigure {
  const figure = check("figure", planeFigure, settings);
  const stray = (["parameters", "within", "pointer"] as const).find(
    (field) => figure[field] !== undefined,
  );
  if (stray && !hasFormula(figure.target))
    throw new Error(`figure.${stray} needs a formula as the target.`);
  return figure;
}
