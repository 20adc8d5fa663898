import { html, nothing, type TemplateResult } from "lit/html.js";
import type { TextSpan } from "../../../../../wasm/src/refusal.js";
import type { Mistake } from "../refusals.js";
import { maxFormulaLength } from "../settings.js";

export interface CodeField {
  name: string;
  label: string;
  /** For those who cannot see the field's place. */
  fullLabel: string;
  example?: string;
  text: string;
  mistake: Mistake | undefined;
  onInput(text: string): void;
}

/** The text with a span marked. Of the rest, `reach` characters to either side are kept. */
export function marked(text: string, [first, length]: TextSpan, reach = Infinity): TemplateResult {
  const characters = [...text];
  const part = (from: number, to: number): string =>
    characters.slice(Math.max(from, 0), to).join("");
  const end = first + length;
  return html`${first > reach ? "…" : ""}${part(first - reach, first)}<mark>${part(first, end)}</mark>${part(end, end + reach)}`;
}

/** One line of text that the core reads, with its mistake under it. */
export function codeField({
  name,
  label,
  fullLabel,
  example,
  text,
  mistake,
  onInput,
}: CodeField): TemplateResult {
  const excerpt = mistake?.span && html`<code>${marked(text, mistake.span, 30)}</code>`;
  return html`<div class="field" part="field" data-part="model">
    <span aria-hidden="true">${label}</span>
    <input
      type="text"
      class="code"
      name=${name}
      aria-label=${fullLabel}
      aria-invalid=${mistake !== undefined}
      placeholder=${example ?? nothing}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      maxlength=${maxFormulaLength + 1}
      .value=${text}
      @input=${({ target }: Event) => onInput((target as HTMLInputElement).value)}
    />
    <small class="problem" role="status">${excerpt}${mistake?.message}</small>
  </div>`;
}
