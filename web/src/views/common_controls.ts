import { html, type TemplateResult } from "lit";
import { choice, numberField } from "../controls/fields.js";
import { limits } from "../figure/limits.js";
import { type SchemeName, schemes } from "../schemes.js";
import { keysOf } from "../support.js";

export function schemeChoice(
  value: SchemeName,
  disabled: SchemeName[],
  onChange: (scheme: SchemeName) => void,
): TemplateResult {
  const options = Object.fromEntries(keysOf(schemes).map((name) => [name, schemes[name].label]));
  return html`${choice({ name: "scheme", label: "Scheme", value, options, disabled, onChange })}
    <p class="hint">${schemes[value].advice}</p>`;
}

export function seedField(value: number, onChange: (seed: number) => void): TemplateResult {
  return numberField({ name: "seed", label: "Seed", value, limit: limits.seed, onChange });
}
