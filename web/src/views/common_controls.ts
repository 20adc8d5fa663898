import { html, type TemplateResult } from "lit";
import { choice, numberField } from "../controls/fields.js";
import { type Limit, limits } from "../figure/limits.js";
import { type SchemeName, schemes } from "../schemes.js";

export function schemeChoice(
  value: SchemeName,
  offered: SchemeName[],
  onChange: (scheme: SchemeName) => void,
  disabled: SchemeName[] = [],
): TemplateResult {
  const { advice, source } = schemes[value];
  const options = Object.fromEntries(offered.map((name) => [name, schemes[name].label]));
  return html`${choice({
    part: "scheme",
    name: "scheme",
    label: "Scheme",
    value,
    options,
    disabled,
    onChange,
  })}
    <p class="hint" data-part="scheme">${advice} ${source && html`<cite>${source}</cite>`}</p>`;
}

export function smoothingField(
  value: number | undefined,
  onChange: (smoothing?: number) => void,
): TemplateResult {
  const field = { name: "smoothing", label: "MYULA λ", limit: limits.step };
  return numberField({ ...field, value, onChange, onClear: () => onChange(undefined) });
}

export function seedField(value: number, onChange: (seed: number) => void): TemplateResult {
  return numberField({ name: "seed", label: "Seed", value, limit: limits.seed, onChange });
}

export function stepField(
  value: number,
  slider: [number, number],
  onChange: (step: number) => void,
): TemplateResult {
  return numberField({
    part: "step",
    name: "step",
    label: "Step τ",
    value,
    limit: limits.step,
    slider,
    onChange,
  });
}

export function chainsField(
  value: number,
  limit: Limit,
  onChange: (chains: number) => void,
): TemplateResult {
  const slider: [number, number] = [limit.min, limit.max];
  return numberField({
    part: "chains",
    name: "chains",
    label: "Chains",
    value,
    limit,
    slider,
    onChange,
  });
}
