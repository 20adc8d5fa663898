import catalogue, { type Settings } from "core:catalogue";
import * as v from "valibot";
import { fields, flag, number, numbers, oneOf, pair, point, wholeNumber } from "./check.js";
import type { AnySampler } from "./core.js";
import type { ImageModel, Potential, RegressionModel, SplitTarget, Watched } from "./types.js";

export const seed = v.pipe(wholeNumber, v.minValue(0, "a whole number from 0 up"));

const text = v.string("text");

/** Checks the types of settings that the core declares. It checks their values itself. */
function entriesOf(settings: Settings, mayBeRequired = true): v.ObjectEntries {
  const entries = Object.entries(settings).map(([name, { kind, words, required }]) => {
    const schemas = { word: oneOf(words), whole: wholeNumber, odd: wholeNumber, text };
    const schema = { number, positive: number, ...schemas }[kind];
    return [name, required && mayBeRequired ? schema : v.optional(schema)];
  });
  return Object.fromEntries(entries);
}

/** The published types are written by hand, and a test holds them to the core's declarations. */
function fieldsOf<Type>(entries: v.ObjectEntries): v.GenericSchema<unknown, Type> {
  return fields(entries) as unknown as v.GenericSchema<unknown, Type>;
}

export const splitTarget = fieldsOf<SplitTarget>({ center: point, ...entriesOf(catalogue.target) });

export function hasFormula(target: unknown): boolean {
  return typeof target === "object" && target !== null && "formula" in target;
}

const namedNumbers = "an object of numbers, such as { a: 1 }";
export const parameters = v.pipe(
  v.custom((value) => !Array.isArray(value), namedNumbers),
  v.record(v.string(), number, namedNumbers),
);
const formulaTarget = fields({
  formula: text,
  parameters: v.optional(parameters),
  within: v.optional(text),
  dimensions: v.optional(v.picklist([1, 2], "1 or 2")),
});
export const target = v.lazy((value) => (hasFormula(value) ? formulaTarget : splitTarget));

// What is required depends on the scheme.
export const sampler = fieldsOf<AnySampler>({
  scheme: v.string('the name of a scheme, such as "explicit"'),
  ...entriesOf(catalogue.sampler, false),
});

const size = { width: wholeNumber, height: wholeNumber };
export const picture = fields({
  ...size,
  channels: v.optional(v.picklist([1, 3], "1 or 3")),
  pixels: numbers,
});

const partSchemas = { picture, size: fields(size), numbers };
const operators = new Map(
  Object.entries(catalogue.operators).map(([kind, { settings, parts }]) => [
    kind,
    fields({
      kind: v.string(),
      ...Object.fromEntries(Object.entries(parts).map(([name, type]) => [name, partSchemas[type]])),
      ...entriesOf(settings),
    }),
  ]),
);
const anyOperator = v.looseObject({ kind: oneOf([...operators.keys()]) }, "an object with a kind");
const operator = v.lazy((value) => operators.get(Object(value).kind) ?? anyOperator);

const modelEntries = {
  ...entriesOf(catalogue.model),
  blur: v.optional(fields(entriesOf(catalogue.blur))),
  operators: v.optional(v.array(operator, "an array of operators")),
};
const model = fieldsOf<ImageModel>(modelEntries);

const watched = {
  onProgress: v.optional(
    v.custom<NonNullable<Watched["onProgress"]>>(
      (value) => typeof value === "function",
      "a function",
    ),
  ),
};
export const watching = fields(watched);

/** For calls that read only the blur and the operators, so that a whole model may be passed too. */
const anyModel = fieldsOf<Partial<ImageModel>>({
  ...modelEntries,
  ...entriesOf(catalogue.model, false),
});

export const applyProblem = fields({ picture, model: anyModel });
export const noiseProblem = fields({
  observed: picture,
  model: v.optional(anyModel, {}),
  ...watched,
});
export const modeProblem = fields({ observed: picture, model, ...watched });
export const holeProblem = fields({ observed: picture, model, seed: v.optional(seed), ...watched });
export const weightProblem = fields({
  observed: picture,
  model: fieldsOf<Omit<ImageModel, "weight">>({ ...modelEntries, weight: v.optional(number) }),
  seed: v.optional(seed),
  ...watched,
});

const samplerOrAuto = v.optional(sampler, { scheme: "auto" });

export const planeOptions = fields({
  target,
  sampler: samplerOrAuto,
  chains: v.optional(wholeNumber),
  start: v.optional(point),
  spread: v.optional(number),
  seed: v.optional(seed),
});

export const imageOptions = fields({
  observed: picture,
  model,
  sampler: samplerOrAuto,
  burnIn: v.optional(wholeNumber),
  quantiles: v.optional(v.array(number, "an array of probabilities")),
  chains: v.optional(wholeNumber),
  start: v.optional(picture),
  seed: v.optional(seed),
});

const chainOptions = {
  sampler: samplerOrAuto,
  chains: v.optional(wholeNumber),
  burnIn: v.optional(wholeNumber),
  seed: v.optional(seed),
};

const texts = v.array(v.string("text"), "an array of text");
export const columns = v.array(numbers, "an array of columns");

export const regressionOptions = fields({
  features: columns,
  response: numbers,
  model: v.optional(fieldsOf<RegressionModel>(entriesOf(catalogue.regression)), {}),
  names: v.optional(texts),
  ...chainOptions,
  ...watched,
});

export const table = v.object(
  {
    names: texts,
    columns: v.array(
      v.union(
        [
          numbers,
          v.array(v.nullable(v.string())),
          v.array(v.nullable(v.union([v.number(), v.nan()]))),
        ],
        "all numbers or all text",
      ),
      "an array of columns",
    ),
  },
  "a table, as readTable gives it",
);
export const chosenColumns = fields({
  response: v.string("a column's name"),
  features: v.optional(texts),
});

export const customOptions = fields({
  // Not a schema of fields, which would copy it and lose its methods' `this`.
  potential: v.custom<Potential>(
    (value) => Object(value) === value,
    "an object with subgradient()",
  ),
  start: numbers,
  lower: v.optional(numbers),
  upper: v.optional(numbers),
  ...chainOptions,
});

export const beliefOptions = fields({
  observed: picture,
  model,
  labels: v.optional(wholeNumber),
  range: v.optional(pair("[low, high]")),
  sweeps: v.optional(wholeNumber),
  ...watched,
});

const someNumbers = v.pipe(
  numbers,
  v.check((values) => values.length > 0, "at least one number"),
);
export const cloud = fields({ x: someNumbers, y: numbers, weights: v.optional(someNumbers) });

export const chains = v.array(numbers, "an array of chains");

export const readOptions = fields({ colour: v.optional(flag) });
