import { count, fixed } from "../../support/format.js";
import type { LegendEntry } from "../../ui/draw/legend.js";
import type { Ink } from "../../ui/draw/palette.js";
import { drawnChains, type LineGroup, type LineLayout } from "./plot.js";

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

export function lineKey(
  { isBare, below }: LineLayout,
  ink: Ink,
  chains: number,
  starts = 1,
): LegendEntry[] {
  const some =
    chains > drawnChains ? `${drawnChains} of the ${count(chains)} chains` : "the chains";
  const above: LegendEntry[] = [
    { ink: "muted", label: "the potential U" },
    chains > 1
      ? { mark: "cloud", ink, label: `${some}, lifted apart` }
      : { mark: "points", ink, label: "x now" },
  ];
  const entries: (LegendEntry | false)[] = [
    ...(isBare ? [] : above),
    starts > 1 && { mark: "points", ink: "ink", label: "the same, from the other start" },
    below === "path" && { mark: "zigzag", ink, label: "the last steps, newest on top" },
    below === "histogram" && {
      mark: "bars",
      ink,
      label: chains > 1 ? "all chains now" : "all visits so far",
    },
    below === "histogram" && { ink: "ink", label: "the target" },
  ];
  return entries.filter((entry) => !!entry);
}
