import { colourOf, type Ink } from "./palette.js";
import { dot, measure, stroke, write } from "./pen.js";
import type { Surface } from "./surface.js";

export interface LegendEntry {
  /** Without one, it is left out of the legend. */
  label?: string;
  ink: Ink;
  /** A line by default. Bars need evenly spaced x; an arrow joins two points. */
  mark?: "points" | "bars" | "stems" | "arrow" | "thin";
  dash?: number[];
}

/** Lays the labelled entries out in rows from `top` down, and returns where they end. */
export function drawLegend(surface: Surface, entries: LegendEntry[], top: number): number {
  const { em, width, palette } = surface;
  const swatch = 1.6 * em;
  let x = width;
  let bottom = top;
  for (const { label, ink, dash, mark } of entries) {
    if (!label) continue;
    const length = swatch + 0.4 * em + measure(surface, label);
    if (x + length > width) [x, bottom] = [0, bottom + 1.2 * em];
    const y = bottom - 0.6 * em;
    const colour = colourOf(palette, ink);
    if (mark === "points" || mark === "stems") {
      dot(surface, [x + swatch / 2, y], 0.26, colour);
    } else {
      const style =
        mark === "bars" ? { colour: `${colour}88`, width: 0.5 } : { colour, dash, width: 0.13 };
      stroke(
        surface,
        [
          [x + 0.25 * em, y],
          [x + swatch, y],
        ],
        style,
      );
    }
    write(surface, label, [x + swatch + 0.4 * em, y], { align: "left", colour: palette.ink });
    x += length + 0.9 * em;
  }
  return bottom;
}
