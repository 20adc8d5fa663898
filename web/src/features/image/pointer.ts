import type { Region, Size } from "../../../../wasm/src/core.js";
import { clamp } from "../../support/helpers.js";
import type { Box } from "../../ui/draw/pen.js";
import { type PicturePlot, pictureBox, wholeBox } from "../../ui/draw/picture_plot.js";
import { sizeOf } from "../../ui/draw/surface.js";

/** Where a pointer is, counted in the pixels of a picture of this size. */
export function placeOn(
  event: PointerEvent,
  plot: PicturePlot,
  { width, height }: Size,
): { at: number[]; isInside: boolean } | undefined {
  if (!plot.picture || (event.target as Element).localName !== "canvas") return undefined;
  const { offsetX: x, offsetY: y } = event;
  const box = pictureBox(sizeOf(event.target as Element), plot.picture, plot.hasScale);
  const { left, right, top, bottom } = wholeBox(box, plot);
  return {
    at: [(width * (x - left)) / (right - left), (height * (y - top)) / (bottom - top)],
    isInside: x >= box.left && x < box.right && y >= box.top && y < box.bottom,
  };
}

export function inShares({ left, top, width, height }: Region, whole: Size): Box {
  return {
    left: left / whole.width,
    right: (left + width) / whole.width,
    top: top / whole.height,
    bottom: (top + height) / whole.height,
  };
}

/** A box that is dragged out on a picture. */
export class BoxDrag {
  /** A finger scrolls the page, until the visitor asks to drag with it. */
  takesTouch = false;
  /** While it is being dragged. */
  box: Region | undefined;
  #start: { at: number[]; event: PointerEvent } | undefined;

  /** When the pointer is let go, it returns the box or, for a click, the place. */
  follow(event: PointerEvent, plot: PicturePlot, size: Size): { box?: Region; click?: number[] } {
    const [start, box, place] = [this.#start, this.box, placeOn(event, plot, size)];
    if (!event.isPrimary) {
      // A second finger begins a pinch.
      this.#start = this.box = undefined;
    } else if (event.type === "pointerdown" && event.button === 0 && place?.isInside) {
      (event.target as Element).setPointerCapture(event.pointerId);
      this.#start = { at: place.at, event };
    } else if (
      event.type === "pointermove" &&
      start &&
      place &&
      (event.pointerType !== "touch" || this.takesTouch)
    ) {
      const [[left, right], [top, bottom]] = [size.width, size.height].map((length, i) =>
        [start.at[i], place.at[i]]
          .map((at) => Math.round(clamp(at, 0, length)))
          .sort((a, b) => a - b),
      );
      // A click that slips a little is no drag.
      const isFar =
        Math.hypot(event.clientX - start.event.clientX, event.clientY - start.event.clientY) > 5;
      this.box =
        isFar && right > left && bottom > top
          ? { left, top, width: right - left, height: bottom - top }
          : undefined;
    } else if (event.type === "pointerup" || event.type === "pointercancel") {
      this.#start = this.box = undefined;
      if (event.type === "pointercancel") return {};
      if (box) this.takesTouch = false;
      return box ? { box } : { click: start?.at };
    }
    return {};
  }
}
