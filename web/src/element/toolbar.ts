import { html, type TemplateResult } from "lit/html.js";
import { nameOf } from "../figure/figure.js";
import { fromFile, maxStoredLength, toStored } from "../figure/stored.js";
import type { Export, View } from "../shared/view.js";
import { fileButton } from "../ui/controls/file_button.js";
import { button } from "../ui/controls/transport.js";
import type { Palette } from "../ui/draw/palette.js";
import { download } from "./download.js";
import { checkFigure } from "./features.js";
import type { FullScreen } from "./full_screen.js";
import { figureAsHtml } from "./html_export.js";
import { figureAsPng } from "./png_export.js";

export interface Tools {
  view: View;
  element: HTMLElement;
  palette: Palette;
  onLoad(settings: object): void;
  fullScreen: FullScreen;
  onError(error: unknown): void;
}

export function toolbar({
  view,
  element,
  palette,
  onLoad,
  fullScreen,
  onError,
}: Tools): TemplateResult {
  const exports: Export[] = [
    {
      label: "Figure, PNG",
      file: "figure.png",
      content: () => figureAsPng(element.shadowRoot as ShadowRoot, view.caption(), palette),
    },
    {
      label: "Save as one HTML file",
      file: "figure.html",
      content: () => figureAsHtml(view, element.getAttribute("controls")),
    },
    {
      label: "Settings, JSON",
      file: "settings.json",
      content: () => `${JSON.stringify(toStored(view.figure), null, 2)}\n`,
    },
  ];
  const save = async ({ file, content }: Export): Promise<void> =>
    download(`langevin-${nameOf(view.figure)}-${file}`, await content());
  // A file that is too long is refused without reading all of it.
  const load = async (file: File): Promise<void> => {
    const bytes = new Uint8Array(await file.slice(0, 8 * maxStoredLength).arrayBuffer());
    const figure = checkFigure(fromFile(bytes));
    if (view.openFile && nameOf(figure) !== nameOf(view.figure)) {
      throw new Error(
        `${file.name} holds another kind of figure, “${nameOf(figure)}”, and loading it here would close ${view.openFile}. Load it in a figure of its own.`,
      );
    }
    onLoad(figure);
  };
  const saveButton = (each: Export): TemplateResult =>
    button(each.file, each.label, () => void save(each).catch(onError));
  // The view's own exports come and go with its results, so they stand last and move no other button.
  return html`<div class="toolbar" data-part="tools">
    <details>
      <summary>Save and load</summary>
      <div class="transport">
        ${exports.map(saveButton)}
        ${fileButton("load", "Load settings…", (file) => void load(file).catch(onError))}
        ${view.exports().map(saveButton)}
      </div>
    </details>
    ${fullScreen.buttons()}
  </div>`;
}
