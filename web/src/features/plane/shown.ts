import type { LineLayout } from "../../shared/line/plot.js";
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
  return !show || show.includes("plot") || show.includes("trail");
}

/** On the line, all of the panels plot, marginals, trail and step are parts of one plot. */
export function lineLayoutOf({ show, chains }: PlaneFigure): LineLayout | undefined {
  if (!show) return { below: "histogram", showsParts: chains === 1 };
  const [plot, marginals, trail, step] = (["plot", "marginals", "trail", "step"] as const).map(
    (panel) => show.includes(panel),
  );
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
