import { html, type TemplateResult } from "lit/html.js";
import type { Run } from "../../../runtime/run_loop.js";
import { count, fixed, percent, significant } from "../../../support/format.js";
import type { LegendEntry } from "../../../ui/draw/legend.js";
import { canvas } from "../../../ui/draw/painted.js";
import type { Palette } from "../../../ui/draw/palette.js";
import { drawnChains, type LaneSnapshot, type LineNumbers, type LineScene } from "./line_job.js";
import { drawLine } from "./line_plot.js";
import type { LiveLine } from "./live.js";

const reports: Record<keyof LineNumbers, [label: string, format: (value: number) => string]> = {
  mean: ["Mean", (value) => fixed(value, 3)],
  variance: ["Variance", (value) => (value < 100 ? fixed(value, 2) : significant(value, 2))],
  onKink: ["Exactly on the kink", percent],
  leftOfZero: ["Left of 0", percent],
};

function reportOf(live: LiveLine, scene: LineScene, { numbers, outOfRange }: LaneSnapshot): string {
  if (!live.reports) return "";
  const [label, format] = reports[live.reports];
  const [measured, exact] = [numbers, scene.numbers].map((all) =>
    format(all[live.reports ?? "mean"]),
  );
  const outside = outOfRange >= 0.01 ? ` Out of the picture: ${percent(outOfRange)}.` : "";
  return `${label}: ${measured} for the ${live.chains ? "chains" : "visits"}, ${exact} for the target.${outside}`;
}

function summaryOf(live: LiveLine, { groups, numbers }: LaneSnapshot): string {
  const places = groups.map(({ places: [x] }) => fixed(x, 2)).join(" and ");
  const chains = live.chains
    ? `${count(live.chains)} chains, with the mean x = ${fixed(numbers.mean, 2)}, on the curve of U.`
    : `${groups.length > 1 ? "Two balls" : "A ball"} on the curve of U, now at x = ${places}.`;
  const below = {
    path: " Below lie the last steps.",
    histogram: " Below lies a histogram, with the target's density over it.",
    none: "",
  };
  return chains + below[live.below ?? "none"];
}

export function lineKey({ lanes, starts, chains, below }: LiveLine): LegendEntry[] {
  const schemes = new Set(lanes.map(({ sampler }) => sampler.scheme));
  const ink = schemes.size > 1 ? "muted" : lanes[0].sampler.scheme;
  const some =
    chains && chains > drawnChains ? `${drawnChains} of the ${count(chains)} chains` : "the chains";
  const entries: (LegendEntry | false)[] = [
    { ink: "muted", label: "the potential U" },
    chains
      ? { mark: "cloud", ink, label: `${some}, lifted apart` }
      : { mark: "points", ink, label: "x now" },
    starts.length > 1 && { mark: "points", ink: "ink", label: "the same, from the other start" },
    below === "path" && { mark: "zigzag", ink, label: "the last steps, newest on top" },
    below === "histogram" && {
      mark: "bars",
      ink,
      label: chains ? "all chains now" : "all visits so far",
    },
    below === "histogram" && { ink: "ink", label: "the target" },
  ];
  return entries.filter((entry) => !!entry);
}

export function linePanels(
  { settings: live, lead }: Run<"line">,
  palette: Palette,
  share: number,
): TemplateResult[] {
  const { scene, snapshot } = lead;
  return live.lanes.map((lane, i) => {
    const now = snapshot.lanes[i];
    const report = reportOf(live, scene, now);
    return html`<figure>
      ${canvas(
        "line",
        [lane.title && `${lane.title}:`, summaryOf(live, now), report].filter(Boolean).join(" "),
        {
          palette,
          inputs: [snapshot, share],
          paint: (surface) => drawLine(surface, { live, lane, scene, now, share }),
        },
      )}
      ${report && html`<figcaption data-shows="report">${report}</figcaption>`}
    </figure>`;
  });
}
