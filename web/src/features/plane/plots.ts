import { html, type TemplateResult } from "lit/html.js";
import type { Point } from "../../../../wasm/src/types.js";
import type { Run } from "../../runtime/run_loop.js";
import { clickOn } from "../../shared/view.js";
import { canvas } from "../../ui/draw/painted.js";
import type { Palette } from "../../ui/draw/palette.js";
import { plotSummary } from "./description.js";
import { drawPlane, planeFrame } from "./plot.js";
import type { PlaneFigure } from "./settings.js";
import { drawStep, stepSummary } from "./step_plot.js";
import { stepRule } from "./step_rule.js";

export interface PlotOptions {
  palette: Palette;
  display: PlaneFigure["display"];
  /** How much of a single chain's last step to draw. */
  share: number;
  onStart(point: Point): void;
}

/** A plot for each scheme. A single chain has its last step and the scheme's equation beside it. */
export function planePlots(
  { settings, lead }: Run<"plane">,
  options: PlotOptions,
): TemplateResult[] {
  const { palette, display, share } = options;
  const { scene, snapshot } = lead;
  const { chains: total, start } = settings.figure;
  // A single click only gives the figure the focus.
  const onClick = (event: MouseEvent): void => {
    if (event.detail !== 2) return;
    const { at, size } = clickOn(event);
    const { x, y } = planeFrame(size, scene.window);
    options.onStart([x, y].map((scale, i) => Number(scale.invert(at[i]).toPrecision(3))) as Point);
  };
  return snapshot.chains.map((chains, i) => {
    const plot = canvas(
      "plot",
      plotSummary(scene, chains, total),
      {
        palette,
        inputs: [snapshot, display],
        paint: (surface) =>
          drawPlane(surface, {
            backdrop: scene,
            settled: scene.settled[i],
            chains,
            display,
            start,
          }),
      },
      onClick,
    );
    if (total > 1) return plot;
    const closeUp = canvas("close-up", stepSummary(chains.step), {
      palette,
      inputs: [snapshot, share],
      paint: (surface) => drawStep(surface, scene, chains, share),
    });
    return html`<div class="walk">${plot}${closeUp}${stepRule(chains.scheme, palette)}</div>`;
  });
}
