import { errorOf } from "../../../../wasm/src/refusal.js";
import { shortened } from "../../support/format.js";
import { messageOf } from "../../support/helpers.js";
import { readNumber } from "../../ui/controls/numbers.js";

// A formula's parameters as an author writes them: "a = 1 from 0 to 5; b = 2".

export interface Parameter {
  name: string;
  value: number;
  /** With these it has a slider. */
  ends?: [low: number, high: number];
  /** The distance between the slider's stops. */
  stride?: number;
}

const anyValue = { min: -1e9, max: 1e9 };
const shape = /^([^\s=]+)\s*=\s*(\S+)(?:\s+from\s+(\S+)\s+to\s+(\S+)(?:\s+by\s+(\S+))?)?$/;

function readParameter(text: string): Parameter {
  const [, name, ...numbers] = shape.exec(text) ?? [];
  if (name === undefined) {
    throw new Error(
      `“${shortened(text, 40)}” is not a parameter. Write one as “a = 1”, or with a slider as “a = 1 from 0 to 5”.`,
    );
  }
  const subject = `The parameter ${shortened(name, 20)}`;
  const [value, low, high, stride] = numbers
    .filter((number) => number !== undefined)
    .map((number, i) => readNumber(number, i > 0 ? `${subject}’s range` : subject, anyValue));
  if (low === undefined) return { name, value };
  if (low >= high) throw new Error(`${subject}’s range must go up; got ${low} to ${high}.`);
  if (value < low || value > high)
    throw new Error(`${subject} must lie in its range, from ${low} to ${high}; got ${value}.`);
  if (stride <= 0) throw new Error(`${subject}’s “by” must be positive; got ${stride}.`);
  return { name, value, ends: [low, high], stride };
}

/** Throws a refusal of the field "target.parameters". The core judges the names. */
export function readParameters(text = ""): Parameter[] {
  // A comma parts them only before a name and its equals sign, since it may be a decimal mark too.
  const pieces = text.split(/[;\n]|,(?=\s*\p{L}[^\s=]*\s*=)/u).map((piece) => piece.trim());
  try {
    const parameters = pieces.filter(Boolean).map(readParameter);
    const twice = parameters.find(
      ({ name }, i) => parameters.findIndex((each) => each.name === name) < i,
    );
    if (twice) throw new Error(`The parameter ${shortened(twice.name, 20)} is given twice.`);
    return parameters;
  } catch (error) {
    const message = messageOf(error);
    const refusal = {
      kind: "formula",
      field: "target.parameters",
      detail: message,
      got: "",
    } as const;
    throw errorOf({ message, refusal });
  }
}

/** Undefined if the text has a mistake. */
export function parametersIn(text: string | undefined): Parameter[] | undefined {
  try {
    return readParameters(text);
  } catch {
    return undefined;
  }
}

/** It stays the same while sliders move. */
export function withoutSliderValues(text: string | undefined): unknown {
  return parametersIn(text)?.map((each) => (each.ends ? { ...each, value: 0 } : each)) ?? text;
}

export function valuesOf(parameters: Parameter[]): Record<string, number> {
  return Object.fromEntries(parameters.map(({ name, value }) => [name, value]));
}

export function writeParameters(parameters: Parameter[]): string {
  const write = ({ name, value, ends, stride }: Parameter): string =>
    `${name} = ${value}${ends ? ` from ${ends[0]} to ${ends[1]}` : ""}${stride ? ` by ${stride}` : ""}`;
  return parameters.map(write).join("; ");
}
