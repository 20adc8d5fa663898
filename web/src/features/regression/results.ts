import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Note } from "../../../../wasm/src/core.js";
import type { Run } from "../../runtime/run_loop.js";
import { count, fixed, shortened, significant } from "../../support/format.js";
import { clamp } from "../../support/helpers.js";
import type { Axis } from "../../ui/draw/axes.js";
import type { Chart, Series } from "../../ui/draw/chart.js";
import { dashed } from "../../ui/draw/marks.js";
import { canvas } from "../../ui/draw/painted.js";
import type { Palette } from "../../ui/draw/palette.js";
import { tablePanel } from "../../ui/panels.js";
import { schemes } from "../../ui/schemes.js";
import { type CoefficientRow, drawRow, drawSharedAxis } from "./coefficient_plot.js";
import type { Marginal } from "./job.js";

type Shown = Run<"regression">;

export const fewFeatures = 6;

export function namesOf({ settings }: Shown): string[] {
  return ["Intercept", ...settings.selection.names];
}

export function pointEstimateName({ settings }: Shown): string {
  return settings.figure.model.prior === "log" ? "Mode" : "Lasso";
}

/** The features' rows. */
export function rowsOf({ lead: { scene, snapshot } }: Shown): CoefficientRow[] {
  return Array.from(snapshot.estimates.mostProbable, (lasso, i) => ({
    marginal: snapshot.marginals[i],
    leastSquares: scene.leastSquares?.[i],
    lasso,
    unit: scene.deviations[i],
  })).slice(1);
}

/** Down to the second digit of its posterior's width. A value that is exactly 0 is "0". */
function shown(value: number | undefined, marginal: Marginal | undefined): string {
  if (!value || !marginal?.sd) return value === undefined ? "–" : significant(value);
  const last = Math.floor(Math.log10(marginal.sd)) - 1;
  if (last < 0 && last > -6 && Math.abs(value) < 1e5) return fixed(value, -last);
  return significant(value, clamp(Math.floor(Math.log10(Math.abs(value))) - last + 1, 2, 15));
}

function intervalOf(marginal: Marginal | undefined): string {
  return marginal ? `${shown(marginal.q05, marginal)} to ${shown(marginal.q95, marginal)}` : "–";
}

/** Coordinates. Many features do not fit on one screen, so the strongest of them come first. */
export function orderOf(run: Shown): number[] {
  const sizes = rowsOf(run).map(({ marginal, lasso, unit }) =>
    Math.abs((marginal?.mean ?? lasso) * unit),
  );
  const order = sizes.map((_, i) => i + 1);
  return order.length > fewFeatures ? order.sort((a, b) => sizes[b - 1] - sizes[a - 1]) : order;
}

export interface Picking {
  /** Both hold coordinates. */
  order: number[];
  pair: number[];
  pick(coordinate: number): void;
}

export function coefficientPlots(
  run: Shown,
  axis: Axis,
  palette: Palette,
  { order, pair, pick }: Picking,
): TemplateResult {
  const { selection, figure } = run.settings;
  const rows = rowsOf(run);
  const row = (coordinate: number): TemplateResult => {
    const [each, name] = [rows[coordinate - 1], selection.names[coordinate - 1]];
    const summary = `${name}: 90% interval ${intervalOf(each.marginal)}, point estimate ${shown(each.lasso, each.marginal)}.`;
    const painting = {
      palette,
      inputs: [each.marginal?.mean, each.lasso, each.unit, String(axis.domain)],
    };
    return html`<button type="button" class="label" title=${name} name="coefficient-${coordinate}" aria-pressed=${pair.includes(coordinate)} @click=${() => pick(coordinate)}>${shortened(name, 60)}</button>
      ${canvas("coefficient", summary, { ...painting, paint: (surface) => drawRow(surface, axis, each, figure.scheme) }, { onClick: () => pick(coordinate) })}`;
  };
  const scale = `${axis.label}, from ${axis.domain.map((end) => significant(end, 2)).join(" to ")}`;
  return html`<div class="coefficients result">
    ${order.map(row)}
    ${canvas("axis", scale, { palette, inputs: [scale, String(axis.domain)], paint: (surface) => drawSharedAxis(surface, axis) })}
  </div>
  <div class="result" aria-hidden="true"><p class="label axis-title">${axis.label}</p></div>`;
}

export function jointChart(run: Shown): Chart {
  const { scene, snapshot } = run.lead;
  const { pair, points } = snapshot.cloud;
  const names = namesOf(run);
  // As in the plot of the coefficients, each is multiplied by its feature's standard deviation.
  const units = pair.map((i) => (i > 0 ? scene.deviations[i] : 1));
  const [x, y] = pair.map((i, side): Axis => {
    const marginal = snapshot.marginals[i] ?? { q05: 0, q95: 1, sd: 0 };
    const [q05, q95, sd] = [marginal.q05, marginal.q95, marginal.sd].map(
      (value) => value * units[side],
    );
    const [low, high] = [q05 - 2 * sd, q95 + 2 * sd];
    // A kink is shown unless that would squeeze the cloud into a line.
    const showsKink = Math.max(low, -high) < 2 * (high - low);
    return {
      label: names[i],
      domain: showsKink ? [Math.min(low, -sd), Math.max(high, sd)] : [low, high],
    };
  });
  const [drawsX, drawsY] = points.map((values, side) => values.map((value) => value * units[side]));
  const [pointX, pointY] = pair.map((i, side) => [
    snapshot.estimates.mostProbable[i] * units[side],
  ]);
  const kink = { ink: "muted", mark: "thin", dash: dashed } as const;
  const series: Series[] = [
    { label: "draws", ink: run.settings.figure.scheme, mark: "cloud", x: drawsX, y: drawsY },
    { ...kink, x: [0, 0], y: y.domain },
    { ...kink, x: x.domain, y: [0, 0] },
    { ink: "drift", mark: "points", x: pointX, y: pointY },
  ];
  const legend = [
    series[0],
    { ...kink, label: "kinks of the prior" },
    { ...series[3], label: "point estimate" },
  ];
  return {
    title: "Two coefficients together",
    x,
    y,
    series: points.length > 0 ? series : [],
    legend,
    placeholder: "after the burn-in",
  };
}

export function estimatesTable(run: Shown): TemplateResult {
  const { scene, snapshot } = run.lead;
  const rows = namesOf(run).map((name, i) => {
    const marginal: Marginal | undefined = snapshot.marginals[i];
    const [mean, ...points] = [
      marginal?.mean,
      snapshot.estimates.mostProbable[i],
      scene.leastSquares?.[i],
    ].map((value) => shown(value, marginal));
    return [name, mean, intervalOf(marginal), ...points];
  });
  const isLogistic = run.settings.figure.model.loss === "logistic";
  const columns = [
    "Coefficient",
    "Posterior mean",
    "90% interval",
    pointEstimateName(run),
    "Least squares",
  ];
  const table = isLogistic
    ? {
        title: "In log-odds, per unit of the feature",
        columns: columns.slice(0, -1),
        rows: rows.map((row) => row.slice(0, -1)),
      }
    : { title: "In the table’s own units", columns, rows };
  return html`<div class="result scrolling" tabindex="0" role="group" aria-label="Estimates">${tablePanel(table, "estimates", "table")}</div>
    ${scene.leastSquares || isLogistic ? nothing : html`<p class="hint">Least squares has no single answer here: the features are collinear, or as many as the rows.</p>`}`;
}

/** The core counts coordinates, which the page's reader knows only by their names. */
export function inPageTerms(note: Note): Note {
  const message =
    "The chains have too few effective draws, so the intervals may still change. “Has it run long enough?” shows for which coefficients. Raise the samples under More settings.";
  return note.kind === "few-draws" ? { ...note, message } : note;
}

function verdictOn({ lead: { snapshot }, settings: { figure } }: Shown): string {
  const { marginals } = snapshot;
  if (marginals.length === 0) return "It is too early to tell.";
  const fewest = Math.min(
    ...marginals.flatMap(({ essBulk, essTail }) => [essBulk ?? 0, essTail ?? 0]),
  );
  if (marginals.some(({ rhat }) => (rhat ?? 2) > 1.02) || fewest < 400)
    return "Not yet. The intervals may still change a good deal.";
  const { isExact, label } = schemes[figure.scheme];
  const draws = `Every coefficient has at least ${count(100 * Math.floor(fewest / 100))} effective draws.`;
  return isExact
    ? `Yes. ${draws}`
    : `Partly. ${draws} But ${label} has a bias, which no check here can see.`;
}

export function checks(run: Shown): TemplateResult {
  const names = namesOf(run);
  const known = (value: number | null, show: (value: number) => string): string =>
    value === null ? "–" : show(value);
  const rows = run.lead.snapshot.marginals.map(({ essBulk, rhat, mcseMean }, i) => [
    names[i],
    known(essBulk, (value) => significant(value, 2)),
    known(rhat, (value) => fixed(value, 3)),
    known(mcseMean, (value) => significant(value, 2)),
  ]);
  return html`<details class="checks">
    <summary><b>Has it run long enough?</b> <span data-shows="verdict">${verdictOn(run)}</span></summary>
    ${tablePanel({ title: "", columns: ["Coefficient", "Effective draws", "R-hat", "Error of the mean"], rows }, "checks")}
  </details>`;
}
