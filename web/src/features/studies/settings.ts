import * as v from "valibot";
import { check, fields, oneOf } from "../../../../wasm/src/check.js";
import { type Attributes, asNumber, asText } from "../../figure/attributes.js";
import { showAttribute, showField } from "../../figure/panels.js";
import { keysOf } from "../../support/helpers.js";
import { ranged } from "../../support/limit.js";
import { studies } from "./index.js";
import type { Control, Settings } from "./study.js";

const studyName = oneOf(keysOf(studies));
const study = fields({
  view: v.literal("study"),
  study: studyName,
  settings: v.optional(v.unknown(), {}),
  show: showField("study"),
});

function schemaOf(control: Control): v.GenericSchema {
  if ("limit" in control) return ranged(control.limit);
  if ("options" in control) return oneOf(keysOf(control.options));
  const known = keysOf(control.several);
  const isList = (value: unknown): boolean =>
    typeof value === "string" &&
    value.split(" ").every((word, i, all) => known.includes(word) && all.indexOf(word) === i);
  return v.custom(isList, `some of ${known.join(", ")}, with spaces between them`);
}

function settingsFor(controls: Record<string, Control>): v.GenericSchema<unknown, Settings> {
  const entries = Object.entries(controls).map(([name, control]) => [
    name,
    v.optional(schemaOf(control), control.value),
  ]);
  return fields(Object.fromEntries(entries)) as v.GenericSchema<unknown, Settings>;
}

export type StudyFigure = v.InferOutput<typeof study> & { settings: Settings };

export function checkStudy(value: object): StudyFigure {
  const figure = check("figure", study, value);
  const schema = settingsFor(studies[figure.study].controls);
  return { ...figure, settings: check("figure.settings", schema, figure.settings) };
}

/** Each of a study's controls is also an attribute. */
export function studyAttributes({ study: name }: { study?: unknown }): Attributes {
  const { controls } = studies[check("figure.study", studyName, name)];
  const ofControls = Object.fromEntries(
    Object.entries(controls).map(([field, control]) => [
      field,
      { [`settings.${field}`]: "limit" in control ? asNumber(control.limit) : asText },
    ]),
  );
  return { ...ofControls, ...showAttribute("study") };
}
