import { checkPlane, type PlaneFigure } from "../src/features/plane/settings.js";
import type { Figure } from "../src/figure/figure.js";
import { toCode } from "../src/figure/stored.js";
import { sameJson } from "../src/support/helpers.js";
import type { TagAttributes } from "./tag_text.js";

/** The attribute of each field that has one. A list is written with spaces. */
const attributeNames: Partial<Record<keyof PlaneFigure, string>> = {
  parameters: "parameters",
  within: "within",
  rule: "rule",
  schemes: "scheme",
  step: "step",
  chains: "chains",
  start: "start",
  spread: "spread",
  seed: "seed",
  speed: "speed",
  range: "range",
  show: "show",
};

/** Every attribute of a plane figure, also those that hold a default. */
export function planeTexts(figure: PlaneFigure): TagAttributes {
  const texts = Object.entries(attributeNames).map(([field, name]) => [
    name,
    [figure[field as keyof PlaneFigure] ?? []].flat().join(" "),
  ]);
  return {
    formula: "formula" in figure.target ? figure.target.formula : "",
    ...Object.fromEntries(texts),
  };
}

/** Only what differs from the defaults is written. Fields without an attribute go into `figure`. */
function planeAttributes(given: PlaneFigure): TagAttributes {
  // A rule that is not running would start to, if it stood in the tag.
  const figure = { ...given, rule: given.schemes.includes("rule") ? given.rule : undefined };
  const defaults = checkPlane({ view: "plane", schemes: [figure.rule ? "rule" : "explicit"] });
  const texts = planeTexts(figure);
  const usual = planeTexts(defaults);
  const rest = Object.entries(figure).filter(
    ([field, value]) =>
      !(field in attributeNames || (field === "target" && texts.formula)) &&
      !sameJson(value, defaults[field as keyof PlaneFigure]),
  );
  return {
    ...Object.fromEntries(Object.entries(texts).filter(([name, text]) => text !== usual[name])),
    ...(rest.length > 0 && { figure: JSON.stringify(Object.fromEntries(rest)) }),
  };
}

/** The attributes of a tag that gives this figure. */
export function attributesFor(figure: Figure & { show?: string[] }): TagAttributes {
  if (figure.view === "plane") return planeAttributes(figure as PlaneFigure);
  const { show, ...rest } = figure;
  return { figure: toCode(rest), ...(show && { show: show.join(" ") }) };
}
