import { html, type TemplateResult } from "lit/html.js";
import type { Region } from "../../../../../wasm/src/core.js";
import type { Host } from "../../../shared/view.js";
import { count } from "../../../support/format.js";
import { button } from "../../../ui/controls/transport.js";
import { picturePanel } from "../../../ui/picture_panel.js";
import { BoxDrag, inShares } from "../pointer.js";
import type { Loaded } from "./own_picture.js";

/** The whole picture, on which the visitor drags out the part to work on. */
export class Cropper {
  readonly #host: Host;
  readonly #onCrop: (crop: Region) => void;
  readonly #drag = new BoxDrag();

  constructor(host: Host, onCrop: (crop: Region) => void) {
    this.#host = host;
    this.#onCrop = onCrop;
  }

  template({ whole, preview, crop }: Loaded): TemplateResult {
    const [host, drag] = [this.#host, this.#drag];
    const arm = (): void => {
      drag.takesTouch = !drag.takesTouch;
      host.redraw();
    };
    const panel = picturePanel(
      {
        title: `${count(whole.width)} × ${count(whole.height)}`,
        meaning: "the whole picture",
        picture: preview,
        colours: "grey",
        outline: inShares(drag.box ?? crop, whole),
      },
      host.palette,
      html`Drag to crop. ${button("crop", drag.takesTouch ? "Now drag on the picture" : "Crop with a finger", arm)}`,
      {
        takesTouch: drag.takesTouch,
        onPointer: (event, plot) => {
          const { box } = drag.follow(event, plot, whole);
          if (box) this.#onCrop(box);
          host.redraw();
        },
      },
    );
    return html`<div class="cropper">${panel}</div>`;
  }
}
