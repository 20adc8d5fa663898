import { html, nothing, type TemplateResult } from "lit/html.js";
import { check } from "../../../../wasm/src/check.js";
import { shows } from "../../figure/panels.js";
import { LatestTask } from "../../runtime/latest_task.js";
import { openJobAlone, openJobs } from "../../runtime/pool.js";
import { type Run, RunLoop, restartNote } from "../../runtime/run_loop.js";
import { fileNotice, missingFileError } from "../../shared/file_notices.js";
import { messagesOf } from "../../shared/notes.js";
import { earlierResultsNote } from "../../shared/refusals.js";
import type { Caption, Export, Feature, Host, View } from "../../shared/view.js";
import { viewStore } from "../../shared/view_store.js";
import { count, significant } from "../../support/format.js";
import { messageOf, sameJson } from "../../support/helpers.js";
import type { Store } from "../../support/store.js";
import { choice } from "../../ui/controls/fields.js";
import { notices } from "../../ui/controls/notices.js";
import { iterationCounter, progress, transport } from "../../ui/controls/transport.js";
import { keyOf } from "./coefficient_plot.js";
import { columnControls, modelControls, samplerControls } from "./controls.js";
import { regressionExports } from "./exports.js";
import { fitPanel } from "./fit_panel.js";
import { FitPlots } from "./fit_plots.js";
import { lastIteration, type RegressionSettings } from "./job.js";
import { obstacleTo, workOf } from "./obstacles.js";
import { chooseTable, pastedFile, readOwnTable } from "./own_table.js";
import { inWords } from "./prediction.js";
import { explainRefusal } from "./refusals.js";
import { checks, estimatesTable, inPageTerms } from "./results.js";
import { sampleLabels } from "./samples.js";
import { factsOnCoding, selectionOf } from "./selection.js";
import {
  type Edit,
  type RegressionFigure,
  regressionAttributes,
  regressionFigure,
} from "./settings.js";
import {
  firstState,
  newRowOf,
  type RegressionEvent,
  type RegressionState,
  tableOf,
  update,
} from "./state.js";

/** The settings that the chains depend on, apart from the table itself. */
function runSettings(figure: RegressionFigure): object {
  return { ...figure, pair: null, pairIndicators: null, file: null, show: null };
}

class RegressionView implements View<RegressionFigure> {
  readonly run: RunLoop<"regression">;
  readonly #host: Host;
  readonly #store: Store<RegressionState, RegressionEvent>;
  readonly #reader = new LatestTask();
  /** For the chosen columns. Missing while the table is. */
  #plots: FitPlots | undefined;

  constructor(host: Host, figure: RegressionFigure) {
    this.#host = host;
    this.#store = viewStore(host, firstState(figure), update, (before) => this.#follow(before));
    this.run = new RunLoop<"regression">({
      // Setting up a large table takes long, and only a worker of its own can be ended meanwhile.
      open: async (settings: RegressionSettings, signal) =>
        workOf(settings.selection) > 1e6
          ? [await openJobAlone("regression", settings, signal)]
          : openJobs("regression", [settings], { signal }),
      request: () => ({
        pair: this.#plots?.pairOf(this.figure, this.#shown) ?? [],
        newRow: this.#plots?.form.featuresOf(newRowOf(this.#store.state)),
      }),
      speed: () => Math.max(lastIteration(this.figure) / 8, 500),
      onChange: () => host.redraw(),
      explain: (reason) => explainRefusal(reason, this.#plots?.selection),
      dependents: [this.#reader],
    });
    if (host.attachment && figure.table === "own") this.takeFile(host.attachment);
    else this.#follow();
  }

  get figure(): RegressionFigure {
    return this.#store.state.figure;
  }

  get openFile(): string | undefined {
    return this.#store.state.own?.file.name;
  }

  show(figure: RegressionFigure): void {
    this.#store.dispatch({ type: "settings", figure });
  }

  readonly takeFile = (file: File): void => {
    const { dispatch } = this.#store;
    dispatch({ type: "file", file });
    this.#reader.start(
      (signal) => readOwnTable(file, signal),
      (own) => dispatch({ type: "read", own, isAttached: file === this.#host.attachment }),
      (error) => dispatch({ type: "unreadable", problem: `${file.name}: ${messageOf(error)}` }),
    );
  };

  takeText(text: string): void {
    this.takeFile(pastedFile(text));
  }

  dismiss(): void {
    this.#store.dispatch({ type: "dismiss" });
  }

  attachment(): BlobPart | undefined {
    const { state } = this.#store;
    return state.own && tableOf(state) === state.own.table ? state.own.file : undefined;
  }

  caption(): Caption {
    const [shown, { table, selection }] = [this.#shown, this.#plots ?? {}];
    if (!shown || !table || !selection) return { text: "A regression with a lasso prior." };
    const { loss, noise, weight, prior, estimates } = shown.lead.snapshot.estimates.model;
    const kind = prior === "log" ? "A log-prior" : "A lasso";
    const medians =
      estimates === "sampled"
        ? " A noise or a weight that was sampled is given by its median."
        : "";
    const text = `${kind} regression of “${table.names[selection.response]}”, on ${count(selection.data.response.length)} rows, with the ${loss} loss, noise ${significant(noise)} and weight ${significant(weight)}.${medians}`;
    return {
      text,
      moment: `Iteration ${count(this.run.iteration)}.`,
      key: keyOf(shown.settings.figure.scheme, !!shown.lead.scene.leastSquares),
    };
  }

  exports(): Export[] {
    return this.run.current ? regressionExports(this.run.current) : [];
  }

  template(): TemplateResult {
    const [{ run, figure }, shown, plots, edit] = [this, this.#shown, this.#plots, this.#edit];
    const rows = plots?.selection.data.response.length ?? 0;
    const status =
      shown &&
      progress(
        "",
        run.iteration / lastIteration(shown.settings.figure),
        run.finished ? shown.lead.busySeconds : 0,
      );
    const facts = plots &&
      (!figure.show || this.#host.parts.includes("target")) && [
        `${count(rows)} rows are used.`,
        ...plots.table.notes,
        ...factsOnCoding(plots.table, plots.selection, figure.model.loss),
        ...plots.selection.omissions,
      ];
    // After a refusal, the estimates on screen are those of other settings.
    const fit =
      run.refusal || !shown ? undefined : { ...shown.lead.scene, ...shown.lead.snapshot.estimates };
    return html`<div class="regression ${run.current ? "" : "stale"}">
      <div class="work">
        ${shown && plots ? plots.template(figure, shown, this.#host, edit) : html`<div class="waiting">${run.error ? "" : "Loading…"}</div>`}
        ${shown && figure.show?.includes("table") ? estimatesTable(shown) : nothing}
        ${figure.show ? this.#fitAndPrediction() : nothing}
        ${transport(run, shows(figure, "counter") ? [iterationCounter(shown ? run.iteration : 0), status] : nothing)}
        ${this.#notices()}
        <div class="columns">${modelControls(figure, fit, rows, edit)} ${this.#tableControls()}</div>
        ${facts ? html`<div class="caption remarks" data-shows="facts">${facts.map((text) => html`<p>${text}</p>`)}</div>` : nothing}
        ${samplerControls(figure, edit)}
      </div>
      ${shown && !figure.show ? html`<div class="statistics" data-part="statistics">${estimatesTable(shown)} ${checks(shown)} ${this.#fitAndPrediction()}</div>` : nothing}
    </div>`;
  }

  /** The run on screen, if it is one on the chosen columns. */
  get #shown(): Run<"regression"> | undefined {
    const { shown } = this.run;
    return shown?.settings.selection === this.#plots?.selection ? shown : undefined;
  }

  readonly #edit: Edit = (change) => this.#store.dispatch({ type: "edit", change });

  #follow(before?: RegressionState): void {
    const { state } = this.#store;
    const { figure } = state;
    const table = tableOf(state);
    if (!state.reading) this.#reader.dispose();
    if (!table) {
      this.#plots = undefined;
      if (state.reading) this.run.expect();
      else this.run.refuse(missingFileError("table", figure.file));
      return;
    }
    const columnsOf = (each?: RegressionFigure): unknown => [
      each?.response,
      each?.features,
      each?.categories,
    ];
    const isSameSelection =
      this.#plots?.table === table && sameJson(columnsOf(figure), columnsOf(before?.figure));
    if (isSameSelection && before && sameJson(runSettings(figure), runSettings(before.figure))) {
      this.#shown?.lead.refresh();
      return;
    }
    const plots =
      (isSameSelection && this.#plots) || new FitPlots(table, selectionOf(table, figure));
    this.#plots = plots;
    const obstacle = obstacleTo(figure, plots.selection);
    if (obstacle) this.run.refuse(new Error(obstacle));
    else this.run.start({ figure, selection: plots.selection });
  }

  #fitAndPrediction(): unknown {
    const [{ figure }, shown, plots, { state, dispatch }] = [
      this,
      this.#shown,
      this.#plots,
      this.#store,
    ];
    if (!shown || !plots) return nothing;
    const response = plots.responseName(shown.settings.figure);
    const isChance = shown.settings.figure.model.loss === "logistic";
    const result = inWords(shown.lead.snapshot.prediction, response, isChance);
    return html`${shows(figure, "fit") ? fitPanel(shown, response, this.#host.palette) : nothing}
      ${shows(figure, "prediction") ? plots.form.template(newRowOf(state), result, (change) => dispatch({ type: "new-row", change })) : nothing}`;
  }

  #notices(): TemplateResult {
    const [{ run, figure }, shown, { state, dispatch }] = [this, this.#shown, this.#store];
    const warnings = [
      // Until the run ends, the verdict under its table tells how well it has mixed.
      ...messagesOf(shown?.lead.snapshot.notes.map(inPageTerms) ?? [], !run.finished),
      ...(this.#plots?.selection.warnings ?? []),
      this.#plots?.pairWarning(figure),
      !!(shown && run.refusal) && earlierResultsNote,
      run.workerLosses > 0 && restartNote,
    ];
    return html`${notices({ errors: [run.error, state.fileProblem], warnings })}
    ${
      state.own &&
      fileNotice({
        noun: "table",
        name: state.own.file.name,
        figure,
        isInUse: !!tableOf(state),
        note: state.fileNote,
        onApply: (chosen) => dispatch({ type: "apply", figure: chosen }),
      })
    }`;
  }

  #tableControls(): TemplateResult {
    const { state, dispatch } = this.#store;
    const { figure, own, reading } = state;
    const plots = this.#plots;
    const ownName = plots && own ? own.file.name : "Your table";
    return html`<div class="fields" data-part="target">
      ${choice({
        name: "table",
        label: "Table",
        value: figure.table,
        options: { ...sampleLabels, ...(own || !plots ? { own: ownName } : {}) },
        onChange: (name) => dispatch({ type: "table", name }),
      })}
      ${plots ? columnControls(figure, plots.table, plots.selection, dispatch) : nothing}
      ${chooseTable(reading, this.takeFile)}
    </div>`;
  }
}

export const regressionFeature: Feature<RegressionFigure> = {
  check: (settings) => check("figure", regressionFigure, settings),
  attributes: () => regressionAttributes,
  furtherAttributes: ["table", "estimates"],
  open: (host, figure) => new RegressionView(host, figure),
};
