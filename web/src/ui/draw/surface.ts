import type { Palette } from "./palette.js";

/** A canvas's size in CSS pixels, and the size of the figure's text. */
export interface Size {
  width: number;
  height: number;
  em: number;
}

export interface Surface extends Size {
  context: CanvasRenderingContext2D;
  palette: Palette;
}

export const fontFamily = "system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif";
