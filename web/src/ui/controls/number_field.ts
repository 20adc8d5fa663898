import { html, type TemplateResult } from "lit/html.js";
import { clamp } from "../../support/helpers.js";
import type { Limit } from "../../support/limit.js";
import type { Part } from "../parts.js";
import { entryField } from "./entry_field.js";
import { readNumber, typedNumber } from "./numbers.js";

export interface NumberField {
  part?: Part;
  name: string;
  label: string;
  value: number | undefined;
  /** What may be typed. */
  limit: Limit;
  /** The ends of a slider, if there is to be one. It is logarithmic if both are positive. */
  slider?: [low: number, high: number];
  /** The distance between the stops of a slider that is linear whatever its ends are. */
  stride?: number;
  onChange(value: number): void;
  /** Lets the field be left empty, for an automatic value. */
  onClear?(): void;
  /** Says what that value is. */
  automatic?: string;
}

function slider(field: NumberField, [low, high]: [number, number]): TemplateResult {
  const log = low > 0 && !field.stride;
  const position = (value: number): number => (log ? Math.log10(value) : value);
  // In powers of ten. Every round power is a stop.
  const stride = high > 1000 * low ? 0.1 : 0.025;
  const onInput = (event: Event): void => {
    const at = (event.target as HTMLInputElement).valueAsNumber;
    const value = clamp(
      log ? Number((10 ** at).toPrecision(2)) : Number(at.toPrecision(12)),
      low,
      high,
    );
    field.onChange(field.limit.whole ? Math.round(value) : value);
  };
  return html`<input
    type="range"
    part="slider"
    aria-label=${field.label}
    aria-valuetext=${typedNumber(field.value ?? low)}
    min=${log ? Math.floor(position(low) / stride) * stride : low}
    max=${log ? position(high) + 0.999 * stride : high}
    step=${log ? stride : (field.stride ?? (field.limit.whole ? 1 : (high - low) / 100))}
    .value=${String(position(Math.max(field.value ?? low, low)))}
    @input=${onInput}
  />`;
}

export function numberField(field: NumberField): TemplateResult {
  const { part, name, label, value, limit, onClear } = field;
  return entryField({
    part,
    name,
    label,
    text: value === undefined ? "" : typedNumber(value),
    conditions: limit,
    placeholder: onClear && (field.automatic || "automatic"),
    slider: field.slider && slider(field, field.slider),
    accept: (typed) =>
      onClear && typed.trim() === "" ? onClear() : field.onChange(readNumber(typed, label, limit)),
  });
}
