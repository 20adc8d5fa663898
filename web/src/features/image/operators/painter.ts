import type { Size } from "../../../../../wasm/src/core.js";
import type { PicturePlot } from "../../../ui/draw/picture_plot.js";
import { placeOn } from "../pointer.js";
import { type Keep, keepOf, type Mask, maskOf, stroked } from "./mask.js";

/** The figure's mask, and the picture that it lies on. */
export interface Canvas {
  mask: Mask;
  picture: Size;
}

/** Paints on a mask. A stroke shows at once, and changes the figure when it ends. */
export class Painter {
  /** A finger scrolls the page until the reader takes up a tool. */
  tool: "paint" | "erase" | undefined = matchMedia("(pointer: coarse)").matches
    ? undefined
    : "paint";
  /** The brush's width, in pixels of the picture. */
  brush = 8;
  readonly #canvas: () => Canvas | undefined;
  readonly #onMask: (mask: Mask) => void;
  #stroke: { keep: Keep; last: number[]; pointerId: number } | undefined;
  #decoded: (Canvas & { keep: Keep }) | undefined;

  /** The canvas is asked for at each event, since strokes may come faster than frames. */
  constructor(canvas: () => Canvas | undefined, onMask: (mask: Mask) => void) {
    this.#canvas = canvas;
    this.#onMask = onMask;
  }

  get isPainting(): boolean {
    return this.#stroke !== undefined;
  }

  /** With the stroke that is under way. Undefined while there is nothing to paint on. */
  currentKeep(): Keep | undefined {
    const [canvas, known] = [this.#canvas(), this.#decoded];
    if (canvas?.mask.runs !== known?.mask.runs || canvas?.picture !== known?.picture) {
      this.#decoded = canvas && { ...canvas, keep: keepOf(canvas.mask, canvas.picture) };
      this.#stroke = undefined;
    }
    return this.#stroke?.keep ?? this.#decoded?.keep;
  }

  onPointer(event: PointerEvent, plot: PicturePlot): void {
    const keep = this.currentKeep();
    const { type, pointerId } = event;
    const stroke = this.#stroke?.pointerId === pointerId ? this.#stroke : undefined;
    // A second finger begins a pinch, so the first one was not painting after all.
    const isPinch = type === "pointerdown" && !event.isPrimary;
    if (isPinch || (stroke && (type === "pointerup" || type === "pointercancel"))) {
      this.#stroke = undefined;
      if (stroke && type === "pointerup") this.#onMask(maskOf(stroke.keep));
      return;
    }
    const place = keep && placeOn(event, plot, keep);
    const begins = type === "pointerdown" && event.button === 0 && place?.isInside;
    if (!keep || !place || !(begins || (stroke && type === "pointermove"))) return;
    if (begins) (event.target as Element).setPointerCapture(pointerId);
    const line = { from: begins ? place.at : (stroke?.last ?? place.at), to: place.at };
    // Any narrower, and a dab could miss the middle of every pixel.
    const radius = Math.max(this.brush / 2, 0.71);
    const painted = stroked(keep, { ...line, radius, erases: this.tool === "erase" });
    this.#stroke = { keep: painted, last: place.at, pointerId };
  }
}
