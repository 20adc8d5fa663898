import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { check } from "../../../../wasm/src/check.js";
import type { Point } from "../../../../wasm/src/types.js";
import { openJobs } from "../../runtime/pool.js";
import { RunLoop, restartNote } from "../../runtime/run_loop.js";
import { autocorrelationChart, diagnosisList, traceChart } from "../../shared/diagnostics.js";
import type { Feature } from "../../shared/view.js";
import { clickOn, type Export, type Host, type View } from "../../shared/view.js";
import { count, fixed } from "../../support/format.js";
import { sameJson } from "../../support/helpers.js";
import { notices } from "../../ui/controls/notices.js";
import { iterationCounter, transport } from "../../ui/controls/transport.js";
import { canvas } from "../../ui/draw/painted.js";
import { chartPanel, tablePanel } from "../../ui/panels.js";
import { schemes } from "../../ui/schemes.js";
import { planeControls, speedChoice } from "./controls.js";
import { cloudExports } from "./exports.js";
import { splitFormula } from "./formula.js";
import { drawPlane, planeFrame } from "./plot.js";
import { distanceChart, momentsTable, remarks, whyDeclined } from "./results.js";
import type { Window } from "./scene.js";
import type { PlaneFigure } from "./settings.js";
import { planeFigure } from "./settings.js";
import { typedFormula } from "./typeset.js";

/** The settings that the chains depend on. Changing any other leaves them running. */
function runSettings(figure: PlaneFigure): object {
  return { ...figure, speed: null, display: null, diagnostics: null };
}

function isInside(window: Window, point: Point): boolean {
  return window.every(({ low, high }, i) => point[i] >= low && point[i] <= high);
}

class PlaneView implements View<PlaneFigure> {
  readonly run: RunLoop<"plane">;
  readonly #host: Host;
  #figure: PlaneFigure;

  constructor(host: Host, figure: PlaneFigure) {
    this.#host = host;
    this.#figure = figure;
    this.run = new RunLoop<"plane">({
      open: (settings) => openJobs("plane", [settings]),
      speed: () => (this.#figure.speed === "max" ? Infinity : this.#figure.speed),
      request: () => ({ diagnose: this.#figure.diagnostics }),
      onChange: () => host.redraw(),
    });
    this.run.start({ figure });
  }

  get figure(): PlaneFigure {
    return (this.run.refusal && this.run.shown?.settings.figure) || this.#figure;
  }

  show(figure: PlaneFigure): void {
    const sameRun = sameJson(runSettings(figure), runSettings(this.#figure));
    this.#figure = figure;
    const { shown } = this.run;
    if (sameRun) {
      shown?.lead.refresh();
      return;
    }
    const window = shown?.lead.scene.window;
    const keepsWindow =
      window &&
      sameJson(figure.target, shown.settings.figure.target) &&
      isInside(window, figure.start);
    this.run.start({ figure, window: keepsWindow ? window : undefined });
  }

  exports(): Export[] {
    const { shown } = this.run;
    if (!shown) return [];
    return shown.settings.figure.schemes.flatMap((scheme, i) =>
      cloudExports(scheme, async () => {
        const snapshot = await shown.lead.peek({
          diagnose: this.#figure.diagnostics,
          everyChain: true,
        });
        return snapshot.chains[i].cloud;
      }),
    );
  }

  template(): TemplateResult {
    const { run } = this;
    const figure = this.#figure;
    // While there is a formula to mend, its mistake is shown beside it.
    const refusal =
      "formula" in figure.target && run.shown && this.#host.parts.includes("model")
        ? run.refusal
        : undefined;
    const hasSide = this.#host.parts.some((part) => !["play", "speed", "tools"].includes(part));
    return html`<div class="plane ${run.stale ? "stale" : ""} ${hasSide ? "sided" : ""}">
      <div class="stage">
        ${this.#plot()}
        ${transport(
          run,
          iterationCounter(run.iteration),
          speedChoice(figure, (change) => this.#edit(change)),
        )}
        ${notices({
          errors: [!refusal && run.error],
          warnings: [
            ...(run.shown?.lead.snapshot.warnings ?? []),
            run.workerLosses > 0 && restartNote,
          ],
        })}
      </div>
      <div class="side">
        ${this.#formula()}
        ${planeControls(figure, refusal, (change) => this.#edit(change))}
        ${this.#statistics()}
      </div>
      ${this.#diagnostics()}
    </div>`;
  }

  #edit(change: Partial<PlaneFigure>): void {
    this.#host.edit({ ...this.#figure, ...change });
  }

  #formula(): unknown {
    const { target } = this.#figure;
    if (!("formula" in target)) return splitFormula(target);
    const expression = this.run.shown?.lead.scene.expression;
    return expression ? guard([expression], () => typedFormula(expression)) : nothing;
  }

  #diagnostics(): TemplateResult {
    const { shown } = this.run;
    const report = shown?.lead.snapshot.report;
    const subject = {
      quantity: "x",
      scheme: this.#figure.schemes[0],
      placeholder: "from the next step on",
    };
    const onToggle = ({ target }: Event): void =>
      this.#edit({ diagnostics: (target as HTMLDetailsElement).open });
    return html`<details class="wide" data-part="statistics" data-shows="diagnostics" .open=${this.#figure.diagnostics} @toggle=${onToggle}>
      <summary>Diagnostics of the first four chains</summary>
      ${
        report &&
        html`<div class="charts three result">
          ${[traceChart, autocorrelationChart].map((chart) => chartPanel(chart(subject, report), this.#host.palette, [shown, report.traces[0].length, report.stride]))}
          ${diagnosisList(report, shown.lead.snapshot.chains[0].stuck)}
        </div>`
      }
    </details>`;
  }

  #plot(): TemplateResult {
    const { shown } = this.run;
    if (!shown) return html`<div class="plot waiting">${this.run.error ? "" : "Loading…"}</div>`;
    const total = shown.settings.figure.chains;
    const { scene, snapshot } = shown.lead;
    const { display } = this.#figure;
    const plots = snapshot.chains.map((chains, i) => {
      const [x, y] = chains.moments.mean.map((value) => fixed(value, 2));
      const summary =
        `${count(total)} ${schemes[chains.scheme].label} chains over the target's contours, with both ` +
        `marginal histograms. At iteration ${count(snapshot.iteration)} their mean is (${x}, ${y}).`;
      const plot = { backdrop: scene, settled: scene.settled[i], chains, display };
      return canvas(
        "plot",
        summary,
        {
          palette: this.#host.palette,
          inputs: [snapshot, display],
          paint: (surface) => drawPlane(surface, plot),
        },
        (event) => this.#startAt(event, scene.window),
      );
    });
    const drawn = snapshot.chains[0].cloud.x.length;
    return html`<div class="plots result ${plots.length > 1 ? "several" : ""}">${plots}</div>
      <p class="caption">
        Plain curves: the target, with its kinks as broken lines.
        ${scene.settled.some(Boolean) ? "Coloured curves: the scheme's exact limit." : ""}
        Zigzag: one chain.
        ${display === "cloud" && drawn < total ? `The cloud shows ${count(drawn)} of the chains.` : ""}
        Click to restart from a point.
      </p>`;
  }

  #startAt(event: MouseEvent, window: Window): void {
    const { at, size } = clickOn(event);
    const frame = planeFrame(size, window);
    const round = (value: number): number => Number(value.toPrecision(3));
    const start: Point = [round(frame.x.invert(at[0])), round(frame.y.invert(at[1]))];
    if (!isInside(window, start)) return;
    this.#edit({ start });
    this.run.restart();
  }

  #statistics(): unknown {
    const { shown } = this.run;
    if (!shown) return nothing;
    const { scene, snapshot } = shown.lead;
    const chart = distanceChart(shown.settings.figure, scene, snapshot);
    const declined = whyDeclined(scene);
    return html`<div class="side result" data-part="statistics">
      ${scene.noiseFloor === undefined ? nothing : chartPanel(chart, this.#host.palette, [scene, snapshot.history.iterations.length])}
      ${tablePanel(momentsTable(scene, snapshot), "moments")}
      ${declined ? html`<p class="caption" data-shows="declined">${declined}</p>` : nothing}
      ${remarks(scene, snapshot).map((remark) => html`<p class="caption" data-shows="remark">${remark}</p>`)}
    </div>`;
  }
}

export const planeFeature: Feature<PlaneFigure> = {
  check: (settings) => check("figure", planeFigure, settings),
  open: (host, figure) => new PlaneView(host, figure),
};
