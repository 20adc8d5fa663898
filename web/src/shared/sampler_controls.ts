import catalogue from "core:catalogue";
import { html, type TemplateResult } from "lit/html.js";
import { limits } from "../figure/limits.js";
import type { Limit } from "../support/limit.js";
import { choice } from "../ui/controls/fields.js";
import { numberField } from "../ui/controls/number_field.js";
import { fullLabel, type SchemeName, schemes } from "../ui/schemes.js";
import { declaredChoice, declaredField } from "./declared_controls.js";
import { tunedValue, tuningOf } from "./samplers.js";

export function schemeChoice<Name extends SchemeName>(
  value: Name,
  offered: Name[],
  onChange: (scheme: Name) => void,
  { disabled = [], entries = schemes }: { disabled?: Name[]; entries?: typeof schemes } = {},
): TemplateResult {
  const { advice, source } = entries[value];
  const options = Object.fromEntries(
    offered.map((name) => [name, fullLabel(entries[name])]),
  ) as Record<Name, string>;
  return html`${choice({
    part: "scheme",
    name: "scheme",
    label: "Scheme",
    value,
    options,
    disabled,
    groupOf: (name) => schemes[name].group,
    onChange,
  })}
    <p class="hint" data-part="scheme">${advice} ${source && html`<cite>${source}</cite>`}</p>`;
}

/** A field for every setting of these schemes but the step. Left empty, it is automatic. */
export function tuningFields(
  chosen: SchemeName[],
  figure: object,
  edit: (change: object) => void,
): unknown[] {
  const byField = new Map(chosen.flatMap(tuningOf).map((tuning) => [tuning.field, tuning]));
  return [...byField].map(([field, tuning]) => {
    const { setting, limit, fallback } = tuning;
    const value = tunedValue(figure, tuning);
    const onChange = (changed?: number | string): void => edit({ [field]: changed });
    if (setting.kind === "word")
      return declaredChoice(field, setting, String(value ?? setting.words[0]), onChange);
    return declaredField(setting, {
      name: field,
      limit,
      value: value as number | undefined,
      automatic: fallback ? String(fallback) : setting.automatic,
      onChange,
      onClear: onChange,
    });
  });
}

export function seedField(value: number, onChange: (seed: number) => void): TemplateResult {
  return numberField({ name: "seed", label: "Seed", value, limit: limits.seed, onChange });
}

export function stepField(
  value: number,
  slider: [number, number],
  onChange: (step: number) => void,
): TemplateResult {
  return declaredField(catalogue.sampler.step, {
    part: "step",
    name: "step",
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
