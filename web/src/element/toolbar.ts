import { html, nothing, type TemplateResult } from "lit/html.js";
import { nameOf } from "../figure/figure.js";
import { fromFile, maxStoredLength, toStored } from "../figure/stored.js";
import type { Export, View } from "../shared/view.js";
import { shortened } from "../support/format.js";
import { fileButton } from "../ui/controls/file_button.js";
import { button } from "../ui/controls/transport.js";
import { download } from "./download.js";
import { checkFigure } from "./features.js";
import type { FullScreen } from "./full_screen.js";
import { figureAsHtml } from "./html_export.js";
import { asPng, asSvg } from "./picture_export.js";
import { type Sheet, sheetOf, shownIn } from "./sheet.js";
import { Camera, videoSeconds } from "./video_export.js";
import type { ViewHost } from "./view_host.js";

export interface Tools {
  element: HTMLElement;
  root: ParentNode;
  host: ViewHost;
  fullScreen: FullScreen;
  onLoad(settings: object): void;
}

/** Saving, loading and the full screen. The site adds its link to the figure through the slot. */
export class Toolbar {
  readonly #tools: Tools;
  readonly #camera = new Camera();

  constructor(tools: Tools) {
    this.#tools = tools;
  }

  template(view: View): TemplateResult {
    const { host, fullScreen, root } = this.#tools;
    const saveButton = (each: Export): TemplateResult =>
      button(each.file, each.label, () => host.save(each));
    const group = (label: string, files: Export[]): unknown =>
      files.length > 0
        ? html`<div class="transport" role="group" aria-label=${label}><b aria-hidden="true">${label}</b>${files.map(saveButton)}</div>`
        : nothing;
    // Finding the panels costs a layout, so it waits until the buttons can be seen.
    const panels = root.querySelector(".toolbar > [open]") ? this.#panelExports() : [];
    // The view's own exports come and go with its results, so they stand last and move no other button.
    return html`<div class="toolbar" part="toolbar" data-part="tools">
      <details @toggle=${host.redraw}>
        <summary class="share">Share and save</summary>
        <slot name="link"></slot>
        <div class="transport">
          ${this.#figureExports(view).map(saveButton)}
          ${fileButton("load", "Load settings…", (file) => void this.#load(view, file).catch(host.showFailure))}
          ${view.isStill ? nothing : this.#videoButton(view)}
        </div>
        ${group("Panels", panels)} ${group("Results", view.exports())}
      </details>
      ${fullScreen.buttons()}
    </div>`;
  }

  #results(caption?: View["caption"]): Sheet {
    const { root, host } = this.#tools;
    return sheetOf(shownIn(root, ".result"), host.palette, caption?.());
  }

  #figureExports(view: View): Export[] {
    return [
      {
        label: "Figure, PNG",
        file: "figure.png",
        content: () => asPng(this.#results(() => view.caption())),
      },
      {
        label: "Save as one HTML file",
        file: "figure.html",
        content: () => figureAsHtml(view, this.#tools.element.getAttribute("controls")),
      },
      {
        label: "Settings, JSON",
        file: "settings.json",
        content: () => `${JSON.stringify(toStored(view.figure), null, 2)}\n`,
      },
    ];
  }

  #panelExports(): Export[] {
    const { root, host } = this.#tools;
    return shownIn(root, "[data-panel]").map((panel) => {
      const title = panel.getAttribute("data-panel") ?? "";
      const words = title.toLowerCase().match(/[a-z\d]+/g) ?? ["panel"];
      return {
        label: `${shortened(title, 44)}, SVG`,
        file: `${words.join("-")}.svg`,
        content: () => asSvg(sheetOf([panel], host.palette), title),
      };
    });
  }

  #videoButton(view: View): TemplateResult {
    const { host } = this.#tools;
    if (this.#camera.isRecording)
      return button("video", "Recording… Stop and save", () => this.#camera.stop());
    const record = (): void => void this.#record(view).catch(host.showFailure).finally(host.redraw);
    return button("video", `Video of ${videoSeconds} s, from the start`, record);
  }

  async #record(view: View): Promise<void> {
    const { run } = view;
    run.play();
    run.restart();
    const isGone = (): boolean => this.#tools.host.view !== view;
    const video = await this.#camera.record({
      sheet: () => (isGone() || run.status === "loading" ? undefined : this.#results()),
      isOver: () => isGone() || (run.status !== "loading" && !run.playing),
    });
    if (video) download(`langevin-${nameOf(view.figure)}-run.${video.extension}`, video.content);
  }

  async #load(view: View, file: File): Promise<void> {
    // A file that is too long is refused without reading all of it.
    const bytes = new Uint8Array(await file.slice(0, 8 * maxStoredLength).arrayBuffer());
    const figure = checkFigure(fromFile(bytes));
    if (view.openFile && nameOf(figure) !== nameOf(view.figure)) {
      throw new Error(
        `${file.name} holds another kind of figure, “${nameOf(figure)}”, and loading it here would close ${view.openFile}. Load it in a figure of its own.`,
      );
    }
    this.#tools.onLoad(figure);
  }
}
