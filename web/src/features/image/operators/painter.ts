import type { Size } from "../../../../../wasm/src/core.js";
import type { PicturePlot } from "../../../ui/draw/picture_plot.js";
import { placeOn } from "../pointer.js";
import { type Keep, keepOf, type Mask, maskOf, stroked } from "./mask.js";

/** Paints on a mask. A stroke shows at once, and changes the figure when it ends. */
export class Painter {
  erases = false;
  /** The brush's width, in pixels of the picture. */
  brush = 8;
  /** The masks that were replaced, for Undo. */
  earlier: Mask[] = [];
  readonly #onMask: (mask: Mask) => void;
  #stroke: { keep: Keep; last: number[] } | undefined;
  #decoded: { runs: string; keep: Keep } | undefined;

  constructor(onMask: (mask: Mask) => void) {
    this.#onMask = onMask;
  }

  /** With the stroke that is under way. */
  keepOf(mask: Mask, size: Size): Keep {
    const known = this.#decoded;
    const isKnown =
      known?.runs === mask.runs &&
      known.keep.width === size.width &&
      known.keep.height === size.height;
    this.#decoded = isKnown ? known : { runs: mask.runs, keep: keepOf(mask, size) };
    return this.#stroke?.keep ?? this.#decoded.keep;
  }

  onPointer(event: PointerEvent, plot: PicturePlot, keep: Keep): void {
    const stroke = this.#stroke;
    if (event.type === "pointerup" || event.type === "pointercancel") {
      this.#stroke = undefined;
      if (stroke && event.type === "pointerup") this.#onMask(maskOf(stroke.keep));
      return;
    }
    const place = placeOn(event, plot, keep);
    const begins = event.type === "pointerdown" && event.button === 0 && place?.isInside;
    if (!place || !(begins || (stroke && event.type === "pointermove"))) return;
    if (begins) (event.target as Element).setPointerCapture(event.pointerId);
    const line = { from: begins ? place.at : (stroke?.last ?? place.at), to: place.at };
    // Any narrower, and a dab could miss the middle of every pixel.
    const radius = Math.max(this.brush / 2, 0.71);
    this.#stroke = {
      keep: stroked(stroke?.keep ?? keep, { ...line, radius, erases: this.erases }),
      last: place.at,
    };
  }
}
