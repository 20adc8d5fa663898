import { shows } from "../../figure/panels.js";
import type { LineLayout } from "../../shared/line/plot.js";
import type { Margins } from "./draw/plot.js";
import type { PlaneScene, PlaneSnapshot } from "./job/messages.js";
import type { PlaneFigure } from "./settings.js";

/** What is on screen, with the settings that it belongs to. */
export interface Shown {
  figure: PlaneFigure;
  scene: PlaneScene;
  snapshot: PlaneSnapshot;
}

/** A trail needs the plot to lie in. */
export function showsPlane({ show }: PlaneFigure): boolean {
  return !show || show.some((panel) => ["plot", "cloud", "trail"].includes(panel));
}

export function marginsOf(figure: PlaneFigure): Margins {
  return {
    hasAxes: shows(figure, "plot") || !shows(figure, "cloud"),
    hasMarginals: shows(figure, "marginals"),
  };
}

/** On the line, all of the panels plot, marginals, trail and step are parts of one plot. */
export function lineLayoutOf({ show, chains }: PlaneFigure): LineLayout | undefined {
  if (!show) return { below: "histogram", showsParts: chains === 1 };
  const [marginals, trail, step] = (["marginals", "trail", "step"] as const).map((panel) =>
    show.includes(panel),
  );
  const plot = show.includes("plot") || show.includes("cloud");
  if (!(plot || marginals || trail || step)) return undefined;
  const histogram = plot || marginals ? "histogram" : undefined;
  return {
    isBare: !plot && !step,
    below: trail && !marginals ? "path" : histogram,
    showsParts: step,
  };
}

export function needsTraces({ show, diagnostics }: PlaneFigure): boolean {
  return (
    show?.some((panel) => ["trace", "autocorrelation", "diagnosis"].includes(panel)) ?? diagnostics
  );
}
