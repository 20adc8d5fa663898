import * as v from "valibot";
import { check, fields, oneOf } from "../../../wasm/src/check.js";
import { sampleLabels } from "../samples/names.js";
import { schemes } from "../schemes.js";
import { keysOf } from "../support.js";
import { limits, ranged } from "./limits.js";

// One plain object describes a figure. Controls edit it, and the worker runs it.

const coordinate = ranged(limits.coordinate);
const point = v.strictTuple([coordinate, coordinate], "two numbers, [x, y]");
const scheme = oneOf(keysOf(schemes));
const seed = v.optional(ranged(limits.seed), 1);

const target = fields({
  center: v.optional(point, [0, 1]),
  penalty: v.optional(oneOf(["mixed", "l1"]), "mixed"),
  weight: v.optional(ranged(limits.weight), 5),
  operator: v.optional(oneOf(["identity", "difference"]), "identity"),
});

const plane = fields({
  view: v.literal("plane"),
  target: v.optional(target, {}),
  scheme: v.optional(scheme, "explicit"),
  step: v.optional(ranged(limits.step), 0.01),
  chains: v.optional(ranged(limits.chains), 10_000),
  start: v.optional(point, [1, 2]),
  seed,
  /** Iterations per second. */
  speed: v.optional(v.union([ranged(limits.speed), v.literal("max")], 'a number or "max"'), 20),
  display: v.optional(oneOf(["cloud", "histogram"]), "cloud"),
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
  picture: v.optional(oneOf(keysOf(sampleLabels)), "camera"),
  model: v.optional(model, {}),
  scheme: v.optional(scheme, "explicit"),
  step: v.optional(ranged(limits.step), 2e-5),
  burnIn: v.optional(ranged(limits.burnIn), 2000),
  /** Iterations after the burn-in. */
  samples: v.optional(ranged(limits.samples), 60_000),
  seed,
});

const views = { plane, image };

export type PlaneFigure = v.InferOutput<typeof plane>;
export type ImageFigure = v.InferOutput<typeof image>;
export type Figure = PlaneFigure | ImageFigure;

const anyView = v.looseObject({ view: v.optional(oneOf(keysOf(views)), "plane") }, "an object");

/** Fills in the defaults, or throws an Error that names the wrong field. */
export function checkFigure(value: unknown): Figure {
  const named = check("figure", anyView, value);
  return check("figure", views[named.view], named);
}
