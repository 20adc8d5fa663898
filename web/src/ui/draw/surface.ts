import type { Palette } from "./palette.js";
import type { Pen } from "./pen.js";

/** A canvas's size in CSS pixels, and the size of the figure's text. */
export interface Size {
  width: number;
  height: number;
  em: number;
}

export interface Surface extends Size {
  pen: Pen;
  palette: Palette;
}

export function sizeOf(canvas: Element): Size {
  const em = Number.parseFloat(getComputedStyle(canvas).fontSize);
  return { width: canvas.clientWidth, height: canvas.clientHeight, em };
}
