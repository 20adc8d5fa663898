import { count, fixed } from "../../support/format.js";
import { drawnChains, type LineGroup, type LineLabels, type LineLayout } from "./plot.js";

// A plot on the line, in words.

export function lineSummary(
  { isBare, below }: LineLayout,
  groups: LineGroup[],
  chains: number,
  mean: number,
): string {
  const places = groups.map(({ places: [x] }) => fixed(x, 2)).join(" and ");
  const where = isBare ? "" : " on the curve of U";
  const above =
    chains > 1
      ? `${count(chains)} chains${where}, with the mean x = ${fixed(mean, 2)}.`
      : `${groups.length > 1 ? "Two balls" : "A ball"}${where}, now at x = ${places}.`;
  const lower = {
    path: " Below lie the last steps.",
    histogram: " Below lies a histogram, with the target's density over it.",
  };
  return above + (below ? lower[below] : "");
}

export function lineLabels(chains: number): LineLabels {
  if (chains === 1) return { bars: "visits", curve: "target" };
  const dots = chains > drawnChains ? `${drawnChains} of ${count(chains)} chains` : "the chains";
  return { dots, bars: "all chains", curve: "target" };
}
