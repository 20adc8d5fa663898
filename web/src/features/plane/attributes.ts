import { check } from "../../../../wasm/src/check.js";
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
import { showAttribute } from "../../figure/panels.js";
import { schemeAmong } from "../../shared/declared_settings.js";
import { planeSchemes } from "../../shared/plane_schemes.js";
import { readRange } from "./range.js";

const { step, chains, seed, speed, spread, coordinate, weight } = limits;

const ofSplitTarget: Attributes = {
  penalty: { "target.penalty": asText },
  operator: { "target.operator": asText },
  weight: { "target.weight": asNumber(weight) },
};
const unlessEmpty = (text: string): string | undefined => (text.trim() ? text : undefined);
const ofFormula: Attributes = {
  parameters: { parameters: unlessEmpty },
  within: { within: unlessEmpty },
  pointer: { pointer: (text) => (text.trim() ? asWords(text) : undefined) },
};

/** On the line, one number is enough. */
function readStart(text: string, name: string): number[] {
  const numbers = asWords(text).map((word) => asNumber(coordinate)(word, name) as number);
  return numbers.length === 1 ? [numbers[0], 0] : numbers;
}

export function planeAttributes({ target, schemes }: Settings): Attributes {
  // `rule` is applied first. It stays in the figure, beside the schemes that `scheme` names.
  const runsRule = Array.isArray(schemes) && schemes.includes("rule");
  const readSchemes = (text: string): string[] => {
    const named = asWords(text).map((word) => check("scheme", schemeAmong(planeSchemes), word));
    return runsRule && !named.includes("rule") ? ["rule", ...named] : named;
  };
  const withRule = (): unknown => (runsRule ? schemes : ["rule"]);
  return {
    formula: { target: (formula) => ({ formula }) },
    ...(hasFormula(target) ? ofFormula : ofSplitTarget),
    rule: { rule: dedented, schemes: withRule },
    scheme: { schemes: readSchemes },
    ...numberAttributes({ step, chains, seed, spread }),
    start: { start: readStart },
    speed: { speed: (text, name) => (text === "max" ? text : asNumber(speed)(text, name)) },
    range: { range: readRange },
    ...showAttribute("plane"),
  };
}

/** A rule of several lines is indented with its tag, which the editor should not show. */
function dedented(text: string): string {
  const [first, ...others] = text.trimEnd().split("\n");
  const indents = others.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const common = Math.min(...indents);
  return [first, ...others.map((line) => line.slice(common))].join("\n").trimStart();
}

/** A penalty or an operator asks for a built-in target. */
export function makeRoom(settings: Settings, attributes: Record<string, string>): Settings {
  const isBuiltIn = "penalty" in attributes || "operator" in attributes;
  if (!isBuiltIn || !hasFormula(settings.target)) return settings;
  const { parameters, within, pointer, ...rest } = settings;
  return { ...rest, target: {} };
}
