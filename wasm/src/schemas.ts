import * as v from "valibot";
import { fields, number, numbers, oneOf, pair, point, wholeNumber } from "./check.js";

export const seed = v.pipe(wholeNumber, v.minValue(0, "a whole number from 0 up"));

export const splitTarget = fields({
  center: point,
  penalty: oneOf(["mixed", "l1"]),
  weight: number,
  operator: oneOf(["identity", "difference"]),
});

export function hasFormula(target: unknown): boolean {
  return typeof target === "object" && target !== null && "formula" in target;
}

const formulaTarget = fields({ formula: v.string("text") });
export const target = v.lazy((value) => (hasFormula(value) ? formulaTarget : splitTarget));

export const sampler = fields({
  scheme: v.string('the name of a scheme, such as "explicit"'),
  step: v.optional(number),
  smoothing: v.optional(number),
  halvedAfter: v.optional(number),
  stages: v.optional(wholeNumber),
  friction: v.optional(number),
});

export const picture = fields({ width: wholeNumber, height: wholeNumber, pixels: numbers });

export const model = fields({
  noise: number,
  weight: number,
  tv: v.optional(oneOf(["anisotropic", "isotropic"])),
  blur: v.optional(
    fields({
      size: wholeNumber,
      sigma: number,
      boundary: v.optional(oneOf(["reflect", "periodic"])),
    }),
  ),
  ridge: v.optional(number),
});

export const planeOptions = fields({
  target,
  sampler,
  chains: v.optional(wholeNumber),
  start: v.optional(point),
  seed: v.optional(seed),
});

export const imageOptions = fields({
  observed: picture,
  model,
  sampler,
  burnIn: v.optional(wholeNumber),
  seed: v.optional(seed),
});

export const beliefOptions = fields({
  observed: picture,
  model,
  labels: v.optional(wholeNumber),
  range: v.optional(pair("[low, high]")),
  sweeps: v.optional(wholeNumber),
});

const someNumbers = v.pipe(
  numbers,
  v.check((values) => values.length > 0, "at least one number"),
);
export const cloud = fields({ x: someNumbers, y: numbers, weights: v.optional(someNumbers) });

export const chains = v.array(numbers, "an array of chains");
