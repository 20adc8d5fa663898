import { extent, median } from "d3-array";
import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Prediction } from "../../../../wasm/src/types.js";
import { percent, shortened, significant } from "../../support/format.js";
import { clamp } from "../../support/helpers.js";
import { choice } from "../../ui/controls/fields.js";
import { numberField } from "../../ui/controls/number_field.js";
import type { Selection } from "./selection.js";
import type { NewRow } from "./state.js";

const limit = { min: -1e30, max: 1e30 };

/** One of the table's columns, as a new row needs it. */
type Input = { column: number } & (
  | { levels: string[] }
  | { levels?: undefined; typical: number; range: number[] }
);

/** The form in which a new row is typed. It starts with a typical value in each field. */
export class PredictionForm {
  readonly #names: string[];
  readonly #inputs: Input[];

  constructor(names: string[], { features, levels, data }: Selection) {
    this.#names = names;
    this.#inputs = [...new Set(features)].map((column) => {
      const [ofColumn, values] = [levels[column], data.features[features.indexOf(column)]];
      if (ofColumn) return { column, levels: ofColumn };
      const typical = Number(median(values)?.toPrecision(12));
      return { column, typical, range: extent(values).map(Number) };
    });
  }

  /** A value for each feature of the model. */
  featuresOf(row: NewRow): number[] {
    return this.#inputs.flatMap((input) =>
      input.levels
        ? input.levels.slice(1).map((level) => Number(level === row[input.column]))
        : [Number(row[input.column] ?? input.typical)],
    );
  }

  /** `result` is the sentence that gives the prediction. */
  template(row: NewRow, result: string, onChange: (change: NewRow) => void): TemplateResult {
    const field = (input: Input): TemplateResult => {
      const { column } = input;
      const common = {
        name: `new-${column}`,
        label: shortened(this.#names[column], 40),
        onChange: (value: number | string) => onChange({ [column]: value }),
      };
      if (!input.levels)
        return numberField({ ...common, value: Number(row[column] ?? input.typical), limit });
      const value = input.levels.find((level) => level === row[column]) ?? input.levels[0];
      const options = Object.fromEntries(
        input.levels.map((level) => [level, shortened(level, 40)]),
      );
      return choice({ ...common, value, options });
    };
    const beyond = this.#inputs.filter((input) => {
      const value = Number(row[input.column]);
      return !input.levels && (value < input.range[0] || value > input.range[1]);
    });
    const outside = shortened(
      beyond.map(({ column }) => `“${this.#names[column]}”`).join(", "),
      120,
    );
    return html`<div class="prediction" part="panel prediction" role="group" aria-label="Predict a new row">
      <p><b>Predict a new row.</b> <span class="result" role="status" data-shows="prediction">${result}</span></p>
      ${outside ? html`<p class="notice warning">This row lies beyond the table’s range in ${outside}. The interval assumes that the straight line goes on there.</p>` : nothing}
      <div class="fields">${this.#inputs.map(field)}</div>
    </div>`;
  }
}

export function inWords(
  prediction: Prediction | undefined,
  response: string,
  isChance: boolean,
): string {
  if (!prediction) return "The prediction comes after the burn-in.";
  const { mean, low, high } = prediction;
  if (isChance)
    return `The chance of ${response} is ${percent(mean)}, with a 90% interval from ${percent(low)} to ${percent(high)}.`;
  // The digits go down to the second one of the interval's width.
  const magnitude = (value: number): number => Math.floor(Math.log10(Math.abs(value) || 1));
  const shown = (value: number): string =>
    significant(value, clamp(magnitude(value) - magnitude(high - low) + 2, 2, 15));
  return `${response} should be about ${shown(mean)}. Nine in ten such rows lie between ${shown(low)} and ${shown(high)}.`;
}
