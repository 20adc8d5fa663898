import { html, type TemplateResult } from "lit/html.js";
import { bytesOf } from "../../../../wasm/src/files.js";
import { checkTableSize } from "../../../../wasm/src/tables/limits.js";
import { openJobAlone } from "../../runtime/pool.js";
import { fileButton } from "../../ui/controls/file_button.js";
import type { OwnTable } from "./state.js";

export async function readOwnTable(file: File, signal: AbortSignal): Promise<OwnTable> {
  const bytes = await bytesOf(file, (size) => checkTableSize("bytes", size));
  const job = await openJobAlone("table", bytes, signal);
  job.close();
  return { file, ...job.scene };
}

export function pastedFile(text: string): File {
  return new File([text], "The pasted table");
}

export function chooseTable(
  reading: File | undefined,
  onFile: (file: File) => void,
): TemplateResult {
  // A phone offers to paste only in a field.
  const onPaste = (event: ClipboardEvent): void => {
    event.preventDefault();
    onFile(pastedFile(event.clipboardData?.getData("text/plain") ?? ""));
  };
  const hint = reading
    ? `Reading ${reading.name}…`
    : "You can also drop a CSV or .xlsx file here. It never leaves your browser.";
  return html`<div class="transport">
    ${fileButton("file", "Choose a table…", onFile)}
    <input type="text" name="paste" aria-label="Paste a table" placeholder="or paste one here" autocomplete="off" @paste=${onPaste} />
    <span class="hint" role="status">${hint}</span>
  </div>`;
}
