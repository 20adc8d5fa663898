import catalogue from "core:catalogue";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { FormulaError } from "../../../../wasm/src/core.js";
import type { SplitTarget } from "../../../../wasm/src/types.js";
import { limits } from "../../figure/limits.js";
import { declaredField } from "../../shared/declared_controls.js";
import { runsOnFormula } from "../../shared/samplers.js";
import { keysOf } from "../../support/helpers.js";
import { choice } from "../../ui/controls/fields.js";
import { gallery } from "./gallery.js";
import type { PlaneFigure } from "./settings.js";
import { maxFormulaLength } from "./settings.js";

type Edit = (change: Partial<PlaneFigure>) => void;

const splitTargets = {
  "mixed identity": "Mixed penalty on x and y",
  "mixed difference": "Mixed penalty on y − x",
  "l1 identity": "ℓ₁ penalty on x and y",
  "l1 difference": "ℓ₁ penalty on y − x",
};
const firstOwnFormula = "|x| + |y| + (x^2 + y^2)/2";

function switchTarget(figure: PlaneFigure, value: string): Partial<PlaneFigure> {
  const { target } = figure;
  if (value in splitTargets) {
    const [penalty, operator] = value.split(" ");
    const rest = "formula" in target ? { center: [0, 1], weight: 5 } : target;
    return { target: { ...rest, penalty, operator } as SplitTarget };
  }
  const { formula, step, start } = gallery[value] ?? { ...figure, formula: firstOwnFormula };
  const usable = figure.schemes.filter(runsOnFormula);
  return { target: { formula }, step, start, schemes: usable.length > 0 ? usable : ["explicit"] };
}

/** The part of the text around a mistake, with the mistake marked. */
function excerpt(text: string, { span: [first, length] }: FormulaError): TemplateResult {
  const characters = [...text];
  const part = (from: number, to: number): string =>
    characters.slice(Math.max(from, 0), to).join("");
  const end = first + length;
  return html`<code>${first > 30 ? "…" : ""}${part(first - 30, first)}<mark>${part(first, end) || "\u00a0"}</mark>${part(end, end + 30)}</code>`;
}

function formulaField(formula: string, refusal: Error | undefined, edit: Edit): TemplateResult {
  const onInput = (event: Event): void =>
    edit({ target: { formula: (event.target as HTMLInputElement).value } });
  const problem = refusal && [
    refusal instanceof FormulaError ? excerpt(formula, refusal) : nothing,
    refusal.message.replace("target.formula, at", "At"),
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
  figure: PlaneFigure,
  refusal: Error | undefined,
  edit: Edit,
): TemplateResult {
  const { target } = figure;
  const examples = Object.fromEntries(keysOf(gallery).map((name) => [name, gallery[name].label]));
  const value =
    "formula" in target
      ? (keysOf(gallery).find((name) => gallery[name].formula === target.formula) ?? "own")
      : `${target.penalty} ${target.operator}`;
  return html`${choice({
    part: "target",
    name: "target",
    label: "Target",
    value,
    options: { ...splitTargets, ...examples, own: "Type your own…" },
    onChange: (chosen) => edit(switchTarget(figure, chosen)),
  })}
  ${
    "formula" in target
      ? formulaField(target.formula, refusal, edit)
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
