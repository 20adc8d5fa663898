import * as v from "valibot";

// Checks of types and field names. Each schema's message completes "<field> must be …".

export const flag = v.boolean("true or false");
export const number = v.number("a number");
export const wholeNumber = v.pipe(v.number("a whole number"), v.safeInteger("a whole number"));

function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const { length } = value as ArrayLike<unknown>;
  return Number.isSafeInteger(length) && length >= 0;
}

/** Such as a table's column of text, which is wrong as a whole. */
function isText(items: ArrayLike<unknown>): boolean {
  return (
    Array.isArray(items) && items.length > 0 && items.every((item) => typeof item === "string")
  );
}

/** The index of the first item that is not a number, or -1. */
function firstNonNumber(items: ArrayLike<unknown>): number {
  // A typed array holds one type throughout.
  const checked = ArrayBuffer.isView(items) ? Math.min(items.length, 1) : items.length;
  for (let i = 0; i < checked; i++) if (typeof items[i] !== "number") return i;
  return -1;
}

/** Reports an item that is not a number by its index. */
const everyItemIsNumber = v.rawCheck<ArrayLike<number>>(({ dataset, addIssue }) => {
  if (!dataset.typed) return;
  const items = dataset.value;
  const key = firstNonNumber(items);
  if (key < 0) return;
  const value = items[key];
  addIssue({
    message: "a number",
    path: [{ type: "unknown", origin: "value", input: items, key, value }],
  });
});

export const numbers = v.pipe(
  v.custom<ArrayLike<number>>(
    (value) => isArrayLike(value) && !isText(value),
    "an array of numbers",
  ),
  everyItemIsNumber,
);

/** Takes a typed array too, and returns a plain one. */
export function pair(shape: string): v.GenericSchema<ArrayLike<number>, [number, number]> {
  return v.pipe(
    v.custom<ArrayLike<number>>(
      (value) => isArrayLike(value) && value.length === 2,
      `two numbers, ${shape}`,
    ),
    everyItemIsNumber,
    v.transform((items): [number, number] => [items[0], items[1]]),
  );
}
export const point = pair("[x, y]");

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
  if (ArrayBuffer.isView(value) && isArrayLike(value)) return `an array of length ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function isAboutKey(issue: v.BaseIssue<unknown>): boolean {
  return issue.path?.at(-1)?.origin === "key";
}

function isUnknownField(issue: v.BaseIssue<unknown>): boolean {
  return isAboutKey(issue) && issue.expected === "never";
}

function explain(issue: v.BaseIssue<unknown>, name: string): string {
  const path = issue.path ?? [];
  // One of many numbers is named as the core names it, such as features[0][3].
  const isIndex = (key: unknown): boolean => issue.type === "raw_check" && typeof key === "number";
  const steps = path.map(({ key }) => (isIndex(key) ? `[${key}]` : `.${String(key)}`));
  // The fields of an options object go by their own names.
  const fieldName = (some: string[]): string => [name, ...some].join("").replace(/^options\./, "");
  const field = fieldName(steps);
  if (!isAboutKey(issue)) {
    const value = path.length > 0 ? path[path.length - 1].value : issue.input;
    return `${field} must be ${issue.message}; got ${describe(value)}.`;
  }
  const fault = isUnknownField(issue) ? "is not a known field" : "is missing";
  return `${field} ${fault}: ${fieldName(steps.slice(0, -1))} must be ${issue.message}.`;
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
