import catalogue from "core:catalogue";
import { hasFormula } from "../../../wasm/src/schemas.js";
import type { Limit } from "../support/limit.js";
import { readNumber } from "../ui/controls/numbers.js";
import { declaredLimit, limits } from "./limits.js";
import { fromStored, fromText } from "./stored.js";

type Settings = Record<string, unknown>;
type Apply = (settings: Settings, text: string, name: string) => Settings;

function words(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function within(settings: Settings, group: "target" | "model", change: Settings): Settings {
  return { ...settings, [group]: { ...(settings[group] as object), ...change } };
}

function hasModel({ view }: Settings): boolean {
  return view === "image" || view === "regression";
}

function limitOf({ view }: Settings, name: "noise" | "weight"): Limit {
  return view === "regression" ? declaredLimit(catalogue.regression[name]) : limits[name];
}

const asText: Apply = (settings, text, name) => ({ ...settings, [name]: text });
const asNumber =
  (limit: Limit): Apply =>
  (settings, text, name) => ({ ...settings, [name]: readNumber(text, name, limit) });
const inTarget: Apply = (settings, text, name) => within(settings, "target", { [name]: text });

/** Applied in this order, on top of the attribute `figure`. */
const attributes: Record<string, Apply> = {
  view: asText,
  study: (settings, study) => ({ ...settings, view: "study", study }),
  picture: (settings, picture) => ({ view: "image", ...settings, picture }),
  formula: (settings, formula) => ({ ...settings, target: { formula } }),
  penalty: inTarget,
  operator: inTarget,
  weight(settings, text, name) {
    const weight = readNumber(text, name, limitOf(settings, "weight"));
    const changed = within(settings, hasModel(settings) ? "model" : "target", { weight });
    return settings.view === "image" ? { ...changed, estimateWeight: false } : changed;
  },
  noise: (settings, text, name) =>
    within(settings, "model", { noise: readNumber(text, name, limitOf(settings, "noise")) }),
  scheme: (settings, text) => ({
    ...settings,
    ...(hasModel(settings) ? { scheme: text } : { schemes: words(text) }),
  }),
  step: asNumber(limits.step),
  chains: asNumber(limits.chains),
  seed: asNumber(limits.seed),
  start: (settings, text, name) => ({
    ...settings,
    start: words(text).map((word) => readNumber(word, name, limits.coordinate)),
  }),
  speed: (settings, text, name) =>
    (text === "max" ? asText : asNumber(limits.speed))(settings, text, name),
};

export const figureAttributes = ["figure", ...Object.keys(attributes)];

/** Drops what an attribute replaces, where the two could not stand together. */
function makeRoom(settings: Settings, name: string, text: string): Settings {
  const views: Record<string, string | undefined> = {
    view: text,
    study: "study",
    picture: "image",
  };
  const view = views[name];
  const isAnother =
    view && (view !== (settings.view ?? "plane") || (name === "study" && text !== settings.study));
  if (isAnother) return {};
  const isBuiltIn = name === "penalty" || name === "operator";
  return isBuiltIn && hasFormula(settings.target) ? { ...settings, target: {} } : settings;
}

/**
 * Where an element's settings come from: its attributes or, once that has been set, its property
 * `figure` with the attributes that have changed since.
 */
export class FigureSource {
  #property: object | string | undefined;
  readonly #changedSince = new Set<string>();

  setProperty(value: object | string | undefined): void {
    this.#property = value ?? undefined;
    this.#changedSince.clear();
  }

  noteAttribute(name: string): void {
    if (name === "figure") this.setProperty(undefined);
    else this.#changedSince.add(name);
  }

  /** They are not yet checked as a whole. */
  read(element: Element): Settings {
    const whole = this.#property ?? element.getAttribute("figure") ?? {};
    const given = Object.keys(attributes).flatMap((name) => {
      const text = element.getAttribute(name);
      const counts = this.#property === undefined || this.#changedSince.has(name);
      return text !== null && counts ? [{ name, text }] : [];
    });
    let settings = typeof whole === "string" ? fromText(whole) : fromStored(whole);
    if (this.#property !== undefined) {
      for (const { name, text } of given) settings = makeRoom(settings, name, text);
    }
    for (const { name, text } of given) settings = attributes[name](settings, text, name);
    return settings;
  }
}
