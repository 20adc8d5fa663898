import { html, nothing, type TemplateResult } from "lit/html.js";
import { check } from "../../../../wasm/src/check.js";
import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { openJobAlone, openJobs } from "../../runtime/pool.js";
import { type Run, RunLoop, restartNote } from "../../runtime/run_loop.js";
import { earlierResultsNote, inPageWords } from "../../shared/refusals.js";
import type { Caption, Export, Feature, Host, View } from "../../shared/view.js";
import { count, significant } from "../../support/format.js";
import { sameJson } from "../../support/helpers.js";
import { choice } from "../../ui/controls/fields.js";
import { notices } from "../../ui/controls/notices.js";
import { iterationCounter, progress, transport } from "../../ui/controls/transport.js";
import { keyList } from "../../ui/key.js";
import { chartPanel } from "../../ui/panels.js";
import { domainOf, keyOf } from "./coefficient_plot.js";
import { columnControls, modelControls, samplerControls } from "./controls.js";
import { regressionExports } from "./exports.js";
import { lastIteration, type RegressionSettings } from "./job.js";
import { OwnTable } from "./own_table.js";
import {
  checks,
  coefficientPlots,
  estimatesTable,
  fewFeatures,
  jointChart,
  orderOf,
  rowsOf,
} from "./results.js";
import { type Selection, selectionOf } from "./selection.js";
import { type Edit, type RegressionFigure, regressionFigure } from "./settings.js";
import { stackLoss } from "./stack_loss.js";

/** About the multiplications in one pass over the table. */
function workOf({ data }: Selection): number {
  return data.response.length * data.features.length ** 2;
}

class RegressionView implements View<RegressionFigure> {
  readonly run: RunLoop<"regression">;
  figure: RegressionFigure;
  readonly #host: Host;
  readonly #own = new OwnTable((isNew) => (isNew ? this.#useOwn() : this.#host.redraw()));
  #selected: { table: ParsedTable; key: string; selection: Selection } | undefined;
  /** It only grows while the columns stay, so that the posteriors are seen to move. */
  #domain: [number, number] | undefined;
  /** Likewise, the rows keep their first order. */
  #order: number[] | undefined;
  /** The settings were opened, not made here, so they may be meant for the next table. */
  #isFromOutside = true;

  constructor(host: Host, figure: RegressionFigure) {
    this.#host = host;
    this.figure = figure;
    this.run = new RunLoop<"regression">({
      // Estimating the weight for a large table may keep a worker silent for long.
      open: async (settings: RegressionSettings) =>
        workOf(settings.selection) > 1e6
          ? [await openJobAlone("regression", settings)]
          : openJobs("regression", [settings]),
      request: () => ({ pair: this.#pair }),
      speed: () => Math.max(lastIteration(this.figure) / 8, 500),
      onChange: () => host.redraw(),
      dependents: [this.#own],
    });
    if (host.attachment && figure.table === "own") void this.#own.open(host.attachment);
    else this.show(figure);
  }

  show(figure: RegressionFigure): void {
    const [last, before] = [this.figure, this.#selected];
    this.figure = figure;
    this.#isFromOutside = true;
    const table = figure.table === "own" ? this.#own.loaded?.table : stackLoss;
    const key = JSON.stringify([figure.response, figure.features]);
    if (before?.table !== table || before?.key !== key) {
      this.#selected = table && { table, key, selection: selectionOf(table, figure) };
      this.#domain = undefined;
      this.#order = undefined;
    }
    const selection = this.#selected?.selection;
    if (!selection || selection.refusal) {
      this.run.refuse(
        new Error(
          selection?.refusal ??
            "These settings are for a table of your own, which no link or file of settings holds. Choose it again.",
        ),
      );
    } else if (figure.model.loss === "absolute" && workOf(selection) > 2e8) {
      this.run.refuse(
        new Error(
          "With the absolute loss, the page takes up to 200 million in rows × features². Choose fewer features, or use the library.",
        ),
      );
    } else if (figure.model.loss === "absolute" && ["implicit", "myula"].includes(figure.scheme)) {
      this.run.refuse(
        new Error(
          "This scheme needs a smooth loss. Choose the squared one, or another scheme under More settings.",
        ),
      );
    } else if (this.#shown && sameJson({ ...figure, pair: 0 }, { ...last, pair: 0 })) {
      this.#shown.lead.refresh();
    } else {
      this.run.start({ figure, selection });
    }
  }

  readonly takeFile = this.#own.open;
  readonly takeText = this.#own.paste;

  attachment(): BlobPart | undefined {
    return this.figure.table === "own" ? this.#own.loaded?.file : undefined;
  }

  caption(): Caption {
    const [shown, { table, selection }] = [this.#shown, this.#selected ?? {}];
    if (!shown || !table || !selection) return { text: "A regression with a lasso prior." };
    const { loss, noise, weight } = shown.lead.scene.model;
    const text = `A lasso regression of “${table.names[selection.response]}”, on ${count(selection.data.response.length)} rows, with the ${loss} loss, noise ${significant(noise)} and weight ${significant(weight)}.`;
    return {
      text,
      moment: `Iteration ${count(this.run.iteration)}.`,
      key: keyOf(this.figure.scheme),
    };
  }

  exports(): Export[] {
    return this.#shown ? regressionExports(this.#shown) : [];
  }

  template(): TemplateResult {
    const [run, shown, figure, own, edit] = [
      this.run,
      this.#shown,
      this.figure,
      this.#own,
      this.#edit,
    ];
    const { table, selection } = this.#selected ?? {};
    const rows = selection?.data.response.length ?? 0;
    const status =
      shown &&
      progress(
        "",
        run.iteration / lastIteration(shown.settings.figure),
        run.finished ? shown.lead.busySeconds : 0,
      );
    const warnings = [
      ...(shown?.lead.snapshot.warnings ?? []),
      ...(selection?.warnings ?? []),
      !!(shown && run.refusal) && earlierResultsNote,
      run.workerLosses > 0 && restartNote,
    ];
    const tables = {
      stackloss: "Stack loss",
      ...(own.loaded || figure.table === "own"
        ? { own: own.loaded?.file.name ?? "Your table" }
        : {}),
    };
    return html`<div class="regression ${run.stale || run.refusal ? "stale" : ""}">
      <div class="work">
        ${shown && table ? this.#plots(shown, table) : html`<div class="waiting">${run.error ? "" : "Loading…"}</div>`}
        ${transport(run, iterationCounter(shown ? run.iteration : 0), status)}
        ${notices({ errors: [inPageWords(run.error), own.error], warnings })}
        <div class="columns">
          ${modelControls(figure, shown?.lead.scene, rows, edit)}
          <div class="fields" data-part="target">
            ${choice({ name: "table", label: "Table", value: figure.table, options: tables, onChange: (name) => this.#useTable(name) })}
            ${table && selection ? columnControls(figure, table, selection, edit) : nothing} ${own.template()}
          </div>
        </div>
        ${table && selection ? html`<div class="caption remarks" data-shows="facts">${[`${count(rows)} rows are used.`, ...table.remarks, ...selection.omissions].map((text) => html`<p>${text}</p>`)}</div>` : nothing}
        ${samplerControls(figure, edit)}
      </div>
      ${shown ? this.#statistics(shown) : nothing}
    </div>`;
  }

  /** The run on screen, if it is one on the chosen columns. */
  get #shown(): Run<"regression"> | undefined {
    const { shown } = this.run;
    return shown?.settings.selection === this.#selected?.selection ? shown : undefined;
  }

  /** The coordinates of the joint cloud. A single feature is paired with the intercept. */
  get #pair(): number[] {
    const features = this.#selected?.selection.features ?? [];
    const pair = this.figure.pair?.map((column) => features.indexOf(column) + 1) ?? [0];
    if (!pair.includes(0) && pair[0] !== pair[1]) return pair;
    const shown = this.#shown;
    if (shown && features.length > fewFeatures) return this.#orderIn(shown).slice(0, 2);
    return [1, features.length > 1 ? features.length : 0];
  }

  #orderIn(shown: Run<"regression">): number[] {
    this.#order ??= orderOf(shown);
    return this.#order;
  }

  readonly #edit: Edit = (change) => {
    this.#host.edit({ ...this.figure, ...change });
    this.#isFromOutside = false;
  };

  #useTable(table: RegressionFigure["table"]): void {
    this.#edit({
      table,
      response: undefined,
      features: undefined,
      pair: undefined,
      model: { loss: this.figure.model.loss },
    });
  }

  /** Settings that were waiting for a table are kept. */
  #useOwn(): void {
    const before = this.figure;
    if (before.table !== "own" || !this.#isFromOutside) this.#useTable("own");
    if (this.figure === before) this.show(before);
    this.#isFromOutside = false;
  }

  #plots(shown: Run<"regression">, { names }: ParsedTable): TemplateResult {
    const { palette } = this.#host;
    const { selection, figure } = shown.settings;
    const { marginals, cloud } = shown.lead.snapshot;
    const [low, high] = domainOf(rowsOf(shown));
    const last = this.#domain ?? [low, high];
    const domain: [number, number] = [Math.min(low, last[0]), Math.max(high, last[1])];
    if (marginals.length > 0)
      this.#domain = domain[1] - domain[0] > 50 * (high - low) ? [low, high] : domain;
    const axis = {
      label: `change in ${names[selection.response]} per standard deviation of the feature`,
      domain,
    };
    const [pair, order] = [this.#pair, this.#orderIn(shown)];
    const pick = (coordinate: number): void => {
      const other = pair[1] === coordinate ? pair[0] : pair[1];
      if (other > 0)
        this.#edit({ pair: [selection.features[other - 1], selection.features[coordinate - 1]] });
    };
    return html`<div class="fit">
      <div class="posteriors" .style=${`--rows: ${order.length}`}>${coefficientPlots(shown, axis, palette, { order, pair, pick })}${keyList(keyOf(figure.scheme), palette)}
        ${order.length > fewFeatures ? html`<p class="hint">The strongest come first. Scroll the list for all ${order.length}.</p>` : nothing}</div>
      <div class="joint result">${chartPanel(jointChart(shown), palette, [shown, marginals[0]?.mean, String(cloud.pair)])}
        <p class="hint">Click two coefficients to see them here, in the table’s own units.</p></div>
    </div>`;
  }

  #statistics(shown: Run<"regression">): TemplateResult {
    return html`<div class="statistics" data-part="statistics">${estimatesTable(shown)} ${checks(shown)}</div>`;
  }
}

export const regressionFeature: Feature<RegressionFigure> = {
  check: (settings) => check("figure", regressionFigure, settings),
  open: (host, figure) => new RegressionView(host, figure),
};
