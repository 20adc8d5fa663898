import catalogue from "core:catalogue";
import { tickStep } from "d3-array";
import { html, nothing, type TemplateResult } from "lit/html.js";
import type { SplitTarget } from "../../../../../wasm/src/types.js";
import { limits } from "../../../figure/limits.js";
import { declaredField } from "../../../shared/declared_controls.js";
import { shortened } from "../../../support/format.js";
import { keysOf } from "../../../support/helpers.js";
import { choice } from "../../../ui/controls/fields.js";
import { numberField } from "../../../ui/controls/number_field.js";
import { unfoldedFor } from "../../../ui/controls/unfolded.js";
import { exampleName, gallery } from "../gallery.js";
import { parametersIn, writeParameters } from "../parameters.js";
import type { Mistake } from "../refusals.js";
import type { Edit, PlaneFigure } from "../settings.js";
import type { PlaneEvent, PlaneState, TargetChoice, TargetText } from "../state.js";
import { codeField } from "./code_field.js";

type Dispatch = (event: PlaneEvent) => void;

const splitTargets: Record<string, string> = {
  "l1 identity": "Lasso: ℓ₁ penalty on x and y",
  "l1 difference": "ℓ₁ penalty on y − x",
  "mixed identity": "Mixed penalty on x and y",
  "mixed difference": "Mixed penalty on y − x",
};

function choiceOf(value: string): TargetChoice {
  if (value in gallery) return { example: value };
  const [first, second] = value.split(" ");
  if (!(value in splitTargets)) return { own: Number(second ?? 0) };
  return { split: { penalty: first, operator: second } as SplitTarget };
}

function targetChoice({ figure, leftFormulas }: PlaneState, dispatch: Dispatch): TemplateResult {
  const { target } = figure;
  const value =
    "formula" in target ? (exampleName(figure) ?? "own") : `${target.penalty} ${target.operator}`;
  const examples = keysOf(gallery).map((name) => [name, gallery[name].label]);
  // "Type your own" itself leads back to the latest.
  const earlier = leftFormulas
    .map(({ formula, within }, i) => [
      `own ${i}`,
      `Earlier: ${shortened(within ? `${formula} where ${within}` : formula, 36)}`,
    ])
    .slice(value === "own" ? 0 : 1);
  return choice({
    part: "target",
    name: "target",
    label: "Target",
    value,
    options: {
      ...splitTargets,
      ...Object.fromEntries([...examples, ["own", "Type your own…"], ...earlier]),
    },
    onChange: (chosen) => dispatch({ type: "target", choice: choiceOf(chosen) }),
  });
}

const texts = {
  formula: { label: "U =", fullLabel: "Formula for U" },
  parameters: { label: "Parameters", fullLabel: "Parameters", example: "a = 1 from 0 to 5; b = 2" },
  within: { label: "Within", fullLabel: "Constraint", example: "x > 0 and x + y < 1" },
};

function formulaFields(
  formula: string,
  figure: PlaneFigure,
  mistake: Mistake | undefined,
  dispatch: Dispatch,
): TemplateResult {
  const field = (name: TargetText, text = ""): TemplateResult =>
    codeField({
      ...texts[name],
      name,
      text,
      mistake: mistake?.field === name ? mistake : undefined,
      onInput: (typed) => dispatch({ type: "text", field: name, text: typed }),
    });
  return html`${field("formula", formula)}
    <details data-part="model" ${unfoldedFor(!!(figure.parameters || figure.within))}>
      <summary>Parameters and constraints</summary>
      <div class="lines-of-code">${field("parameters", figure.parameters)} ${field("within", figure.within)}</div>
    </details>`;
}

function sliders(figure: PlaneFigure, edit: Edit): unknown[] {
  const parameters = parametersIn(figure.parameters) ?? [];
  return parameters.map(({ name, value, ends, stride }) => {
    if (!ends) return nothing;
    const withValue = (changed: number): string =>
      writeParameters(
        parameters.map((each) => (each.name === name ? { ...each, value: changed } : each)),
      );
    return numberField({
      part: "parameters",
      name: `parameter-${name}`,
      label: name,
      value,
      limit: { min: ends[0], max: ends[1] },
      slider: ends,
      stride: stride ?? tickStep(...ends, 100),
      onChange: (changed) => edit({ parameters: withValue(changed) }),
    });
  });
}

export function targetControls(
  state: PlaneState,
  mistake: Mistake | undefined,
  dispatch: Dispatch,
): TemplateResult {
  const { figure } = state;
  const { target } = figure;
  const edit: Edit = (change) => dispatch({ type: "edit", change });
  return html`${targetChoice(state, dispatch)}
  ${
    "formula" in target
      ? [formulaFields(target.formula, figure, mistake, dispatch), sliders(figure, edit)]
      : declaredField(catalogue.target.weight, {
          part: "model",
          name: "weight",
          value: target.weight,
          limit: limits.weight,
          slider: [0, 20],
          onChange: (weight) => edit({ target: { ...target, weight } }),
        })
  }`;
}
