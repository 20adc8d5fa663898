import { live } from "lit/directives/live.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { clamp, keysOf, messageOf } from "../../support/helpers.js";
import type { Limit } from "../../support/limit.js";
import type { Part } from "../parts.js";
import { readNumber, typedNumber } from "./numbers.js";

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
      .selected=${value === field.value}
      ?disabled=${field.disabled?.includes(value)}
    >${field.options[value]}</option>`;
  const values = keysOf(field.options);
  const group = (heading: string): TemplateResult =>
    html`<optgroup label=${heading}>${values.filter((value) => field.groupOf?.(value) === heading).map(option)}</optgroup>`;
  const options = field.groupOf
    ? [...new Set(values.map(field.groupOf))].map(group)
    : values.map(option);
  return html`<label class="field" data-part=${field.part ?? nothing}>
    <span>${field.label}</span>
    <select name=${field.name} @change=${onChange}>${options}</select>
  </label>`;
}

export interface NumberField {
  part?: Part;
  name: string;
  label: string;
  value: number | undefined;
  /** What may be typed. */
  limit: Limit;
  /** The ends of a slider, if there is to be one. It is logarithmic if both are positive. */
  slider?: [low: number, high: number];
  onChange(value: number): void;
  /** Lets the field be left empty, for an automatic value. */
  onClear?(): void;
  /** Says what that value is. */
  automatic?: string;
}

/** Shows what is wrong with an entry beside it, and leaves the entry to be mended. */
function showProblem(event: Event, message: string): void {
  const field = (event.target as HTMLElement).closest(".field");
  field?.querySelector("[type=text]")?.setAttribute("aria-invalid", String(message !== ""));
  field?.querySelector(".problem")?.replaceChildren(message);
}

function slider(field: NumberField, [low, high]: [number, number]): TemplateResult {
  const log = low > 0;
  const position = (value: number): number => (log ? Math.log10(value) : value);
  // In powers of ten. Every round power is a stop.
  const stride = high > 1000 * low ? 0.1 : 0.025;
  const onInput = (event: Event): void => {
    const at = (event.target as HTMLInputElement).valueAsNumber;
    const value = clamp(
      log ? Number((10 ** at).toPrecision(2)) : Number(at.toPrecision(6)),
      low,
      high,
    );
    showProblem(event, "");
    field.onChange(field.limit.whole ? Math.round(value) : value);
  };
  return html`<input
    type="range"
    aria-label=${field.label}
    aria-valuetext=${typedNumber(field.value ?? low)}
    min=${log ? Math.floor(position(low) / stride) * stride : low}
    max=${log ? position(high) + 0.999 * stride : high}
    step=${log ? stride : field.limit.whole ? 1 : (high - low) / 100}
    .value=${String(position(Math.max(field.value ?? low, low)))}
    @input=${onInput}
  />`;
}

export function numberField(field: NumberField): TemplateResult {
  const onChange = (event: Event): void => {
    try {
      const text = (event.target as HTMLInputElement).value;
      if (field.onClear && text.trim() === "") field.onClear();
      else field.onChange(readNumber(text, field.label, field.limit));
      showProblem(event, "");
    } catch (error) {
      showProblem(event, messageOf(error));
    }
  };
  return html`<div class=${field.slider ? "field sliding" : "field"} data-part=${field.part ?? nothing}>
    <span aria-hidden="true">${field.label}</span>
    ${field.slider ? slider(field, field.slider) : nothing}
    <input
      type="text"
      name=${field.name}
      aria-label=${field.label}
      autocomplete="off"
      spellcheck="false"
      placeholder=${field.onClear ? field.automatic || "automatic" : nothing}
      .value=${field.value === undefined ? "" : typedNumber(field.value)}
      @change=${onChange}
    />
    <small class="problem" role="alert"></small>
  </div>`;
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
  return html`<div class="field" data-part=${part} role="group" aria-label=${label}>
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
