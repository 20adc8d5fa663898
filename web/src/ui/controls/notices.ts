import { html, type TemplateResult } from "lit/html.js";

type Texts = (string | undefined | false)[];

export interface Notices {
  errors?: Texts;
  warnings?: Texts;
}

function list(kind: string, texts: Texts = []): TemplateResult[] {
  const distinct = [...new Set(texts)].filter(Boolean);
  return distinct.map((text) => html`<p class="notice ${kind}" part="notice">${text}</p>`);
}

export function notices({ errors, warnings }: Notices): TemplateResult {
  return html`<div class="notices">
    <div role="alert">${list("error", errors)}</div>
    <div role="status">${list("warning", warnings)}</div>
  </div>`;
}

/** Warnings that come and go during a run take the place of a hint, so that they move nothing. */
export function runWarnings(warnings: string[], hint: string): TemplateResult {
  const hasAny = warnings.length > 0;
  return html`<div class="run-warnings">
    <p class="hint" ?hidden=${hasAny}>${hint}</p>
    <div role="status" tabindex=${hasAny ? 0 : -1}>${list("warning", warnings)}</div>
  </div>`;
}
