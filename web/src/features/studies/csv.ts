import { csvOf } from "../../shared/csv.js";
import { plainNumber } from "../../support/format.js";
import type { Panel } from "./study.js";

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
  return csvOf([["panel", "series", "x name", "x", "y name", "y"], ...rows]);
}
