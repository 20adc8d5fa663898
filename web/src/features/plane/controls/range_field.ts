import type { TemplateResult } from "lit/html.js";
import { entryField } from "../../../ui/controls/entry_field.js";
import { type Range, readRange } from "../range.js";

export function rangeField(
  range: Range | undefined,
  onChange: (range: Range | undefined) => void,
): TemplateResult {
  return entryField({
    name: "range",
    label: "Range",
    text: range?.join(" ") ?? "",
    placeholder: "automatic",
    accept: (typed) => onChange(readRange(typed)),
  });
}
