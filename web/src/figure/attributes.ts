import { readNumber } from "../controls/numbers.js";
import { type Limit, limits } from "./limits.js";
import { fromText } from "./stored.js";

type Settings = Record<string, unknown>;
type Apply = (settings: Settings, text: string, name: string) => Settings;

function words(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function within(settings: Settings, group: "target" | "model", change: Settings): Settings {
  return { ...settings, [group]: { ...(settings[group] as object), ...change } };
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
  weight: (settings, text, name) =>
    within(settings, settings.view === "image" ? "model" : "target", {
      weight: readNumber(text, name, limits.weight),
    }),
  noise: (settings, text, name) =>
    within(settings, "model", { noise: readNumber(text, name, limits.noise) }),
  scheme: (settings, text) => ({
    ...settings,
    ...(settings.view === "image" ? { scheme: text } : { schemes: words(text) }),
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

/** The settings that an element's attributes describe. They are not yet checked as a whole. */
export function fromAttributes(element: Element): Settings {
  const whole = element.getAttribute("figure");
  let settings = whole === null ? {} : fromText(whole);
  for (const [name, apply] of Object.entries(attributes)) {
    const text = element.getAttribute(name);
    if (text !== null) settings = apply(settings, text, name);
  }
  return settings;
}
