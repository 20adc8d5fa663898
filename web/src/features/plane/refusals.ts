import { FormulaError, refusalOf, type TextSpan } from "../../../../wasm/src/refusal.js";
import { inPageWords, refusedScheme } from "../../shared/refusals.js";
import type { PlaneFigure } from "./settings.js";
import { formulaOf, type TargetText } from "./state.js";

/** A refusal that belongs beside one of the reader's texts. */
export interface Mistake {
  field: TargetText | "rule";
  message: string;
  span?: TextSpan;
}

const texts = ["formula", "parameters", "within", "rule"] as const;

function fieldOf(reason: unknown): Mistake["field"] | undefined {
  const path = refusalOf(reason)?.field ?? "target.formula";
  const [, name] = path.split(/[.[]/);
  return texts.find((text) => text === name);
}

function lineAndColumn(text: string, [first]: TextSpan): string {
  const lines = [...text].slice(0, first).join("").split("\n");
  return `Line ${lines.length}, column ${[...lines[lines.length - 1]].length + 1}`;
}

export function explainRefusal(reason: unknown, { rule = "" }: PlaneFigure): string {
  const field = fieldOf(reason);
  return inPageWords(reason, {
    scheme: (refusal) => `${refusedScheme(refusal)} cannot run on this target. ${refusal.detail}`,
    formula: ({ detail }) => {
      if (!(reason instanceof FormulaError)) return undefined;
      if (field === "rule") return `${lineAndColumn(rule, reason.span)} of the rule: ${detail}`;
      const text = field === "within" ? " of the constraint" : "";
      return `At character ${reason.span[0] + 1}${text}: ${detail}`;
    },
  });
}

export function mistakeOf(reason: Error, figure: PlaneFigure): Mistake | undefined {
  const field = fieldOf(reason);
  if (!field || (field !== "rule" && formulaOf(figure) === undefined)) return undefined;
  const span = reason instanceof FormulaError ? reason.span : undefined;
  return { field, span, message: explainRefusal(reason, figure) };
}
