import { html, type TemplateResult } from "lit/html.js";
import { bytesOf } from "../../../../wasm/src/files.js";
import { checkTableSize } from "../../../../wasm/src/tables/limits.js";
import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { openJobAlone } from "../../runtime/pool.js";
import { messageOf } from "../../support/helpers.js";
import { fileButton } from "../../ui/controls/file_button.js";

/** A visitor's table. What goes wrong with a new one leaves the last one in place. */
export class OwnTable {
  loaded: { file: File; table: ParsedTable } | undefined;
  error: string | undefined;
  readonly #onChange: (isNew: boolean) => void;
  /** Only the latest file takes effect. */
  #reading: File | undefined;

  constructor(onChange: (isNew: boolean) => void) {
    this.#onChange = onChange;
  }

  readonly open = async (file: File): Promise<void> => {
    this.#reading = file;
    this.error = undefined;
    this.#onChange(false);
    const read = async (): Promise<ParsedTable> => {
      const job = await openJobAlone(
        "table",
        await bytesOf(file, (size) => checkTableSize("bytes", size)),
      );
      job.close();
      return job.scene;
    };
    const result = await read().catch(messageOf);
    if (this.#reading !== file) return;
    this.#reading = undefined;
    if (typeof result === "string") this.error = `${file.name}: ${result}`;
    else this.loaded = { file, table: result };
    this.#onChange(this.error === undefined);
  };

  readonly paste = (text: string): void => void this.open(new File([text], "The pasted table"));

  dispose(): void {
    this.#reading = undefined;
  }

  template(): TemplateResult {
    // A phone offers to paste only in a field.
    const onPaste = (event: ClipboardEvent): void => {
      event.preventDefault();
      this.paste(event.clipboardData?.getData("text/plain") ?? "");
    };
    return html`<div class="transport">
        ${fileButton("file", "Choose a table…", this.open)}
        <input type="text" name="paste" aria-label="Paste a table" placeholder="or paste one here" autocomplete="off" @paste=${onPaste} />
      <span class="hint" role="status">${this.#reading ? `Reading ${this.#reading.name}…` : "You can also drop a CSV file here. It never leaves your browser."}</span></div>`;
  }
}
