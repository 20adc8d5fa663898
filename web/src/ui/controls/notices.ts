import { html, type TemplateResult } from "lit/html.js";

type Texts = (string | undefined | false)[];

export interface Notices {
  errors?: Texts;
  warnings?: Texts;
}

function list(kind: string, texts: Texts = []): TemplateResult[] {
  const distinct = [...new Set(texts)].filter(Boolean);
  return distinct.map((text) => html`<p class="notice ${kind}">${text}</p>`);
}

export function notices({ errors, warnings }: Notices): TemplateResult {
  return html`<div class="notices">
    <div role="alert">${list("error", errors)}</div>
    <div role="status">${list("warning", warnings)}</div>
  </div>`;
}
