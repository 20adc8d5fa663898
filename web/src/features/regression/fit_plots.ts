import { html, nothing, type TemplateResult } from "lit/html.js";
import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { shows } from "../../figure/panels.js";
import type { Run } from "../../runtime/run_loop.js";
import { shortened } from "../../support/format.js";
import type { Palette } from "../../ui/draw/palette.js";
import { keyList } from "../../ui/key.js";
import { chartPanel } from "../../ui/panels.js";
import { domainOf, keyOf } from "./coefficient_plot.js";
import { coefficientPlots, fewFeatures, jointChart, orderOf, rowsOf } from "./results.js";
import type { Selection } from "./selection.js";
import type { Edit, RegressionFigure } from "./settings.js";

type Shown = Run<"regression">;

/** The plots of one choice of columns. They keep their axis and order, so that the posteriors are seen to move. */
export class FitPlots {
  readonly table: ParsedTable;
  readonly selection: Selection;
  #domain: [number, number] | undefined;
  #order: number[] | undefined;

  constructor(table: ParsedTable, selection: Selection) {
    this.table = table;
    this.selection = selection;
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
    return `The pair [${figure.pair.join(", ")}] is not two of the features, which are the columns ${shortened(this.selection.features.join(", "), 60)}. Another pair is shown.`;
  }

  template(figure: RegressionFigure, shown: Shown, palette: Palette, edit: Edit): TemplateResult {
    const { features, response } = this.selection;
    const { marginals, cloud } = shown.lead.snapshot;
    const axis = {
      label: `change in ${shortened(this.table.names[response], 80)} per standard deviation of the feature`,
      domain: this.#domainIn(shown),
    };
    const [pair, order] = [this.pairOf(figure, shown), this.#orderIn(shown)];
    const pick = (coordinate: number): void => {
      const other = pair[1] === coordinate ? pair[0] : pair[1];
      if (other > 0) edit({ pair: [features[other - 1], features[coordinate - 1]] });
    };
    const coefficients = html`<div class="posteriors" .style=${`--rows: ${order.length}`} data-panel="Coefficients" part="panel coefficients">
      ${coefficientPlots(shown, axis, palette, { order, pair, pick })}
      ${shows(figure, "key") ? keyList(keyOf(shown.settings.figure.scheme), palette) : nothing}
      ${order.length > fewFeatures ? html`<p class="hint">The strongest come first. Scroll the list for all ${order.length}.</p>` : nothing}
    </div>`;
    const joint = html`<div class="joint result">
      ${chartPanel(jointChart(shown), palette, [shown, marginals[0]?.mean, String(cloud.pair)], "joint")}
      ${figure.show ? nothing : html`<p class="hint">Click two coefficients to see them here, in the table’s own units.</p>`}
    </div>`;
    const panels = [
      shows(figure, "coefficients") && coefficients,
      shows(figure, "joint") && joint,
    ].filter(Boolean);
    return panels.length > 0 ? html`<div class="fit of-${panels.length}">${panels}</div>` : html``;
  }

  #chosenPair({ pair }: RegressionFigure): number[] | undefined {
    const coordinates = pair?.map((column) => this.selection.features.indexOf(column) + 1) ?? [0];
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
