import { html, type TemplateResult } from "lit/html.js";

export function fileButton(
  name: string,
  label: string,
  onFile: (file: File) => void,
): TemplateResult {
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const file = input.files?.[0];
    if (file) onFile(file);
    // Otherwise the same file could not be chosen twice.
    input.value = "";
  };
  return html`<label class="button" part="button">${label}<input type="file" name=${name} @change=${onChange} /></label>`;
}
