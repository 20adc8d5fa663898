import { html, nothing, type TemplateResult } from "lit/html.js";
import { significant } from "../support/format.js";
import { canvas, type Painting } from "./draw/painted.js";
import type { Palette } from "./draw/palette.js";
import { drawPicture, heatRange, type PicturePlot } from "./draw/picture_plot.js";

function contentOf({ picture, placeholder, meaning, colours, range }: PicturePlot): string {
  if (!picture) return placeholder ?? "not yet computed";
  const size = `${picture.width} by ${picture.height} pixels`;
  const ends =
    colours === "heat" && (range ?? heatRange(picture)).map((end) => significant(end, 2));
  const shown = ends
    ? `a map of ${size}, from ${ends[0]} (dark) to ${ends[1]} (bright)`
    : `a ${picture.channels === 3 ? "colour" : "grey"} picture of ${size}`;
  return meaning ? `${meaning}, as ${shown}.` : `${shown}.`;
}

export function pictureSummary(plot: PicturePlot): string {
  return `${plot.title}: ${contentOf(plot)}`;
}

/** The plot must be painted again when one of these changes. */
export function inputsOf({ picture, keep, shape, ...rest }: PicturePlot): unknown[] {
  return [picture?.pixels, keep, shape?.width, JSON.stringify(rest)];
}

/** What a picture does under a pointer. */
export interface Pointing {
  onPointer(event: PointerEvent, plot: PicturePlot): void;
  /** A finger drags on it, where it would otherwise scroll the page. */
  takesTouch: boolean;
  /** It covers the caption. */
  readout?: unknown;
}

/** Puts a caption under what shows a plot, and hands the pointer's events on. */
export function pictureFigure(
  plot: PicturePlot,
  content: unknown,
  caption?: unknown,
  pointing?: Pointing,
): TemplateResult {
  const onPointer = pointing && ((event: PointerEvent): void => pointing.onPointer(event, plot));
  return html`<figure class=${pointing?.takesTouch ? "armed" : nothing}
    @pointerdown=${onPointer} @pointermove=${onPointer} @pointerup=${onPointer} @pointercancel=${onPointer} @pointerout=${onPointer}>
    ${content}
    ${caption === undefined ? "" : html`<figcaption class="caption">${caption}</figcaption>`}
    ${pointing?.readout ? html`<p class="readout caption" data-shows="readout">${pointing.readout}</p>` : nothing}
  </figure>`;
}

export function picturePanel(
  plot: PicturePlot,
  palette: Palette,
  caption?: unknown,
  pointing?: Pointing,
): TemplateResult {
  const painting: Painting = {
    palette,
    inputs: inputsOf(plot),
    shape: plot.picture ?? plot.shape,
    paint: (surface) => drawPicture(surface, plot),
  };
  const panel = { title: plot.title, part: plot.part };
  const content = canvas(
    pointing ? "picture pickable" : "picture",
    pictureSummary(plot),
    painting,
    { panel },
  );
  return pictureFigure(plot, content, caption, pointing);
}
