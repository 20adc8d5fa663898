import catalogue from "core:catalogue";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { FormulaError } from "../../../../wasm/src/refusal.js";
import type { SplitTarget } from "../../../../wasm/src/types.js";
import { limits } from "../../figure/limits.js";
import { declaredField } from "../../shared/declared_controls.js";
import { shortened } from "../../support/format.js";
import { keysOf } from "../../support/helpers.js";
import { choice } from "../../ui/controls/fields.js";
import { exampleName, gallery } from "./gallery.js";
import { explainRefusal } from "./refusals.js";
import { maxFormulaLength } from "./settings.js";
import type { PlaneEvent, PlaneState, TargetChoice } from "./state.js";

type Dispatch = (event: PlaneEvent) => void;

const splitTargets: Record<string, string> = {
  "mixed identity": "Mixed penalty on x and y",
  "mixed difference": "Mixed penalty on y − x",
  "l1 identity": "ℓ₁ penalty on x and y",
  "l1 difference": "ℓ₁ penalty on y − x",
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
    "formula" in target
      ? (exampleName(target.formula) ?? "own")
      : `${target.penalty} ${target.operator}`;
  const examples = keysOf(gallery).map((name) => [name, gallery[name].label]);
  // "Type your own" itself leads back to the latest.
  const earlier = leftFormulas
    .map(({ formula }, i) => [`own ${i}`, `Earlier: ${shortened(formula, 30)}`])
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

/** The part of the text around a mistake, with the mistake marked. */
function excerpt(text: string, { span: [first, length] }: FormulaError): TemplateResult {
  const characters = [...text];
  const part = (from: number, to: number): string =>
    characters.slice(Math.max(from, 0), to).join("");
  const end = first + length;
  return html`<code>${first > 30 ? "…" : ""}${part(first - 30, first)}<mark>${part(first, end) || "\u00a0"}</mark>${part(end, end + 30)}</code>`;
}

function formulaField(
  formula: string,
  refusal: Error | undefined,
  dispatch: Dispatch,
): TemplateResult {
  const onInput = (event: Event): void =>
    dispatch({ type: "formula", formula: (event.target as HTMLInputElement).value });
  const problem = refusal && [
    refusal instanceof FormulaError ? excerpt(formula, refusal) : nothing,
    explainRefusal(refusal),
  ];
  return html`<div class="field" data-part="model">
    <span aria-hidden="true">U(x, y) =</span>
    <input
      type="text"
      name="formula"
      aria-label="Formula for U"
      aria-invalid=${refusal !== undefined}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      maxlength=${maxFormulaLength + 1}
      .value=${formula}
      @input=${onInput}
    />
    <small class="problem" role="status">${problem}</small>
  </div>`;
}

/** `refusal` is why the formula is not running, if it is not. */
export function targetControls(
  state: PlaneState,
  refusal: Error | undefined,
  dispatch: Dispatch,
): TemplateResult {
  const { target } = state.figure;
  return html`${targetChoice(state, dispatch)}
  ${
    "formula" in target
      ? formulaField(target.formula, refusal, dispatch)
      : declaredField(catalogue.target.weight, {
          part: "model",
          name: "weight",
          value: target.weight,
          limit: limits.weight,
          slider: [0, 20],
          onChange: (weight) =>
            dispatch({ type: "edit", change: { target: { ...target, weight } } }),
        })
  }`;
}
