import { html, type TemplateResult } from "lit";
import { button } from "../controls/transport.js";
import { download } from "../files/download.js";
import type { Export } from "./view.js";

/** Buttons that save a figure and its data. `name` begins each file's name. */
export function toolbar(
  name: string,
  exports: Export[],
  onError: (error: unknown) => void,
): TemplateResult {
  const save = async ({ file, content }: Export): Promise<void> =>
    download(`${name}-${file}`, await content());
  return html`<details class="toolbar">
    <summary>Save</summary>
    <div class="transport">
      ${exports.map((each) => button(each.file, each.label, () => void save(each).catch(onError)))}
    </div>
  </details>`;
}
