import { html, nothing, type TemplateResult } from "lit/html.js";
import { significant } from "../support/format.js";
import { canvas, type Painting } from "./draw/painted.js";
import type { Palette } from "./draw/palette.js";
import { drawPicture, heatRange, type PicturePlot } from "./draw/picture_plot.js";

function pictureSummary({ picture, placeholder, meaning, colours, range }: PicturePlot): string {
  if (!picture) return placeholder ?? "not yet computed";
  const size = `${picture.width} by ${picture.height} pixels`;
  const ends =
    colours === "heat" && (range ?? heatRange(picture)).map((end) => significant(end, 2));
  const shown = ends
    ? `a map of ${size}, from ${ends[0]} (dark) to ${ends[1]} (bright)`
    : `a ${picture.channels === 3 ? "colour" : "grey"} picture of ${size}`;
  return meaning ? `${meaning}, as ${shown}.` : `${shown}.`;
}

/** What a picture does under a pointer. */
export interface Pointing {
  onPointer(event: PointerEvent, plot: PicturePlot): void;
  /** A finger drags on it, where it would otherwise scroll the page. */
  takesTouch: boolean;
  /** It covers the caption. */
  readout?: unknown;
}

export function picturePanel(
  plot: PicturePlot,
  palette: Palette,
  caption?: unknown,
  pointing?: Pointing,
): TemplateResult {
  const { picture, keep, shape, ...rest } = plot;
  const painting: Painting = {
    palette,
    inputs: [picture?.pixels, keep, shape?.width, JSON.stringify(rest)],
    shape: picture ?? shape,
    paint: (surface) => drawPicture(surface, plot),
  };
  const onPointer = pointing && ((event: PointerEvent): void => pointing.onPointer(event, plot));
  return html`<figure class=${pointing?.takesTouch ? "armed" : nothing}
    @pointerdown=${onPointer} @pointermove=${onPointer} @pointerup=${onPointer} @pointercancel=${onPointer} @pointerout=${onPointer}>
    ${canvas(pointing ? "picture pickable" : "picture", `${plot.title}: ${pictureSummary(plot)}`, painting, { panel: { title: plot.title, part: plot.part } })}
    ${caption === undefined ? "" : html`<figcaption class="caption">${caption}</figcaption>`}
    ${pointing?.readout ? html`<p class="readout caption" data-shows="readout">${pointing.readout}</p>` : nothing}
  </figure>`;
}
