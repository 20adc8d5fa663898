import type { Setting } from "core:catalogue";
import type { TemplateResult } from "lit/html.js";
import { declaredLimit } from "../figure/limits.js";
import { choice } from "../ui/controls/fields.js";
import { type NumberField, numberField } from "../ui/controls/number_field.js";

// Controls that follow from a setting as the core declares it.

export function declaredChoice<Word extends string>(
  name: string,
  { label, words }: Setting,
  value: Word,
  onChange: (word: Word) => void,
): TemplateResult {
  const options = words.map((word) => [word, word[0].toUpperCase() + word.slice(1)]);
  return choice({ name, label, value, options: Object.fromEntries(options), onChange });
}

export function declaredField(
  setting: Setting,
  field: Omit<NumberField, "label" | "limit"> & Partial<NumberField>,
): TemplateResult {
  return numberField({
    label: setting.label,
    limit: declaredLimit(setting),
    automatic: setting.automatic,
    ...field,
  });
}
