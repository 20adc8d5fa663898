import { html, type TemplateResult } from "lit/html.js";
import { clickOn, type Host } from "../../../shared/view.js";
import { count } from "../../../support/format.js";
import { clamp } from "../../../support/helpers.js";
import { button } from "../../../ui/controls/transport.js";
import { canvas } from "../../../ui/draw/painted.js";
import { drawPicture, pictureBox } from "../../../ui/draw/picture_plot.js";
import type { Loaded } from "./own_picture.js";
import type { Crop } from "./shrink.js";

/** The whole picture, on which the visitor drags out the part to work on. */
export class Cropper {
  readonly #host: Host;
  readonly #onCrop: (crop: Crop) => void;
  #drag: { anchor: number[]; crop?: Crop } | undefined;
  /** A finger scrolls the page, until the visitor asks to crop with it. */
  #takesTouch = false;

  constructor(host: Host, onCrop: (crop: Crop) => void) {
    this.#host = host;
    this.#onCrop = onCrop;
  }

  template(loaded: Loaded): TemplateResult {
    const { whole, preview } = loaded;
    const crop = this.#drag?.crop ?? loaded.crop;
    const title = `${count(whole.width)} × ${count(whole.height)}`;
    const outline = {
      left: crop.left / whole.width,
      right: (crop.left + crop.width) / whole.width,
      top: crop.top / whole.height,
      bottom: (crop.top + crop.height) / whole.height,
    };
    const arm = (): void => {
      this.#takesTouch = !this.#takesTouch;
      this.#host.redraw();
    };
    return html`<figure
      class="cropper ${this.#takesTouch ? "armed" : ""}"
      @pointerdown=${(event: PointerEvent) => this.#begin(event, loaded)}
      @pointermove=${(event: PointerEvent) => this.#move(event, loaded)}
      @pointerup=${() => this.#end(true)}
      @pointercancel=${() => this.#end(false)}
    >
      ${canvas("picture pickable", `The whole picture, ${title}`, {
        palette: this.#host.palette,
        inputs: [preview, crop],
        shape: preview,
        paint: (surface) =>
          drawPicture(surface, { title, picture: preview, colours: "grey", outline }),
      })}
      <figcaption>
        <span class="hint">Drag to crop.</span>
        ${button("crop", this.#takesTouch ? "Now drag on the picture" : "Crop with a finger", arm)}
      </figcaption>
    </figure>`;
  }

  /** The corner between pixels that is nearest to the pointer. */
  #cornerAt(event: PointerEvent, { whole, preview }: Loaded): number[] {
    const { at, size } = clickOn(event);
    const { left, right, top, bottom } = pictureBox(size, preview);
    const shares = [(at[0] - left) / (right - left), (at[1] - top) / (bottom - top)];
    return [whole.width, whole.height].map((length, i) =>
      Math.round(length * clamp(shares[i], 0, 1)),
    );
  }

  #begin(event: PointerEvent, loaded: Loaded): void {
    const onPicture = (event.target as Element).localName === "canvas";
    if (!onPicture || (event.pointerType === "touch" && !this.#takesTouch)) return;
    (event.target as Element).setPointerCapture(event.pointerId);
    this.#drag = { anchor: this.#cornerAt(event, loaded) };
  }

  #move(event: PointerEvent, loaded: Loaded): void {
    if (!this.#drag) return;
    const [[x0, y0], [x1, y1]] = [this.#drag.anchor, this.#cornerAt(event, loaded)];
    const crop = {
      left: Math.min(x0, x1),
      top: Math.min(y0, y1),
      width: Math.abs(x1 - x0),
      height: Math.abs(y1 - y0),
    };
    // A click that slips a little is no crop.
    const least = Math.max(loaded.whole.width, loaded.whole.height) / 100;
    this.#drag.crop = Math.min(crop.width, crop.height) > least ? crop : undefined;
    this.#host.redraw();
  }

  #end(keep: boolean): void {
    if (keep && this.#drag?.crop) {
      this.#takesTouch = false;
      this.#onCrop(this.#drag.crop);
    }
    this.#drag = undefined;
    this.#host.redraw();
  }
}
