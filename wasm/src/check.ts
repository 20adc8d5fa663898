import * as v from "valibot";

// Checks of types and field names. Each schema's message completes "<field> must be …".

export const flag = v.boolean("true or false");
export const number = v.number("a number");
export const wholeNumber = v.pipe(v.number("a whole number"), v.safeInteger("a whole number"));

export function pair(shape: string): v.GenericSchema<[number, number]> {
  const isPair = (value: unknown): boolean =>
    Array.isArray(value) && value.length === 2 && isNumberArray(value);
  return v.custom<[number, number]>(isPair, `two numbers, ${shape}`);
}
export const point = pair("[x, y]");

function isNumberArray(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const { length } = value as ArrayLike<unknown>;
  if (!Number.isSafeInteger(length) || length < 0) return false;
  // A typed array holds one type throughout.
  const checked = ArrayBuffer.isView(value) ? Math.min(length, 1) : length;
  for (let i = 0; i < checked; i++) {
    if (typeof (value as ArrayLike<unknown>)[i] !== "number") return false;
  }
  return true;
}
export const numbers = v.custom<ArrayLike<number>>(isNumberArray, "an array of numbers");

export function oneOf<const Words extends readonly string[]>(
  words: Words,
): v.PicklistSchema<Words, string> {
  return v.picklist(words, `one of ${words.map((word) => `"${word}"`).join(", ")}`);
}

export function fields<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, string> {
  return v.strictObject(entries, `an object with the fields ${Object.keys(entries).join(", ")}`);
}

function describe(value: unknown, depth = 0): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) {
    const kind = typeof value[0] === "string" ? "an array of text," : "an array";
    if (value.length > 4 || depth > 0) return `${kind} of length ${value.length}`;
    return `[${value.map((item) => describe(item, depth + 1)).join(", ")}]`;
  }
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function isAboutKey(issue: v.BaseIssue<unknown>): boolean {
  return issue.path?.at(-1)?.origin === "key";
}

function isUnknownField(issue: v.BaseIssue<unknown>): boolean {
  return isAboutKey(issue) && issue.expected === "never";
}

function explain(issue: v.BaseIssue<unknown>, name: string): string {
  const keys = (issue.path ?? []).map((item) => String(item.key));
  // The fields of an options object go by their own names.
  const fieldName = (path: string[]): string =>
    (name === "options" && path.length > 0 ? path : [name, ...path]).join(".");
  const field = fieldName(keys);
  if (!isAboutKey(issue)) return `${field} must be ${issue.message}; got ${describe(issue.input)}.`;
  const fault = isUnknownField(issue) ? "is not a known field" : "is missing";
  return `${field} ${fault}: ${fieldName(keys.slice(0, -1))} must be ${issue.message}.`;
}

/** Returns `value` as the schema reads it, or throws an Error that names the wrong field. */
export function check<Schema extends v.GenericSchema>(
  name: string,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  // A misspelt field is also a missing one, and the misspelling is the news.
  throw new Error(explain(result.issues.find(isUnknownField) ?? result.issues[0], name));
}
