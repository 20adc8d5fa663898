import { AsyncDirective, directive } from "lit/async-directive.js";
import { live } from "lit/directives/live.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { clamp, messageOf } from "../../support/helpers.js";
import type { Limit } from "../../support/limit.js";
import type { Part } from "../parts.js";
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
  onChange(value: number): void;
  /** Lets the field be left empty, for an automatic value. */
  onClear?(): void;
  /** Says what that value is. */
  automatic?: string;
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

const discardEvent = "discard";

/** Drops the entries that were refused, so that every field shows its setting again. */
export function discardEntries(root: ParentNode): void {
  for (const input of root.querySelectorAll('[aria-invalid="true"]'))
    input.dispatchEvent(new Event(discardEvent));
}

/** Keeps what is typed until it is accepted. A refused entry stays, with its problem, to be mended. */
class NumberEntry extends AsyncDirective {
  #entry: { text: string; problem?: string } | undefined;
  /** The setting for which the entry was typed. */
  #setting = "";

  render(field: NumberField): TemplateResult {
    const { name, value, limit } = field;
    const setting = JSON.stringify([name, value, limit]);
    if (setting !== this.#setting) this.#entry = undefined;
    this.#setting = setting;
    const { text = value === undefined ? "" : typedNumber(value), problem } = this.#entry ?? {};

    const show = (entry?: { text: string; problem: string }): void => {
      this.#entry = entry;
      this.setValue(this.render(field));
    };
    const onInput = ({ target }: Event): void => {
      this.#entry = { ...this.#entry, text: (target as HTMLInputElement).value };
    };
    const onChange = ({ target }: Event): void => {
      const typed = (target as HTMLInputElement).value;
      try {
        if (field.onClear && typed.trim() === "") field.onClear();
        else field.onChange(readNumber(typed, field.label, limit));
        this.#entry = undefined;
      } catch (error) {
        show({ text: typed, problem: messageOf(error) });
      }
    };
    return html`<div class=${field.slider ? "field sliding" : "field"} data-part=${field.part ?? nothing}>
      <span aria-hidden="true">${field.label}</span>
      ${field.slider ? slider(field, field.slider) : nothing}
      <input
        type="text"
        name=${name}
        aria-label=${field.label}
        aria-invalid=${problem !== undefined}
        autocomplete="off"
        spellcheck="false"
        placeholder=${field.onClear ? field.automatic || "automatic" : nothing}
        .value=${live(text)}
        @input=${onInput}
        @change=${onChange}
        @discard=${() => show()}
      />
      <small class="problem" role="alert">${problem ?? nothing}</small>
    </div>`;
  }
}

const numberEntry = directive(NumberEntry);

export function numberField(field: NumberField): TemplateResult {
  return html`${numberEntry(field)}`;
}
