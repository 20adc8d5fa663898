import { html, type TemplateResult } from "lit/html.js";
import { type Chart, drawChart } from "./draw/chart.js";
import { summaryOf } from "./draw/chart_summary.js";
import { canvas } from "./draw/painted.js";
import type { Palette } from "./draw/palette.js";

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
  part?: string,
): TemplateResult {
  return canvas(
    "chart",
    summaryOf(chart),
    {
      palette,
      inputs,
      paint: (surface) => drawChart(surface, chart),
    },
    { panel: { title: chart.title, part } },
  );
}

export function tablePanel(
  { title, columns, rows }: Table,
  shows = "table",
  part = shows,
): TemplateResult {
  const line = ([label, ...cells]: string[]): TemplateResult =>
    html`<tr><th scope="row">${label}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<table data-shows=${shows} data-panel=${title || columns[0]} part="panel ${part}">
    ${title ? html`<caption>${title}</caption>` : ""}
    <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
    <tbody>${rows.map(line)}</tbody>
  </table>`;
}
