import { html, nothing, type TemplateResult } from "lit/html.js";
import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { shows } from "../../figure/panels.js";
import type { Run } from "../../runtime/run_loop.js";
import type { Host } from "../../shared/view.js";
import { shortened } from "../../support/format.js";
import { button } from "../../ui/controls/transport.js";
import { keyList } from "../../ui/key.js";
import { chartPanel } from "../../ui/panels.js";
import { domainOf, keyOf } from "./coefficient_plot.js";
import { PredictionForm } from "./prediction.js";
import { coefficientPlots, fewFeatures, jointChart, orderOf, rowsOf } from "./results.js";
import type { Selection } from "./selection.js";
import type { Edit, RegressionFigure } from "./settings.js";

type Shown = Run<"regression">;

/** A longer list is cut here, until the reader asks for all of it. */
const mostRows = 12;

/** The plots of one choice of columns. They keep their axis and order, so that the posteriors are seen to move. */
export class FitPlots {
  readonly table: ParsedTable;
  readonly selection: Selection;
  readonly form: PredictionForm;
  #domain: [number, number] | undefined;
  #order: number[] | undefined;
  #showsAll = false;

  constructor(table: ParsedTable, selection: Selection) {
    this.table = table;
    this.selection = selection;
    this.form = new PredictionForm(table.names, selection);
  }

  /** Under the logistic loss, it also names the value that counts as 1. */
  responseName({ model }: RegressionFigure): string {
    const { response, outcomes } = this.selection;
    const name = shortened(this.table.names[response], 80);
    return model.loss === "logistic" && outcomes ? `${name} = ${shortened(outcomes[1], 30)}` : name;
  }

  /** The coordinates of the joint cloud. A single feature is paired with the intercept. */
  pairOf(figure: RegressionFigure, shown: Shown | undefined): number[] {
    const { length } = this.selection.features;
    const chosen = this.#chosenPair(figure);
    if (chosen) return chosen;
    if (shown && length > fewFeatures) return this.#orderIn(shown).slice(0, 2);
    return [1, length > 1 ? length : 0];
  }

  pairWarning(figure: RegressionFigure): string | undefined {
    if (!figure.pair || this.#chosenPair(figure)) return undefined;
    return `The pair [${figure.pair.join(", ")}] is not two of the features, which are the columns ${shortened([...new Set(this.selection.features)].join(", "), 60)}. Another pair is shown.`;
  }

  template(figure: RegressionFigure, shown: Shown, host: Host, edit: Edit): TemplateResult {
    const { palette } = host;
    const { features } = this.selection;
    const { marginals, cloud } = shown.lead.snapshot;
    const scale = shown.settings.figure.model.loss === "logistic" ? "the log-odds of " : "";
    const axis = {
      label: `change in ${scale}${this.responseName(shown.settings.figure)} per standard deviation of the feature`,
      domain: this.#domainIn(shown),
    };
    const [pair, order] = [this.pairOf(figure, shown), this.#orderIn(shown)];
    const pick = (coordinate: number): void => {
      const other = pair[1] === coordinate ? pair[0] : pair[1];
      if (other === 0) return;
      const [first, second] = [features[other - 1], features[coordinate - 1]];
      const indicators: [number, number] = [
        other - 1 - features.indexOf(first),
        coordinate - 1 - features.indexOf(second),
      ];
      edit({
        pair: [first, second],
        pairIndicators: indicators.some(Boolean) ? indicators : undefined,
      });
    };
    const listed = order.filter(
      (coordinate, rank) => this.#showsAll || rank < mostRows || pair.includes(coordinate),
    );
    const coefficients = html`<div class="posteriors ${listed.length > fewFeatures + 1 ? "long" : ""}" .style=${`--rows: ${listed.length}`} data-panel="Coefficients" part="panel coefficients">
      ${coefficientPlots(shown, axis, palette, { order: listed, pair, pick })}
      ${shows(figure, "key") ? keyList(keyOf(shown.settings.figure.scheme, !!shown.lead.scene.leastSquares), palette) : nothing}
      ${this.#listNote(order.length, host)}
    </div>`;
    const joint = html`<div class="joint result">
      ${chartPanel(jointChart(shown), palette, [shown, marginals[0]?.mean, String(cloud.pair)], "joint")}
      ${figure.show ? nothing : html`<p class="hint">Click two coefficients to see them here, also per standard deviation.</p>`}
    </div>`;
    const panels = [
      shows(figure, "coefficients") && coefficients,
      shows(figure, "joint") && joint,
    ].filter(Boolean);
    return panels.length > 0 ? html`<div class="fit of-${panels.length}">${panels}</div>` : html``;
  }

  #listNote(length: number, host: Host): unknown {
    if (length <= fewFeatures) return nothing;
    const note = html`<p class="hint">The list has ${length} coefficients, the strongest first.</p>`;
    if (length <= mostRows) return note;
    const toggle = (): void => {
      this.#showsAll = !this.#showsAll;
      host.redraw();
    };
    const label = this.#showsAll ? `Show the first ${mostRows}` : `Show all ${length}`;
    return html`<div class="transport">${note} ${button("all-coefficients", label, toggle)}</div>`;
  }

  #chosenPair({ pair, pairIndicators }: RegressionFigure): number[] | undefined {
    const { features } = this.selection;
    const coordinates = pair?.map((column, side) => {
      const place = features.indexOf(column) + (pairIndicators?.[side] ?? 0);
      return features[place] === column ? place + 1 : 0;
    }) ?? [0];
    return coordinates.includes(0) || coordinates[0] === coordinates[1] ? undefined : coordinates;
  }

  #orderIn(shown: Shown): number[] {
    this.#order ??= orderOf(shown);
    return this.#order;
  }

  /** It only grows, unless the posteriors would become too small to see. */
  #domainIn(shown: Shown): [number, number] {
    const [low, high] = domainOf(rowsOf(shown));
    const last = this.#domain ?? [low, high];
    const domain: [number, number] = [Math.min(low, last[0]), Math.max(high, last[1])];
    if (shown.lead.snapshot.marginals.length > 0)
      this.#domain = domain[1] - domain[0] > 50 * (high - low) ? [low, high] : domain;
    return domain;
  }
}
