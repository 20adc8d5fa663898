import type { LangevinLabElement } from "../../wasm/src/types.js";
import { sameJson } from "../src/support/helpers.js";
import type { TagAttributes } from "./tag_text.js";

type Fields = Record<string, unknown>;

/** The fields that have an attribute, in the order in which a tag lists them. A list is written with spaces. */
const attributed = [
  ...["parameters", "within", "pointer", "rule", "schemes", "scheme", "step", "chains"],
  ...["start", "spread", "seed", "speed", "range", "show"],
];

/** Every attribute that a figure's fields give, also those that hold a default. */
export function attributeTexts(figure: Fields): TagAttributes {
  const texts = attributed
    .filter((field) => figure[field] !== undefined)
    .map((field) => [field === "schemes" ? "scheme" : field, [figure[field]].flat().join(" ")]);
  const { formula } = Object(figure.target);
  return { ...(formula !== undefined && { formula }), ...Object.fromEntries(texts) };
}

/** The attribute that says which kind of figure it is. */
function kindOf({ view, study, picture }: Fields): TagAttributes {
  if (view === "plane") return {};
  if (view === "study") return { study: String(study) };
  return view === "image" ? { picture: String(picture) } : { view: String(view) };
}

/** An element that is in no page fills in the defaults, and runs nothing. */
function defaultsOf({ view, study, picture, rule }: Fields): Fields {
  const element: LangevinLabElement = document.createElement("langevin-lab");
  element.figure = JSON.stringify({ view, study, picture, schemes: rule ? ["rule"] : undefined });
  return element.figure as unknown as Fields;
}

/** A tag for this figure. Defaults are left out, and fields without an attribute go into `figure`. */
export function attributesFor(given: Fields): TagAttributes {
  // A rule that is not running would start to, if it stood in the tag.
  const runsRule = [given.schemes].flat().includes("rule");
  const figure: Fields = { ...given, rule: runsRule ? given.rule : undefined };
  const defaults = defaultsOf(figure);
  const [texts, usual] = [figure, defaults].map(attributeTexts);
  const isWritten = (field: string): boolean =>
    attributed.includes(field) || (field === "target" && "formula" in texts);
  const rest = Object.entries(figure).filter(
    ([field, value]) => !isWritten(field) && !sameJson(value, defaults[field]),
  );
  return {
    ...kindOf(figure),
    ...Object.fromEntries(Object.entries(texts).filter(([name, text]) => text !== usual[name])),
    ...(rest.length > 0 && { figure: JSON.stringify(Object.fromEntries(rest)) }),
  };
}
