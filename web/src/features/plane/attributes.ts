import { hasFormula } from "../../../../wasm/src/schemas.js";
import {
  type Attributes,
  asNumber,
  asText,
  asWords,
  numberAttributes,
  type Settings,
} from "../../figure/attributes.js";
import { limits } from "../../figure/limits.js";

const { step, chains, seed, speed, coordinate, weight } = limits;

const ofSplitTarget: Attributes = {
  penalty: { "target.penalty": asText },
  operator: { "target.operator": asText },
  weight: { "target.weight": asNumber(weight) },
};

export function planeAttributes({ target }: Settings): Attributes {
  return {
    formula: { target: (formula) => ({ formula }) },
    ...(hasFormula(target) ? {} : ofSplitTarget),
    scheme: { schemes: asWords },
    ...numberAttributes({ step, chains, seed }),
    start: { start: (text, name) => asWords(text).map((word) => asNumber(coordinate)(word, name)) },
    speed: { speed: (text, name) => (text === "max" ? text : asNumber(speed)(text, name)) },
  };
}

/** A penalty or an operator asks for a built-in target. */
export function makeRoom(settings: Settings, attributes: Record<string, string>): Settings {
  const isBuiltIn = "penalty" in attributes || "operator" in attributes;
  return isBuiltIn && hasFormula(settings.target) ? { ...settings, target: {} } : settings;
}
