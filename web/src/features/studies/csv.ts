import { plainNumber } from "../../support/format.js";
import type { Panel } from "./study.js";

function field(value: string | number): string {
  const text = String(value);
  return /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvOf(rows: (string | number)[][]): string {
  return `${rows.map((row) => row.map(field).join(",")).join("\n")}\n`;
}

/** Every point of every chart and every cell of every table, one to a line. */
export function panelsAsCsv(panels: Panel[]): string {
  const rows = panels.flatMap((panel): (string | number)[][] => {
    if ("table" in panel) {
      const { title, columns, rows: lines } = panel.table;
      return lines.flatMap(([label, ...cells]) =>
        cells.map((cell, i) => [
          title,
          label,
          "column",
          columns[i + 1],
          "value",
          plainNumber(cell),
        ]),
      );
    }
    if (!("chart" in panel)) return [];
    const { title, x, y, series, levels = [] } = panel.chart;
    return [
      ...series.flatMap((each) =>
        Array.from(each.y, (value, i) => [
          title,
          each.label ?? "",
          x.label,
          each.x[i],
          y.label,
          value,
        ]),
      ),
      ...levels.map(({ label, value }) => [title, label, x.label, "", y.label, value ?? ""]),
    ];
  });
  // The mark makes spreadsheets read τ and ₂ as UTF-8.
  return `\ufeff${csvOf([["panel", "series", "x name", "x", "y name", "y"], ...rows])}`;
}
