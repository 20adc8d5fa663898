import * as v from "valibot";
import { check, fields, oneOf } from "../../../wasm/src/check.js";
import { hasFormula } from "../../../wasm/src/schemas.js";
import { sampleLabels } from "../samples/names.js";
import { planeSchemes, schemes } from "../schemes.js";
import { studies } from "../studies/index.js";
import type { Control, Settings } from "../studies/study.js";
import { keysOf } from "../support.js";
import { distanceLabels } from "./distances.js";
import { limits, maxFormulaLength, ranged } from "./limits.js";

// One plain object describes a figure. Controls edit it, and the worker runs it.

const coordinate = ranged(limits.coordinate);
const point = v.strictTuple([coordinate, coordinate], "two numbers, [x, y]");
/** MYULA's λ. Without it, the least that the theory allows. */
const smoothing = v.optional(ranged(limits.step));
const seed = v.optional(ranged(limits.seed), 1);

const splitTarget = fields({
  center: v.optional(point, [0, 1]),
  penalty: v.optional(oneOf(["mixed", "l1"]), "mixed"),
  weight: v.optional(ranged(limits.weight), 5),
  operator: v.optional(oneOf(["identity", "difference"]), "identity"),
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

const plane = fields({
  view: v.literal("plane"),
  target: v.optional(target, {}),
  schemes: v.optional(schemeList, ["explicit"]),
  step: v.optional(ranged(limits.step), 0.01),
  smoothing,
  chains: v.optional(ranged(limits.chains), 10_000),
  start: v.optional(point, [1, 2]),
  seed,
  /** Iterations per second. */
  speed: v.optional(v.union([ranged(limits.speed), v.literal("max")], 'a number or "max"'), 20),
  display: v.optional(oneOf(["cloud", "histogram"]), "cloud"),
  distance: v.optional(oneOf(keysOf(distanceLabels)), "axes"),
  diagnostics: v.optional(v.boolean("true or false"), false),
});

const model = fields({
  noise: v.optional(ranged(limits.noise), 0.05),
  weight: v.optional(ranged(limits.weight), 30),
  tv: v.optional(oneOf(["anisotropic", "isotropic"]), "anisotropic"),
  blur: v.optional(
    fields({
      size: v.optional(ranged(limits.blurSize), 5),
      sigma: v.optional(ranged(limits.blurSigma), 1),
      boundary: v.optional(oneOf(["reflect", "periodic"]), "reflect"),
    }),
  ),
  ridge: v.optional(ranged(limits.ridge), 0),
});

const image = fields({
  view: v.literal("image"),
  /** A visitor's own picture is never part of a figure: "own" asks for it again. */
  picture: v.optional(oneOf([...keysOf(sampleLabels), "own"]), "camera"),
  /** Whether the picture is blurred and made noisy first, or is the observation itself. */
  mode: v.optional(oneOf(["degrade", "observed"]), "degrade"),
  model: v.optional(model, {}),
  scheme: v.optional(oneOf(keysOf(schemes)), "explicit"),
  step: v.optional(ranged(limits.step), 2e-5),
  smoothing,
  burnIn: v.optional(ranged(limits.burnIn), 2000),
  /** Independent chains, each with its own burn-in. */
  chains: v.optional(ranged(limits.imageChains), 2),
  /** If given, the run goes on until the mean's Monte Carlo error is this small. */
  accuracy: v.optional(ranged(limits.accuracy)),
  /** Otherwise it draws this many, over all chains. */
  samples: v.optional(ranged(limits.samples), 60_000),
  seed,
  /** The one that is followed. Without it, the middle one. */
  pixel: v.optional(v.strictTuple([ranged(limits.pixel), ranged(limits.pixel)], "[column, row]")),
});

const study = fields({
  view: v.literal("study"),
  study: oneOf(keysOf(studies)),
  settings: v.optional(v.unknown(), {}),
});

function schemaOf(control: Control): v.GenericSchema {
  if ("limit" in control) return ranged(control.limit);
  if ("options" in control) return oneOf(keysOf(control.options));
  const known = keysOf(control.several);
  const isList = (value: unknown): boolean =>
    typeof value === "string" &&
    value.split(" ").every((word, i, all) => known.includes(word) && all.indexOf(word) === i);
  return v.custom(isList, `some of ${known.join(", ")}, with spaces between them`);
}

function settingsFor(controls: Record<string, Control>): v.GenericSchema<unknown, Settings> {
  const entries = Object.entries(controls).map(([name, control]) => [
    name,
    v.optional(schemaOf(control), control.value),
  ]);
  return fields(Object.fromEntries(entries)) as v.GenericSchema<unknown, Settings>;
}

const views = { plane, image, study };

export type PlaneFigure = v.InferOutput<typeof plane>;
export type ImageFigure = v.InferOutput<typeof image>;
export type StudyFigure = v.InferOutput<typeof study> & { settings: Settings };
export type Figure = PlaneFigure | ImageFigure | StudyFigure;

/** Figures of one name share a view. */
export function nameOf(figure: Figure): string {
  return figure.view === "study" ? figure.study : figure.view;
}

const anyView = v.looseObject({ view: v.optional(oneOf(keysOf(views)), "plane") }, "an object");

/** Fills in the defaults, or throws an Error that names the wrong field. */
export function checkFigure(value: unknown): Figure {
  const named = check("figure", anyView, value);
  const figure = check("figure", views[named.view], named);
  if (figure.view !== "study") return figure;
  const settings = check(
    "figure.settings",
    settingsFor(studies[figure.study].controls),
    figure.settings,
  );
  return { ...figure, settings };
}
