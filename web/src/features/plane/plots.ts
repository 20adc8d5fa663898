import { html, nothing, type TemplateResult } from "lit/html.js";
import { shows } from "../../figure/panels.js";
import {
  drawLine,
  drawnChains,
  type LineLayout,
  type LinePlot,
  lineFrame,
  pathLength,
} from "../../shared/line/plot.js";
import type { LineScene } from "../../shared/line/scene.js";
import { lineLabels, lineSummary } from "../../shared/line/words.js";
import { schemesOnPlane } from "../../shared/plane_schemes.js";
import type { Frame } from "../../ui/draw/axes.js";
import { canvas } from "../../ui/draw/painted.js";
import type { Palette } from "../../ui/draw/palette.js";
import type { Size } from "../../ui/draw/surface.js";
import { fullLabel } from "../../ui/schemes.js";
import { labelsOf, plotSummary } from "./description.js";
import { drawLadder, ladderSummary } from "./draw/ladder_plot.js";
import { drawPlane, planeFrame } from "./draw/plot.js";
import { drawStep, stepSummary } from "./draw/step_plot.js";
import type { Chains } from "./job/chains.js";
import type { Window } from "./job/framing.js";
import { lineLayoutOf, marginsOf, type Shown, showsPlane } from "./shown.js";
import { stepRule } from "./step_rule.js";

export interface PlotOptions {
  palette: Palette;
  /** How much of a single chain's last step to draw. */
  share: number;
}

/** Where a canvas of the class "movable" would show this window. */
export function plotFrame({ figure, scene }: Shown, size: Size, window: Window): Frame {
  if (scene.line) return lineFrame(size, [window[0].low, window[0].high]);
  return planeFrame(size, window, marginsOf(figure));
}

/** Among chosen panels, a scheme that runs alone goes without its name. */
function titleOf({ figure }: Shown, { scheme, divergence }: Chains): string | undefined {
  if (figure.show && figure.schemes.length === 1) return undefined;
  return `${fullLabel(schemesOnPlane[scheme])}${divergence ? ", diverged" : ""}`;
}

/** Of several like plots, the first one has the labels. */
function isLabelled({ figure, snapshot }: Shown, chains: Chains): boolean {
  return shows(figure, "key") && chains === snapshot.chains[0];
}

function linePanel(
  shown: Shown,
  chains: Chains,
  { palette, share }: PlotOptions,
  layout: LineLayout & { scene: LineScene; coordinate?: number },
): TemplateResult {
  const { figure, scene, snapshot } = shown;
  const { coordinate = 0 } = layout;
  const path = chains.trail.slice(-pathLength - 1).map(([x]) => x);
  const places =
    figure.chains > 1 ? chains.cloud.x.slice(0, drawnChains) : Float32Array.from(path.slice(-1));
  const plot: LinePlot = {
    ...layout,
    label: "xy"[coordinate],
    title: titleOf(shown, chains),
    ink: chains.scheme,
    groups: [{ places, path }],
    bars: chains.marginals[coordinate],
    step: chains.step,
    share,
    labels: coordinate === 0 && isLabelled(shown, chains) ? lineLabels(figure.chains) : undefined,
  };
  const label = schemesOnPlane[chains.scheme].label;
  const summary = scene.line
    ? lineSummary(layout, plot.groups, figure.chains, chains.moments.mean[0])
    : `A histogram of ${plot.label}, with the target's density over it.`;
  return canvas(
    scene.line ? "line movable" : "line",
    `${label}: ${summary}`,
    { palette, inputs: [snapshot, share], paint: (surface) => drawLine(surface, plot) },
    {
      panel: layout.isBare
        ? { title: `${label}, ${plot.label}`, part: "marginals" }
        : { title: `${label}, plot`, part: "plot" },
    },
  );
}

/** Without the plot to stand beside, each marginal is a panel of its own. */
function marginalPanels(shown: Shown, chains: Chains, options: PlotOptions): TemplateResult[] {
  return shown.scene.window.map((bins, coordinate) => {
    const density = shown.scene.marginals?.[coordinate];
    const heights = { potential: 0, density: Math.max(...(density ?? [0])) };
    const scene: LineScene = {
      range: [bins.low, bins.high],
      bins,
      potential: new Float64Array(),
      density,
      heights,
    };
    return linePanel(shown, chains, options, {
      scene,
      coordinate,
      isBare: true,
      below: "histogram",
    });
  });
}

function planePanel(shown: Shown, index: number, { palette }: PlotOptions): TemplateResult {
  const { figure, scene, snapshot } = shown;
  const chains = snapshot.chains[index];
  const margins = marginsOf(figure);
  const plot = {
    // Without axes, the kinks and the start are not drawn.
    backdrop: margins.hasAxes ? scene : { ...scene, kinkNormals: [], kinkPoints: [] },
    settled: scene.settled[index],
    chains,
    display: figure.display,
    start: margins.hasAxes && shows(figure, "trail") ? scene.start : undefined,
    title: titleOf(shown, chains),
    labels: isLabelled(shown, chains) ? labelsOf(shown) : undefined,
    ...margins,
    hasTrail: shows(figure, "trail"),
    hasCloseUp: shows(figure, "step"),
  };
  return canvas(
    "plot movable",
    plotSummary(scene, chains, figure.chains),
    {
      palette,
      inputs: [snapshot, figure.display, figure.speed],
      paint: (surface) => drawPlane(surface, plot),
    },
    { panel: { title: `${schemesOnPlane[chains.scheme].label}, plot`, part: "plot" } },
  );
}

function closeUp(
  { figure, scene, snapshot }: Shown,
  chains: Chains,
  { palette, share }: PlotOptions,
): TemplateResult {
  const rungs = chains.step?.rungs;
  const placeholder =
    figure.chains === 1 ? "from the first step on" : "Set the chains to 1 to see a step.";
  return canvas(
    "close-up",
    rungs ? ladderSummary(rungs) : stepSummary(chains.step),
    {
      palette,
      inputs: [snapshot, share],
      paint: (surface) =>
        rungs
          ? drawLadder(surface, rungs, scene.window[0], share)
          : drawStep(surface, scene, chains, share, placeholder),
    },
    { panel: { title: `${schemesOnPlane[chains.scheme].label}, last step`, part: "step" } },
  );
}

/** The plots of each scheme. A single chain has its last step and the scheme's equation beside it. */
export function planePlots(shown: Shown, options: PlotOptions): unknown[] {
  const { figure, scene, snapshot } = shown;
  const hasStep = figure.show?.includes("step") ?? figure.chains === 1;
  return snapshot.chains.flatMap((chains, i) => {
    const equation = hasStep ? stepRule(chains.scheme, options.palette) : nothing;
    if (scene.line) {
      const layout = lineLayoutOf(figure);
      // Tempering's step is told by its ladder, and not by arrows on the curve.
      const hasLadder = hasStep && chains.scheme === "tempering";
      const showsParts = layout?.showsParts && !hasLadder;
      const line =
        layout && linePanel(shown, chains, options, { ...layout, showsParts, scene: scene.line });
      if (hasLadder)
        return [html`<div class="walk">${line}${closeUp(shown, chains, options)}${equation}</div>`];
      return line ? [html`<div>${line}${equation}</div>`] : [];
    }
    const marginals = shows(figure, "marginals") ? marginalPanels : () => [];
    const plots = showsPlane(figure)
      ? [planePanel(shown, i, options)]
      : marginals(shown, chains, options);
    if (!hasStep) return plots;
    return [html`<div class="walk">${plots}${closeUp(shown, chains, options)}${equation}</div>`];
  });
}
