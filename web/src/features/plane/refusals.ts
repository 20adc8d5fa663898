import { inPageWords, refusedScheme } from "../../shared/refusals.js";

export const lacksInFormula = "a prox, or U in two parts, which a typed formula lacks";

/** A built-in target suits every scheme of the plane, so only a formula can rule one out. */
export function explainRefusal(reason: Error): string {
  return inPageWords(reason, {
    scheme: (refusal) => `${refusedScheme(refusal)} needs ${lacksInFormula}.`,
  });
}
