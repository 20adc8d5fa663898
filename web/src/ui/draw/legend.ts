import { measure, write } from "./marks.js";
import { colourOf, type Ink } from "./palette.js";
import type { Surface } from "./surface.js";

/** Each mark in small, as a path in a box of 16 by 10, and the width of its line. */
export const swatches = {
  line: ["M1 5h14", 1.3],
  thin: ["M1 5h14", 0.8],
  points: ["M8 5h.01", 5.2],
  cloud: ["M3 7h.01M6 2h.01M9 8h.01M10 4h.01M14 6h.01", 2.6],
  bars: ["M3 9V6M8 9V2M13 9V5", 3.4],
  band: ["M1 5h14", 7],
  stems: ["M8 10V3m0-1.4a1 1 0 1 0 .01 0", 1.6],
  arrow: ["M1 5h13m-4-3 4 3-4 3", 1.4],
  cross: ["M8 1v8M4 5h8", 1.3],
  box: ["M4 1h8v8H4z", 0.8],
  ring: ["M8 2a3 3 0 1 0 .01 0", 1.1],
} satisfies Record<string, [string, number]>;

export interface LegendEntry {
  /** Without one, it is left out of the legend. */
  label?: string;
  ink: Ink;
  /** A line by default. */
  mark?: keyof typeof swatches;
  dash?: number[];
}

/** Lays the labelled entries out in rows from `top` down, and returns where they end. */
export function drawLegend(surface: Surface, entries: LegendEntry[], top: number): number {
  const { pen, em, width, palette } = surface;
  let x = width;
  let bottom = top;
  for (const { label, ink, dash = [], mark = "line" } of entries) {
    if (!label) continue;
    const length = 2 * em + measure(surface, label);
    if (x + length > width) [x, bottom] = [0, bottom + 1.2 * em];
    const [path, lineWidth] = swatches[mark];
    const isArea = mark === "bars" || mark === "band";
    pen.symbol(path, [x, bottom - 1.1 * em], em / 10, {
      colour: colourOf(palette, ink) + (isArea ? "88" : ""),
      width: lineWidth,
      dash: dash.map((each) => 10 * each),
      ends: isArea ? "butt" : "round",
    });
    write(surface, label, [x + 2 * em, bottom - 0.6 * em], { align: "left", colour: palette.ink });
    x += length + 0.9 * em;
  }
  return bottom;
}
