import { AsyncDirective, directive } from "lit/async-directive.js";
import { live } from "lit/directives/live.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { messageOf } from "../../support/helpers.js";
import type { Part } from "../parts.js";

export interface EntryField {
  part?: Part;
  name: string;
  label: string;
  /** The setting, as the field shows it. */
  text: string;
  /** What else a refused entry depends on. It is dropped when this changes. */
  conditions?: unknown;
  placeholder?: string;
  /** It stands between the label and the text. */
  slider?: TemplateResult;
  /** Takes what was typed, or throws an Error that says what is wrong with it. */
  accept(typed: string): void;
}

const discardEvent = "discard";

/** Drops the entries that were refused, so that every field shows its setting again. */
export function discardEntries(root: ParentNode): void {
  for (const input of root.querySelectorAll('[aria-invalid="true"]'))
    input.dispatchEvent(new Event(discardEvent));
}

/** Keeps what is typed until it is accepted. A refused entry stays, with its problem, to be mended. */
class Entry extends AsyncDirective {
  #entry: { text: string; problem?: string } | undefined;
  /** The setting for which the entry was typed. */
  #setting = "";

  render(field: EntryField): TemplateResult {
    const setting = JSON.stringify([field.name, field.text, field.conditions]);
    if (setting !== this.#setting) this.#entry = undefined;
    this.#setting = setting;
    const { text = field.text, problem } = this.#entry ?? {};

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
        field.accept(typed);
        this.#entry = undefined;
      } catch (error) {
        show({ text: typed, problem: messageOf(error) });
      }
    };
    return html`<div class=${field.slider ? "field sliding" : "field"} part="field" data-part=${field.part ?? nothing}>
      <span aria-hidden="true">${field.label}</span>
      ${field.slider}
      <input
        type="text"
        name=${field.name}
        aria-label=${field.label}
        aria-invalid=${problem !== undefined}
        autocomplete="off"
        spellcheck="false"
        placeholder=${field.placeholder ?? nothing}
        .value=${live(text)}
        @input=${onInput}
        @change=${onChange}
        @discard=${() => show()}
      />
      <small class="problem" role="alert">${problem ?? nothing}</small>
    </div>`;
  }
}

const entry = directive(Entry);

export function entryField(field: EntryField): TemplateResult {
  return html`${entry(field)}`;
}
