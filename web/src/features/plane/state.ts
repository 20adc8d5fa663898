import type { SplitTarget } from "../../../../wasm/src/types.js";
import { runsOnFormula } from "../../shared/samplers.js";
import { type Example, exampleName, gallery } from "./gallery.js";
import type { PlaneFigure } from "./settings.js";

/** A formula, with the step and the start that were last used with it. */
export type OwnFormula = Omit<Example, "label">;

export interface PlaneState {
  figure: PlaneFigure;
  /** The reader's formulas other than the one in use, the latest first. */
  leftFormulas: OwnFormula[];
  /** The formula in use was typed here, and did not come with a link or from the host page. */
  isTyped: boolean;
  /** The built-in target as it was last used. */
  split: SplitTarget;
}

export type TargetChoice =
  | { split: Pick<SplitTarget, "penalty" | "operator"> }
  | { example: string }
  /** One of `leftFormulas`, or a new formula if there is no such one. */
  | { own: number };

export type PlaneEvent =
  | { type: "settings"; figure: PlaneFigure }
  | { type: "edit"; change: Partial<PlaneFigure> }
  | { type: "formula"; formula: string }
  | { type: "target"; choice: TargetChoice };

const firstSplit: SplitTarget = {
  center: [0, 1],
  penalty: "mixed",
  weight: 5,
  operator: "identity",
};
const firstOwnFormula = "|x| + |y| + (x^2 + y^2)/2";

export function firstState(figure: PlaneFigure): PlaneState {
  return withFigure({ figure, leftFormulas: [], isTyped: false, split: firstSplit }, figure);
}

export function formulaOf({ target }: PlaneFigure): string | undefined {
  return "formula" in target ? target.formula : undefined;
}

function withFigure(state: PlaneState, figure: PlaneFigure): PlaneState {
  const { target } = figure;
  return { ...state, figure, split: "formula" in target ? state.split : target };
}

/** The formula in use is about to be replaced, and is kept unless the menu has it anyway. */
function leavingFormula(state: PlaneState): PlaneState {
  const { step, start } = state.figure;
  const formula = formulaOf(state.figure) ?? "";
  const others = state.leftFormulas.filter((left) => left.formula !== formula);
  const isOwn = formula.trim() && exampleName(formula) === undefined;
  const leftFormulas = isOwn ? [{ formula, step, start }, ...others] : others;
  return { ...state, leftFormulas, isTyped: false };
}

function withFormula(state: PlaneState, { formula, step, start }: OwnFormula): PlaneState {
  const usable = state.figure.schemes.filter(runsOnFormula);
  const schemes = usable.length > 0 ? usable : (["explicit"] as typeof usable);
  return {
    ...withFigure(state, { ...state.figure, target: { formula }, step, start, schemes }),
    leftFormulas: state.leftFormulas.filter((left) => left.formula !== formula),
  };
}

function withTarget(before: PlaneState, choice: TargetChoice): PlaneState {
  const state = leavingFormula(before);
  const { figure, split } = state;
  if ("split" in choice)
    return withFigure(state, { ...figure, target: { ...split, ...choice.split } });
  if ("example" in choice) return withFormula(state, gallery[choice.example]);
  const left = before.leftFormulas[choice.own];
  return { ...withFormula(state, left ?? { ...figure, formula: firstOwnFormula }), isTyped: true };
}

export function update(state: PlaneState, event: PlaneEvent): PlaneState {
  const { figure } = state;
  switch (event.type) {
    case "settings": {
      const losesTyped = state.isTyped && formulaOf(event.figure) !== formulaOf(figure);
      return withFigure(losesTyped ? leavingFormula(state) : state, event.figure);
    }
    case "edit":
      return withFigure(state, { ...figure, ...event.change });
    case "formula":
      return { ...state, figure: { ...figure, target: { formula: event.formula } }, isTyped: true };
    case "target":
      return withTarget(state, event.choice);
  }
}
