import { guard } from "lit/directives/guard.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { check } from "../../../../wasm/src/check.js";
import type { Point } from "../../../../wasm/src/types.js";
import { openJobs } from "../../runtime/pool.js";
import { RunLoop, restartNote } from "../../runtime/run_loop.js";
import { autocorrelationChart, diagnosisList, traceChart } from "../../shared/diagnostics.js";
import { earlierResultsNote } from "../../shared/refusals.js";
import { StepAnimation } from "../../shared/step_animation.js";
import type { Caption, Export, Feature, Host, View } from "../../shared/view.js";
import { viewStore } from "../../shared/view_store.js";
import { count } from "../../support/format.js";
import { sameJson } from "../../support/helpers.js";
import type { Store } from "../../support/store.js";
import { notices, runWarnings } from "../../ui/controls/notices.js";
import { iterationCounter, transport } from "../../ui/controls/transport.js";
import { keyList } from "../../ui/key.js";
import { chartPanel, tablePanel } from "../../ui/panels.js";
import { makeRoom, planeAttributes } from "./attributes.js";
import { planeControls, speedChoice } from "./controls.js";
import { captionOf, keyOf } from "./description.js";
import { cloudExports } from "./exports.js";
import { splitFormula } from "./formula.js";
import { planePlots } from "./plots.js";
import { explainRefusal } from "./refusals.js";
import { distanceChart, momentsTable, remarks, warningsOf, whyDeclined } from "./results.js";
import type { Window } from "./scene.js";
import type { PlaneFigure } from "./settings.js";
import { planeFigure } from "./settings.js";
import { firstState, type PlaneEvent, type PlaneState, update } from "./state.js";
import { targetControls } from "./target_controls.js";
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
  readonly #store: Store<PlaneState, PlaneEvent>;
  readonly #animation: StepAnimation;

  constructor(host: Host, figure: PlaneFigure) {
    this.#host = host;
    this.#store = viewStore(host, firstState(figure), update, (before) => this.#follow(before));
    this.#animation = new StepAnimation(() => host.redraw());
    this.run = new RunLoop<"plane">({
      open: (settings, signal) => openJobs("plane", [settings], { signal }),
      speed: () => this.#speed,
      request: () => ({ diagnose: this.figure.diagnostics }),
      onChange: () => host.redraw(),
      explain: explainRefusal,
    });
    this.run.start({ figure });
  }

  get figure(): PlaneFigure {
    return this.#store.state.figure;
  }

  get #speed(): number {
    return this.figure.speed === "max" ? Infinity : this.figure.speed;
  }

  caption(): Caption {
    const { shown, iteration } = this.run;
    const figure = { ...(shown?.settings.figure ?? this.figure), display: this.figure.display };
    return {
      text: captionOf(figure),
      moment: `Iteration ${count(iteration)}.`,
      key: shown && keyOf(figure, shown.lead.scene, shown.lead.snapshot),
    };
  }

  show(figure: PlaneFigure): void {
    this.#store.dispatch({ type: "settings", figure });
  }

  #follow(before: PlaneState): void {
    const { figure } = this;
    const { shown } = this.run;
    if (sameJson(runSettings(figure), runSettings(before.figure))) {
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
    const { current } = this.run;
    if (!current) return [];
    return current.settings.figure.schemes.flatMap((scheme, i) =>
      cloudExports(scheme, async () => {
        const snapshot = await current.lead.peek({
          diagnose: this.figure.diagnostics,
          everyChain: true,
        });
        return snapshot.chains[i].cloud;
      }),
    );
  }

  template(): TemplateResult {
    const { run, figure } = this;
    const { state, dispatch } = this.#store;
    // While there is a formula to mend, its mistake is shown beside it.
    const refusal =
      "formula" in figure.target && run.shown && this.#host.parts.includes("model")
        ? run.refusal
        : undefined;
    const hasSide = this.#host.parts.some((part) => !["play", "speed", "tools"].includes(part));
    const { chains, schemes } = run.shown?.settings.figure ?? figure;
    const warnings = run.shown ? warningsOf(run.shown.lead.snapshot) : [];
    const layout = `${hasSide ? "sided" : ""} ${chains === 1 ? "single" : ""} of-${schemes.length}`;
    return html`<div class="plane ${run.current ? "" : "stale"} ${layout}">
      <div class="work">
      <div class="stage">
        ${this.#plots()}
        ${transport(
          run,
          iterationCounter(run.iteration),
          speedChoice(figure, (change) => this.#edit(change)),
        )}
        ${notices({
          errors: [!refusal && run.error],
          warnings: [
            !!(run.shown && run.refusal && !refusal) && earlierResultsNote,
            run.workerLosses > 0 && restartNote,
          ],
        })}
        ${keyList(this.caption().key ?? [], this.#host.palette)}
        ${runWarnings(warnings, "Click or tap the plot twice to start from there.")}
      </div>
      <div class="side">
        ${this.#formula()}
        ${planeControls(figure, targetControls(state, refusal, dispatch), (change) => this.#edit(change))}
      </div>
      </div>
      ${this.#statistics()}
      ${this.#diagnostics()}
    </div>`;
  }

  #edit(change: Partial<PlaneFigure>): void {
    this.#store.dispatch({ type: "edit", change });
  }

  #formula(): unknown {
    // A typed formula is typeset only once its run has started. Until then the earlier one stays.
    const figure = "formula" in this.figure.target ? this.run.shown?.settings.figure : this.figure;
    if (figure && !("formula" in figure.target)) return splitFormula(figure.target);
    const expression = this.run.shown?.lead.scene.expression;
    return expression ? guard([expression], () => typedFormula(expression)) : nothing;
  }

  #diagnostics(): TemplateResult {
    const { shown } = this.run;
    const report = shown?.lead.snapshot.report;
    const subject = {
      quantity: "x",
      scheme: this.figure.schemes[0],
      placeholder: "from the next step on",
    };
    const onToggle = ({ target }: Event): void =>
      this.#edit({ diagnostics: (target as HTMLDetailsElement).open });
    return html`<details class="wide" data-part="statistics" data-shows="diagnostics" .open=${this.figure.diagnostics} @toggle=${onToggle}>
      <summary>Diagnostics of ${this.figure.chains > 4 ? "the first four chains" : "every chain"}</summary>
      ${
        report &&
        html`<div class="charts three result">
          ${[traceChart, autocorrelationChart].map((chart) => chartPanel(chart(subject, report), this.#host.palette, [shown, report.traces[0].length, report.stride]))}
          ${diagnosisList(report, shown.lead.snapshot.chains[0].stuck)}
        </div>`
      }
    </details>`;
  }

  #plots(): TemplateResult {
    const { shown, playing, iteration } = this.run;
    if (!shown) {
      return html`<div class="plots"><div class="plot waiting">${this.run.error ? "" : "Loading…"}</div></div>`;
    }
    const { chains, schemes } = shown.settings.figure;
    const plots = planePlots(shown, {
      palette: this.#host.palette,
      display: this.figure.display,
      share: chains === 1 ? this.#animation.share(iteration, playing ? this.#speed : 0) : 1,
      onStart: (start) => {
        if (!isInside(shown.lead.scene.window, start)) return;
        this.#edit({ start });
        this.run.restart();
      },
    });
    return html`<div class="plots result ${schemes.length > 1 ? "several" : ""}">${plots}</div>`;
  }

  #statistics(): unknown {
    const { shown } = this.run;
    if (!shown) return nothing;
    const { scene, snapshot } = shown.lead;
    const chart = distanceChart(shown.settings.figure, scene, snapshot);
    const declined = whyDeclined(scene);
    return html`<div class="statistics result" data-part="statistics">
      ${scene.noiseFloor === undefined ? nothing : chartPanel(chart, this.#host.palette, [scene, snapshot.history.iterations.length])}
      ${tablePanel(momentsTable(scene, snapshot), "moments")}
      ${declined ? html`<p class="caption" data-shows="declined">${declined}</p>` : nothing}
      ${remarks(scene, snapshot).map((remark) => html`<p class="caption" data-shows="remark">${remark}</p>`)}
    </div>`;
  }
}

export const planeFeature: Feature<PlaneFigure> = {
  check: (settings) => check("figure", planeFigure, settings),
  attributes: planeAttributes,
  makeRoom,
  open: (host, figure) => new PlaneView(host, figure),
};
