import type { Limit } from "../support/limit.js";
import { readNumber } from "../ui/controls/numbers.js";

/** A figure's fields, not yet checked. */
export type Settings = Record<string, unknown>;

/** Reads an attribute's text, or throws an Error that names the attribute. */
type Reader = (text: string, name: string) => unknown;

/** The fields that an attribute sets, such as "model.weight", and how each is read. */
export type Attribute = Record<string, Reader>;

/** By their names. */
export type Attributes = Record<string, Attribute>;

export const asText: Reader = (text) => text;

export function asWords(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function asNumber(limit: Limit): Reader {
  return (text, name) => readNumber(text, name, limit);
}

/** Attributes that each set the number of their own name. */
export function numberAttributes(limits: Record<string, Limit>): Attributes {
  return Object.fromEntries(
    Object.entries(limits).map(([name, limit]) => [name, { [name]: asNumber(limit) }]),
  );
}

function withField(settings: Settings, field: string, value: unknown): Settings {
  const [name, inner] = field.split(".");
  return { ...settings, [name]: inner ? { ...Object(settings[name]), [inner]: value } : value };
}

function fieldOf(settings: Settings, field: string): unknown {
  const [name, inner] = field.split(".");
  return inner ? Object(settings[name])[inner] : settings[name];
}

export function withAttribute(
  settings: Settings,
  attribute: Attribute,
  name: string,
  text: string,
): Settings {
  return Object.entries(attribute).reduce(
    (changed, [field, read]) => withField(changed, field, read(text, name)),
    settings,
  );
}

/** The attribute's fields take the values that they have in `source`. */
export function withFieldsFrom(
  settings: Settings,
  attribute: Attribute,
  source: Settings,
): Settings {
  return Object.keys(attribute).reduce(
    (changed, field) => withField(changed, field, fieldOf(source, field)),
    settings,
  );
}

/** The same for the whole groups of its fields, such as "target" for "target.weight". */
export function withGroupsFrom(
  settings: Settings,
  attribute: Attribute,
  source: Settings,
): Settings {
  const groups = Object.keys(attribute).map((field) => field.split(".")[0]);
  return { ...settings, ...Object.fromEntries(groups.map((group) => [group, source[group]])) };
}
