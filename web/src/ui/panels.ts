import { html, type TemplateResult } from "lit/html.js";
import { significant } from "../support/format.js";
import { type Chart, drawChart } from "./draw/chart.js";
import { summaryOf } from "./draw/chart_summary.js";
import { canvas } from "./draw/painted.js";
import type { Palette } from "./draw/palette.js";
import { drawPicture, heatRange, type PicturePlot } from "./draw/picture_plot.js";

export interface Table {
  title: string;
  columns: string[];
  /** The first cell of a row is its label. */
  rows: string[][];
}

/** It is painted again when one of `inputs` changes. */
export function chartPanel(
  chart: Chart,
  palette: Palette,
  inputs: unknown[] = [chart],
): TemplateResult {
  return canvas("chart", summaryOf(chart), {
    palette,
    inputs,
    paint: (surface) => drawChart(surface, chart),
  });
}

function pictureSummary({ picture, placeholder, meaning, colours, range }: PicturePlot): string {
  if (!picture) return placeholder ?? "not yet computed";
  const size = `${picture.width} by ${picture.height} pixels`;
  const ends =
    colours === "heat" && (range ?? heatRange(picture)).map((end) => significant(end, 2));
  const shown = ends
    ? `a map of ${size}, from ${ends[0]} (dark) to ${ends[1]} (bright)`
    : `a grey picture of ${size}`;
  return meaning ? `${meaning}, as ${shown}.` : `${shown}.`;
}

export function picturePanel(
  plot: PicturePlot,
  palette: Palette,
  caption?: unknown,
  onClick?: (event: MouseEvent) => void,
): TemplateResult {
  const { title, picture, placeholder, marked, markedRow, range } = plot;
  const content = pictureSummary(plot);
  const inputs = [
    title,
    picture?.pixels,
    placeholder,
    plot.shape?.width,
    String(marked),
    markedRow,
    String(range),
  ];
  return html`<figure>
    ${canvas(onClick ? "picture pickable" : "picture", `${title}: ${content}`, { palette, inputs, shape: picture ?? plot.shape, paint: (surface) => drawPicture(surface, plot) }, onClick)}
    ${caption === undefined ? "" : html`<figcaption class="caption">${caption}</figcaption>`}
  </figure>`;
}

export function tablePanel({ title, columns, rows }: Table, shows = "table"): TemplateResult {
  const line = ([label, ...cells]: string[]): TemplateResult =>
    html`<tr><th scope="row">${label}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<table data-shows=${shows}>
    ${title ? html`<caption>${title}</caption>` : ""}
    <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
    <tbody>${rows.map(line)}</tbody>
  </table>`;
}
