import { html, nothing, type TemplateResult } from "lit/html.js";
import type { LabelMasses } from "../../../../wasm/src/core.js";
import type { Run } from "../../runtime/run_loop.js";
import { autocorrelationChart, diagnosisList, traceChart } from "../../shared/diagnostics.js";
import type { Errors } from "../../shared/error_curves.js";
import { count, percent, significant } from "../../support/format.js";
import { progress } from "../../ui/controls/transport.js";
import { type Chart, dashes, type Series } from "../../ui/draw/chart.js";
import type { Palette } from "../../ui/draw/palette.js";
import type { PicturePlot } from "../../ui/draw/picture_plot.js";
import { chartPanel } from "../../ui/panels.js";
import { picturePanel } from "../../ui/picture_panel.js";
import { schemes } from "../../ui/schemes.js";
import type { Posterior } from "./job.js";
import type { PixelRecord } from "./pixel_watch.js";
import { referenceSweeps } from "./reference_job.js";
import type { ImageRuns } from "./runs.js";
import type { ImageFigure } from "./settings.js";
import { highRhat, verdictOn } from "./verdict.js";

export const afterBurnIn = "after the burn-in";

function errorChart(figure: ImageFigure, method: string, errors: Errors | undefined): Chart {
  return {
    title: `Error against ${method}, itself inexact`,
    x: {
      label: "samples",
      log: true,
      domain: [1, Math.max(figure.samples, errors?.samples.at(-1) ?? 0, 10)],
    },
    y: { label: "summed squared error", log: true },
    series: (["mean", "variance"] as const).map((moment, i) => ({
      label: moment,
      ink: figure.scheme,
      dash: dashes[i],
      x: errors?.samples ?? [],
      y: errors?.[moment] ?? [],
    })),
    placeholder: errors ? afterBurnIn : "once the reference is computed",
  };
}

function pixelHistogram(figure: ImageFigure, watched: PixelRecord, beliefs?: LabelMasses): Chart {
  const { pixel, histogram } = watched;
  const chart: Chart = {
    title: `Pixel (${pixel.join(", ")})`,
    x: { label: "brightness" },
    y: { label: "density" },
    series: [],
    placeholder: watched.report.traces[0].length > 1 ? "This pixel has not moved." : afterBurnIn,
  };
  if (!histogram) return chart;
  const { low, high, count: bins } = histogram.bins;
  const x = Array.from({ length: bins }, (_, i) => low + ((high - low) * (i + 0.5)) / bins);
  const series: Series[] = [
    { label: "samples", ink: figure.scheme, mark: "bars", x, y: histogram.density },
  ];
  if (beliefs) {
    const spacing = beliefs.labels[1] - beliefs.labels[0];
    const y = beliefs.masses.map((mass) => mass / spacing);
    series.push({ label: "belief propagation", ink: "ink", x: beliefs.labels, y });
  }
  return { ...chart, x: { ...chart.x, domain: [low, high] }, series };
}

export function imageProgress({ settings, lead }: Run<"image">, finished: boolean): TemplateResult {
  const { burnIn, samples, chains, accuracy } = settings.figure;
  const { iteration, acceptance, overview } = lead.snapshot;
  const posterior = overview?.posterior;
  const drawn = posterior?.samples ?? 0;
  const phase = drawn === 0 ? "Burn-in" : `${count(drawn)} samples`;
  const needed = posterior?.samplesNeeded ?? (accuracy === undefined ? samples : 0);
  const share = (chains * Math.min(iteration, burnIn) + drawn) / (chains * burnIn + needed);
  const complete = finished && lead.snapshot.enough;
  return progress(
    acceptance === undefined ? phase : `${phase}, ${percent(acceptance)} accepted`,
    complete ? 1 : needed > 0 ? Math.min(share, 0.999) : 0,
    lead.busySeconds,
  );
}

/** A fixed scale, so that a run that has mixed is dark all over. */
const rhatRange: [number, number] = [1, highRhat];

function accuracyMaps(
  figure: ImageFigure,
  posterior: Posterior | undefined,
  palette: Palette,
): TemplateResult {
  const { error, rhat } = posterior ?? {};
  const errorPlot: PicturePlot = {
    title: "Monte Carlo error",
    picture: error?.map,
    placeholder: posterior ? "not known yet" : afterBurnIn,
    colours: "heat",
  };
  const errorCaption = error
    ? html`Overall <b data-shows="error">${significant(error.overall, 2)}</b>${schemes[figure.scheme].isExact ? "" : ", plus any bias"}`
    : html`<span data-shows="no-error">The chains have not mixed enough to tell.</span>`;
  const rhatPlot: PicturePlot = {
    title: "R-hat",
    picture: rhat,
    placeholder: figure.chains > 1 ? afterBurnIn : "needs two chains or more",
    colours: "heat",
    range: rhatRange,
  };
  return html`<div class="pictures pair">
    ${picturePanel(errorPlot, palette, posterior ? errorCaption : "")}
    ${picturePanel(rhatPlot, palette, rhat ? "Dark where the chains agree" : "")}
  </div>`;
}

export function imageChecks(runs: ImageRuns, palette: Palette): TemplateResult {
  const { run, overview } = runs;
  const verdict = run.current ? verdictOn(run.current.settings.figure, overview?.posterior) : "";
  return html`<details class="checks" data-part="statistics" @toggle=${(event: Event) => runs.setChecked((event.target as HTMLDetailsElement).open)}>
    <summary><b>Has it run long enough?</b> <span data-shows="verdict">${verdict}</span></summary>
    ${checkCharts(runs, palette)}
  </details>`;
}

function checkCharts(
  { run: { shown }, overview, reference: { job: reference }, watched }: ImageRuns,
  palette: Palette,
): unknown {
  if (!shown || !overview || !watched) return nothing;
  const { figure } = shown.settings;
  const { errors, posterior } = overview;
  const methods = {
    beliefs: "belief propagation",
    sweeps: `${count(referenceSweeps)} exact sweeps`,
  };
  const method = reference ? methods[reference.scene.method] : "a reference";
  const subject = { quantity: "brightness", scheme: figure.scheme, placeholder: afterBurnIn };
  const marginal = reference?.snapshot.marginal;
  const traced = [shown, String(watched.pixel), watched.report.seconds];
  return html`<div class="charts three result">
    ${accuracyMaps(figure, posterior, palette)}
    ${chartPanel(errorChart(figure, method, errors), palette, [shown, method, errors?.samples.length])}
    ${chartPanel(pixelHistogram(figure, watched, marginal), palette, [...traced, marginal])}
    ${chartPanel(traceChart(subject, watched.report), palette, traced)}
    ${chartPanel(autocorrelationChart(subject, watched.report), palette, traced)}
    ${diagnosisList(watched.report, shown.lead.snapshot.stuck)}
  </div>`;
}
