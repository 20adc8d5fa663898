import { clamp } from "../../support/helpers.js";
import { dot, measure, stroke, write } from "./marks.js";
import type { Box } from "./pen.js";
import { drawPicture, insetOf, type PicturePlot, pictureBox } from "./picture_plot.js";
import type { Size, Surface } from "./surface.js";

/** Two pictures of one scene in one place, with a divider between them. */
export interface WipePlot {
  left: PicturePlot;
  right: PicturePlot;
  /** The share of the width that shows the left one. */
  share: number;
}

export function wipeBox(size: Size, { picture, shape }: PicturePlot): Box {
  return pictureBox(size, picture ?? shape, false);
}

function drawDivider(surface: Surface, { top, bottom }: Box, x: number): void {
  const { em, pen, width } = surface;
  const handle = [clamp(x, 1.1 * em, width - 1.1 * em), (top + bottom) / 2];
  // It lies on a picture, so its colours are the same in both themes.
  const line = [top, bottom].map((end) => [x, end]);
  stroke(surface, line, { colour: "#00000066", width: 0.3 });
  stroke(surface, line, { colour: "#ffffff", width: 0.15 });
  dot(surface, handle, 1.08, "#00000066");
  dot(surface, handle, 1, "#ffffff");
  pen.symbol("M-2 -3L-5 0L-2 3M2 -3L5 0L2 3", handle, em / 9, { colour: "#1b1f24", width: 1.3 });
}

export function drawWipe(surface: Surface, { left, right, share }: WipePlot): void {
  const { em, pen, palette } = surface;
  const box = wipeBox(surface, left);
  const draw = (plot: PicturePlot): void =>
    drawPicture(surface, { ...plot, title: "", hasScale: false });
  draw(left);
  const inset = insetOf(surface, box);
  const style = { colour: palette.ink, size: 0.95, bold: true };
  if (share > 0 || !right.picture)
    write(surface, left.title, [inset, 0.75 * em], { ...style, align: "left" });
  const maxWidth = surface.width - 2 * inset - measure(surface, left.title, style) - em;
  const corner = [surface.width - inset, 0.75 * em];
  if (!right.picture) {
    const text = right.placeholder ? `${right.title}: ${right.placeholder}` : "";
    if (left.picture) write(surface, text, corner, { align: "right", maxWidth });
    return;
  }
  if (share < 1) write(surface, right.title, corner, { ...style, align: "right", maxWidth });
  const x = box.left + share * (box.right - box.left);
  pen.clipped({ ...box, left: x }, () => draw(right));
  drawDivider(surface, box, x);
}
