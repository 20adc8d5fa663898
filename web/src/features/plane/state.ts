import type { SplitTarget } from "../../../../wasm/src/types.js";
import { sameJson } from "../../support/helpers.js";
import type { SchemeName } from "../../ui/schemes.js";
import { type Example, exampleName, gallery } from "./gallery.js";
import type { Range } from "./range.js";
import type { PlaneFigure } from "./settings.js";

/** A formula, with the settings that were last used with it. */
export type OwnFormula = Omit<Example, "label"> & { range?: Range; pointer?: string[] };

export interface PlaneState {
  figure: PlaneFigure;
  /** The reader's formulas other than the one in use, the latest first. */
  leftFormulas: OwnFormula[];
  /** The formula in use was typed here, and did not come with a link or from the host page. */
  isTyped: boolean;
  /** The built-in target as it was last used. */
  split: SplitTarget;
  /** Rules that another one has replaced, the latest first. */
  leftRules: string[];
  /** The last change was a choice in the menu of targets, so schemes that do not suit it give way. */
  hasChosenTarget: boolean;
  /** Present once the reader has zoomed or panned. It holds the range before that. */
  unzoomed?: { range: Range | undefined };
}

export type TargetChoice =
  | { split: Pick<SplitTarget, "penalty" | "operator"> }
  | { example: string }
  /** One of `leftFormulas`, or a new formula if there is no such one. */
  | { own: number };

/** The texts that make up a typed target. */
export type TargetText = "formula" | "parameters" | "within";

export type PlaneEvent =
  | { type: "settings"; figure: PlaneFigure }
  | { type: "edit"; change: Partial<PlaneFigure> }
  | { type: "text"; field: TargetText; text: string }
  | { type: "target"; choice: TargetChoice }
  /** The core has refused a scheme for the target. */
  | { type: "unsuited"; scheme: SchemeName }
  /** The reader has typed in the editor. */
  | { type: "rule"; rule: string }
  | { type: "earlier-rule"; index: number }
  | { type: "zoom"; range: Range }
  | { type: "unzoom" };

const firstSplit: SplitTarget = {
  center: [0, 1],
  penalty: "mixed",
  weight: 5,
  operator: "identity",
};
/** A host's script may set one rule after another. */
const mostLeftRules = 30;
const firstOwnFormula = "|x| + |y| + (x^2 + y^2)/2";

export function firstState(figure: PlaneFigure): PlaneState {
  const memory = { leftFormulas: [], leftRules: [], isTyped: false, hasChosenTarget: false };
  return withFigure({ figure, split: firstSplit, ...memory }, figure);
}

export function formulaOf({ target }: PlaneFigure): string | undefined {
  return "formula" in target ? target.formula : undefined;
}

function withFigure(state: PlaneState, figure: PlaneFigure): PlaneState {
  const { target, range } = figure;
  return {
    ...state,
    figure,
    split: "formula" in target ? state.split : target,
    unzoomed: sameJson(range, state.figure.range) ? state.unzoomed : undefined,
  };
}

function withChange(state: PlaneState, change: Partial<PlaneFigure>): PlaneState {
  return withFigure(state, { ...state.figure, ...change });
}

/** The formula in use is about to be replaced, and is kept unless the menu has it anyway. */
function leavingFormula(state: PlaneState): PlaneState {
  const { parameters, within, pointer, step, start } = state.figure;
  const { range } = state.unzoomed ?? state.figure;
  const formula = formulaOf(state.figure) ?? "";
  if (!formula.trim() || exampleName(state.figure)) return { ...state, isTyped: false };
  const others = state.leftFormulas.filter(
    (left) => left.formula !== formula || left.parameters !== parameters || left.within !== within,
  );
  const left = { formula, parameters, within, pointer, range, step, start };
  return { ...state, leftFormulas: [left, ...others], isTyped: false };
}

function withFormula(state: PlaneState, own: OwnFormula): PlaneState {
  const { formula, parameters, within, pointer, range, step, start } = own;
  return withChange(state, {
    target: { formula },
    parameters,
    within,
    pointer,
    range,
    step,
    start,
  });
}

function withTarget(before: PlaneState, choice: TargetChoice): PlaneState {
  const state = { ...leavingFormula(before), hasChosenTarget: true };
  const { figure, split } = state;
  if ("example" in choice) return withFormula(state, gallery[choice.example]);
  if ("split" in choice) {
    const target = { ...split, ...choice.split };
    const range = "formula" in figure.target ? undefined : figure.range;
    return withChange(state, {
      target,
      range,
      parameters: undefined,
      within: undefined,
      pointer: undefined,
    });
  }
  const { step, start } = figure;
  const own = before.leftFormulas[choice.own] ?? { formula: firstOwnFormula, step, start };
  const leftFormulas = state.leftFormulas.filter((left) => left !== own);
  return { ...withFormula(state, own), leftFormulas, isTyped: true };
}

function withoutScheme(state: PlaneState, scheme: SchemeName): PlaneState {
  const others = state.figure.schemes.filter((each) => each !== scheme);
  // Metropolis runs on every target.
  const substitute = scheme === "explicit" ? "metropolis" : "explicit";
  return withChange(state, { schemes: others.length > 0 ? others : [substitute] });
}

/** The figure's rule is about to be replaced by `next`, which is no edit of it. */
function leavingRule(state: PlaneState, next: string | undefined): PlaneState {
  const rules = new Set([state.figure.rule ?? "", ...state.leftRules]);
  const leftRules = [...rules].filter((rule) => rule.trim() && rule !== next);
  return { ...state, leftRules: leftRules.slice(0, mostLeftRules) };
}

/** The rule takes the place of the first scheme, unless it is running already. */
function withRule(state: PlaneState, rule: string): PlaneState {
  const { schemes } = state.figure;
  return withChange(state, {
    rule,
    schemes: schemes.includes("rule") ? schemes : ["rule", ...schemes.slice(1)],
  });
}

function withSettings(before: PlaneState, figure: PlaneFigure): PlaneState {
  const losesTyped = before.isTyped && formulaOf(figure) !== formulaOf(before.figure);
  return withFigure(leavingRule(losesTyped ? leavingFormula(before) : before, figure.rule), figure);
}

export function update(before: PlaneState, event: PlaneEvent): PlaneState {
  const state = { ...before, hasChosenTarget: false };
  const { figure } = state;
  switch (event.type) {
    case "settings":
      return withSettings(state, event.figure);
    case "edit":
      return withChange(state, event.change);
    case "text": {
      const { field, text } = event;
      const change =
        field === "formula" ? { target: { formula: text } } : { [field]: text || undefined };
      return { ...withChange(state, change), isTyped: true };
    }
    case "target":
      return withTarget(state, event.choice);
    case "unsuited":
      return before.hasChosenTarget ? withoutScheme(before, event.scheme) : before;
    case "rule": {
      // Unless the figure's rule is running, the editor was showing a scheme's own.
      const isEdit = figure.schemes.includes("rule");
      return withRule(isEdit ? state : leavingRule(state, event.rule), event.rule);
    }
    case "earlier-rule": {
      const rule: string | undefined = state.leftRules[event.index];
      return rule === undefined ? state : withRule(leavingRule(state, rule), rule);
    }
    case "zoom": {
      const unzoomed = state.unzoomed ?? { range: figure.range };
      return { ...withChange(state, { range: event.range }), unzoomed };
    }
    case "unzoom":
      return { ...withChange(state, state.unzoomed ?? {}), unzoomed: undefined };
  }
}
