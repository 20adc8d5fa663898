import {
  type Attribute,
  type Settings,
  withAttribute,
  withFieldsFrom,
  withGroupsFrom,
} from "../figure/attributes.js";
import { type Figure, nameOf } from "../figure/figure.js";
import { fromStored, fromText } from "../figure/stored.js";
import { checkFigure, featureOf, loadedFeatures } from "./features.js";

// How a tag's attributes become a figure.

/** What the author has given. */
export interface Tag {
  /** The property `figure`. Unless it is set, the attribute `figure` is read. */
  property?: object | string;
  /** Those that count. Once the property is set, they are the ones that have changed since. */
  attributes: Record<string, string>;
}

const kindAttributes = ["view", "study", "picture"];

/** On a figure that does not take one of these, it is an error. */
export const commonAttributes = [
  "figure",
  ...kindAttributes,
  ...["formula", "penalty", "operator", "weight", "parameters", "within", "noise", "loss", "prior"],
  ...["rule", "scheme", "step", "chains", "seed", "start", "spread", "speed", "range", "show"],
];

/** They are applied in this order. */
export function figureAttributes(): string[] {
  const further = loadedFeatures().flatMap(({ furtherAttributes = [] }) => furtherAttributes);
  return [...new Set([...commonAttributes, ...further])];
}

/** Those of the names that set fields within a kind of figure, in order. */
function fieldAttributes(names: string[]): string[] {
  const setsFields = (name: string): boolean => !["figure", "view", "study"].includes(name);
  return figureAttributes().filter((name) => setsFields(name) && names.includes(name));
}

function attributeFor(settings: Settings, name: string): Attribute {
  const taken = featureOf(settings).attributes(settings);
  if (name in taken || !commonAttributes.includes(name)) return taken[name] ?? {};
  const names = Object.keys(taken).join(", ");
  throw new Error(
    `The attribute “${name}” does not apply to this figure, which takes ${names || "none"}.`,
  );
}

function withAttributes(settings: Settings, attributes: Tag["attributes"]): Settings {
  return fieldAttributes(Object.keys(attributes)).reduce(
    (changed, name) => withAttribute(changed, attributeFor(changed, name), name, attributes[name]),
    settings,
  );
}

/** The attributes come later than these settings, so they replace what cannot stand beside them. */
function withLaterAttributes(settings: Settings, attributes: Tag["attributes"]): Settings {
  const cleared = featureOf(settings).makeRoom?.(settings, attributes) ?? settings;
  return withAttributes(cleared, attributes);
}

function withKind(settings: Settings, { view, study, picture }: Tag["attributes"]): Settings {
  if (study !== undefined) return { ...settings, view: "study", study };
  const implied = picture === undefined ? "plane" : "image";
  return { ...settings, view: view ?? settings.view ?? implied };
}

function settingsIn(whole: object | string): Settings {
  return typeof whole === "string" ? fromText(whole) : fromStored(whole);
}

/** The figure that the tag describes. It throws an Error that names what is wrong. */
export function figureOfTag({ property, attributes }: Tag): Figure {
  if (property === undefined) {
    const settings = withKind(settingsIn(attributes.figure ?? {}), attributes);
    return checkFigure(withAttributes(settings, attributes));
  }
  const settings = withKind(settingsIn(property), {});
  const kind = withKind({}, attributes);
  const isAnotherKind =
    kindAttributes.some((name) => name in attributes) &&
    (kind.view !== settings.view || (kind.study ?? settings.study) !== settings.study);
  return checkFigure(withLaterAttributes(isAnotherKind ? kind : settings, attributes));
}

/** Where a removed attribute's part comes from: the rest of the tag or, if that is wrong, the defaults. */
function fallbackFor({ view, study }: Figure, tag: Tag): Figure {
  try {
    return figureOfTag(tag);
  } catch {
    return checkFigure(study ? { view, study } : { view });
  }
}

function withOwnParts(figure: Figure, tag: Tag, changed: string[]): Figure {
  const authors = (): Settings => ({ ...figureOfTag(tag) });
  let settings: Settings = { ...figure };
  for (const name of fieldAttributes(changed)) {
    const text: string | undefined = tag.attributes[name];
    const attribute = featureOf(settings).attributes(settings)[name];
    if (text === undefined) {
      if (!attribute) continue;
      const cleared = featureOf(settings).makeRoom?.(settings, { [name]: "" }) ?? settings;
      settings = withFieldsFrom(cleared, attribute, { ...fallbackFor(figure, tag) });
    } else if (attribute || !commonAttributes.includes(name)) {
      settings = withLaterAttributes(settings, { [name]: text });
    } else {
      // A weight does not suit a formula that the reader has typed, so the author's target returns.
      settings = withGroupsFrom(settings, attributeFor(authors(), name), authors());
    }
  }
  return checkFigure(settings);
}

/** The figure on screen, after these attributes were set or removed. The reader's other choices stay. */
export function changedFigure(figure: Figure, tag: Tag, changed: string[]): Figure {
  const mayChangeKind = changed.some((name) => kindAttributes.includes(name));
  if (mayChangeKind && nameOf(figureOfTag(tag)) !== nameOf(figure)) return figureOfTag(tag);
  try {
    return withOwnParts(figure, tag, changed);
  } catch {
    // If the tag as a whole is valid, it wins over what the reader chose.
    return figureOfTag(tag);
  }
}

/** The attributes that this figure reads. */
export function attributesOf(figure: Figure | undefined): string[] {
  if (!figure) return figureAttributes();
  const settings = { ...figure };
  return [...commonAttributes, ...Object.keys(featureOf(settings).attributes(settings))];
}
