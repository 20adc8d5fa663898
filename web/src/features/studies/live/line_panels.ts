import { html, type TemplateResult } from "lit/html.js";
import type { Run } from "../../../runtime/run_loop.js";
import { drawLine } from "../../../shared/line/plot.js";
import { lineLabels, lineSummary } from "../../../shared/line/words.js";
import { fixed, percent, significant } from "../../../support/format.js";
import type { LegendEntry } from "../../../ui/draw/legend.js";
import { canvas } from "../../../ui/draw/painted.js";
import type { Palette } from "../../../ui/draw/palette.js";
import type { LaneSnapshot, LessonScene, LineNumbers } from "./line_job.js";
import type { LiveLine } from "./live.js";

const reports: Record<keyof LineNumbers, [label: string, format: (value: number) => string]> = {
  mean: ["Mean", (value) => fixed(value, 3)],
  variance: ["Variance", (value) => (value < 100 ? fixed(value, 2) : significant(value, 2))],
  onKink: ["Exactly on the kink", percent],
  leftOfZero: ["Left of 0", percent],
};

function reportOf(
  live: LiveLine,
  scene: LessonScene,
  { numbers, outOfRange }: LaneSnapshot,
): string {
  if (!live.reports) return "";
  const [label, format] = reports[live.reports];
  const [measured, exact] = [numbers, scene.numbers].map((all) =>
    format(all[live.reports ?? "mean"]),
  );
  const outside = outOfRange >= 0.01 ? ` Out of the picture: ${percent(outOfRange)}.` : "";
  return `${label}: ${measured} for the ${live.chains ? "chains" : "visits"}, ${exact} for the target.${outside}`;
}

/** The marks that have no label in the plot. */
export function lessonKey({ starts }: LiveLine): LegendEntry[] {
  const second = { mark: "points", ink: "ink", label: "the chain from the other start" } as const;
  return starts.length > 1 ? [second] : [];
}

export function linePanels(
  { settings: live, lead }: Run<"line">,
  palette: Palette,
  share: number,
  hasLabels: boolean,
): TemplateResult[] {
  const { scene, snapshot } = lead;
  const { isBare, below, showsParts, chains = 1 } = live;
  return live.lanes.map(({ title, sampler }, i) => {
    const now = snapshot.lanes[i];
    const report = reportOf(live, scene, now);
    const summary = [
      title && `${title}:`,
      lineSummary(live, now.groups, chains, now.numbers.mean),
      report,
    ];
    const fitsBars = live.reports === "onKink";
    const plot = {
      ...now,
      scene,
      title,
      ink: sampler.scheme,
      isBare,
      below,
      showsParts,
      fitsBars,
      labels: hasLabels && i === 0 ? { ...lineLabels(chains), ...live.labels } : undefined,
      share,
    };
    return html`<figure>
      ${canvas(
        "line",
        summary.filter(Boolean).join(" "),
        {
          palette,
          inputs: [snapshot, share, hasLabels],
          paint: (surface) => drawLine(surface, plot),
        },
        { panel: { title: title ?? "Plot", part: "plot" } },
      )}
      ${report && html`<figcaption data-shows="report">${report}</figcaption>`}
    </figure>`;
  });
}
