import type { Selection } from "./selection.js";
import type { RegressionFigure } from "./settings.js";

/** About the multiplications in one pass over the table. */
export function workOf({ data }: Selection): number {
  return data.response.length * data.features.length ** 2;
}

/** Why the page does not even try to run these settings, if it does not. */
export function obstacleTo(figure: RegressionFigure, selection: Selection): string | undefined {
  const { loss } = figure.model;
  if (selection.refusal || loss === "squared") return selection.refusal;
  if (loss === "logistic" && !selection.outcomes)
    return "The logistic loss needs a response with just two values. Choose another loss or another response.";
  if (workOf(selection) > 2e8)
    return `With the ${loss} loss, the page takes up to 200 million in rows × features². Choose fewer features, or use the library.`;
  return undefined;
}
