import { bin, extent, mean } from "d3-array";
import { html, type TemplateResult } from "lit/html.js";
import type { Run } from "../../runtime/run_loop.js";
import type { Chart, Series } from "../../ui/draw/chart.js";
import { dashed } from "../../ui/draw/marks.js";
import type { Palette } from "../../ui/draw/palette.js";
import { chartPanel } from "../../ui/panels.js";
import type { FittedRows } from "./job.js";

type Shown = Run<"regression">;

const guide = { ink: "muted", mark: "thin", dash: dashed } as const;

/** A single 0 or 1 shows little, so rows with like predictions are averaged. */
function averaged({ observed, predicted }: FittedRows): FittedRows {
  const thresholds = Array.from({ length: 9 }, (_, i) => (i + 1) / 10);
  const groups = bin<number, number>()
    .value((row) => predicted[row])
    .domain([0, 1])
    .thresholds(thresholds)([...predicted.keys()])
    .filter((rows) => rows.length > 0);
  const means = (values: Float64Array): Float64Array =>
    Float64Array.from(groups, (rows) => mean(rows, (row) => values[row]) ?? 0);
  return { observed: means(observed), predicted: means(predicted) };
}

function charts({ lead, settings: { figure } }: Shown, response: string): Chart[] {
  const { fitted } = lead.snapshot;
  const isLogistic = figure.model.loss === "logistic";
  const [low = 0, high = 1] = extent(fitted?.predicted ?? []);
  const margin = (high - low) / 30 || 1;
  const ends: [number, number] = [low - margin, high + margin];
  const x = { label: `predicted ${isLogistic ? "chance of " : ""}${response}`, domain: ends };
  const mark = (fitted?.observed.length ?? 0) > 300 ? "cloud" : "points";
  const seriesOf = (yOf: (observed: number, predicted: number) => number): Series[] => {
    if (!fitted) return [];
    const placed = ({ observed, predicted }: FittedRows) => ({
      x: predicted,
      y: observed.map((value, i) => yOf(value, predicted[i])),
    });
    const rows: Series = { label: "rows", ink: figure.scheme, mark, ...placed(fitted) };
    const perfect: Series = {
      ...guide,
      label: "a perfect fit",
      x: ends,
      y: ends.map((end) => yOf(end, end)),
    };
    return isLogistic
      ? [
          rows,
          perfect,
          { label: "averages", ink: "drift", mark: "points", ...placed(averaged(fitted)) },
        ]
      : [rows, perfect];
  };
  const common = { x, placeholder: "after the burn-in" };
  return [
    {
      ...common,
      title: "Observed against predicted",
      y: { label: "observed" },
      series: seriesOf((observed) => observed),
    },
    {
      ...common,
      title: "Residuals",
      y: { label: "observed − predicted" },
      series: seriesOf((observed, predicted) => observed - predicted),
    },
  ];
}

/** `response` names what is predicted. */
export function fitPanel(shown: Shown, response: string, palette: Palette): TemplateResult {
  const inputs = [shown, shown.lead.snapshot.marginals[0]?.mean];
  return html`<div class="residuals result">
    ${charts(shown, response).map((chart) => chartPanel(chart, palette, inputs, "fit"))}
  </div>`;
}
