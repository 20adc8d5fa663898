import { html, nothing, type TemplateResult } from "lit";
import { button } from "../controls/transport.js";
import { download } from "../files/download.js";
import type { Export } from "./view.js";

export interface Tools {
  /** Begins each file's name. */
  name: string;
  exports: Export[];
  onFullScreen(): void;
  onError(error: unknown): void;
}

export function toolbar({ name, exports, onFullScreen, onError }: Tools): TemplateResult {
  const save = async ({ file, content }: Export): Promise<void> =>
    download(`${name}-${file}`, await content());
  return html`<div class="toolbar">
    <details>
      <summary>Save</summary>
      <div class="transport">
        ${exports.map((each) => button(each.file, each.label, () => void save(each).catch(onError)))}
      </div>
    </details>
    ${document.fullscreenEnabled ? button("full-screen", "Full screen", onFullScreen) : nothing}
  </div>`;
}
