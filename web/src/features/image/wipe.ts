import { live } from "lit/directives/live.js";
import { html, type TemplateResult } from "lit/html.js";
import type { Host } from "../../shared/view.js";
import { clamp } from "../../support/helpers.js";
import { canvas, type Painting } from "../../ui/draw/painted.js";
import type { PicturePlot } from "../../ui/draw/picture_plot.js";
import { sizeOf } from "../../ui/draw/surface.js";
import { drawWipe, wipeBox } from "../../ui/draw/wipe_plot.js";
import { inputsOf, type Pointing, pictureFigure, pictureSummary } from "../../ui/picture_panel.js";

export interface WipeContent {
  observed: PicturePlot;
  answer: PicturePlot;
  caption?: unknown;
  /** What the pointer does away from the divider. */
  pointing?: Pointing;
  /** While a stroke is painted, the whole observation shows. */
  isPainting: boolean;
}

/** The observation and the answer in one panel, with a divider that the reader moves. */
export class Wipe {
  readonly #host: Host;
  #share = 0.5;
  #pointer: "away" | "near" | "dragging" = "away";

  constructor(host: Host) {
    this.#host = host;
  }

  panel({ observed, answer, caption, pointing, isPainting }: WipeContent): TemplateResult {
    const share = isPainting ? 1 : this.#share;
    const painting: Painting = {
      palette: this.#host.palette,
      inputs: [...inputsOf(observed), ...inputsOf(answer), share],
      shape: observed.picture ?? observed.shape,
      paint: (surface) => drawWipe(surface, { left: observed, right: answer, share }),
    };
    const cursor = this.#pointer !== "away" ? "sliding" : pointing ? "pickable" : "";
    const panel = {
      title: `${observed.title} and ${answer.title.toLowerCase()}`,
      part: "wipe",
    };
    const summary = `${pictureSummary(observed)} ${pictureSummary(answer)}`;
    const content = [
      canvas(`picture wipe ${cursor}`, summary, painting, { panel }),
      this.#slider(),
    ];
    return pictureFigure({ ...observed, hasScale: false }, content, caption, {
      takesTouch: !!pointing?.takesTouch,
      readout: this.#pointer === "away" && pointing?.readout,
      onPointer: (event, plot) => {
        const isTaken = !!answer.picture && !isPainting && this.#takes(event, plot);
        if (!isTaken) pointing?.onPointer(event, plot);
      },
    });
  }

  /** The way to the divider for a keyboard and a screen reader. */
  #slider(): TemplateResult {
    const onInput = ({ target }: Event): void =>
      this.#moveTo((target as HTMLInputElement).valueAsNumber / 100);
    return html`<input type="range" class="unseen" name="wipe" min="0" max="100" step="5"
      aria-label="Share of the picture that shows the observation"
      .value=${live(String(100 * this.#share))} @input=${onInput} />`;
  }

  #moveTo(share: number): void {
    this.#share = clamp(share, 0, 1);
    this.#host.redraw();
  }

  /** Follows the pointer, and returns whether the event belongs to a drag of the divider. */
  #takes(event: PointerEvent, plot: PicturePlot): boolean {
    const target = event.target as Element;
    if (target.localName !== "canvas") return false;
    const size = sizeOf(target);
    const { left, right } = wipeBox(size, plot);
    const before = this.#pointer;
    // The release goes unseen if it comes while there is no answer, so the button is checked too.
    if (before === "dragging" && event.type === "pointermove" && event.buttons > 0) {
      this.#moveTo((event.offsetX - left) / (right - left));
      return true;
    }
    const reach = (event.pointerType === "touch" ? 1.7 : 1) * size.em;
    // A button that is already down belongs to another drag, which may cross the divider.
    const isFree =
      event.type === "pointerdown" || (event.type === "pointermove" && event.buttons === 0);
    const isNear = isFree && Math.abs(event.offsetX - left - this.#share * (right - left)) < reach;
    const begins = isNear && event.type === "pointerdown" && event.button === 0;
    if (begins) target.setPointerCapture(event.pointerId);
    this.#pointer = begins ? "dragging" : isNear ? "near" : "away";
    if (this.#pointer !== before) this.#host.redraw();
    return begins || (before === "dragging" && event.type === "pointerup");
  }
}
