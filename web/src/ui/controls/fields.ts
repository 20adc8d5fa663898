import { live } from "lit/directives/live.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { keysOf } from "../../support/helpers.js";
import type { Part } from "../parts.js";

export interface Choice<Value extends string> {
  part?: Part;
  name: string;
  label: string;
  value: Value;
  options: Partial<Record<Value, string>>;
  disabled?: Value[];
  /** The heading under which an option stands. */
  groupOf?(value: Value): string;
  onChange(value: Value): void;
}

export function choice<Value extends string>(field: Choice<Value>): TemplateResult {
  const onChange = (event: Event): void =>
    field.onChange((event.target as HTMLSelectElement).value as Value);
  const option = (value: Value): TemplateResult =>
    html`<option
      value=${value}
      .selected=${live(value === field.value)}
      ?disabled=${field.disabled?.includes(value)}
    >${field.options[value]}</option>`;
  const values = keysOf(field.options);
  const group = (heading: string): TemplateResult =>
    html`<optgroup label=${heading}>${values.filter((value) => field.groupOf?.(value) === heading).map(option)}</optgroup>`;
  const options = field.groupOf
    ? [...new Set(values.map(field.groupOf))].map(group)
    : values.map(option);
  return html`<label class="field" part="field" data-part=${field.part ?? nothing}>
    <span>${field.label}</span>
    <select name=${field.name} @change=${onChange}>${options}</select>
  </label>`;
}

export interface Tick {
  name: string;
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function ticks(part: Part, label: string, options: Tick[]): TemplateResult {
  const tick = (option: Tick): TemplateResult =>
    html`<label><input
      type="checkbox"
      name=${option.name}
      .checked=${live(option.checked)}
      ?disabled=${option.disabled}
      @change=${(event: Event) => option.onChange((event.target as HTMLInputElement).checked)}
    />${option.label}</label>`;
  return html`<div class="field" part="field" data-part=${part} role="group" aria-label=${label}>
    <span aria-hidden="true">${label}</span>
    <div class="ticks">${options.map(tick)}</div>
  </div>`;
}

export function more(...fields: unknown[]): TemplateResult {
  return html`<details data-part="more">
    <summary>More settings</summary>
    <div class="fields">${fields}</div>
  </details>`;
}
