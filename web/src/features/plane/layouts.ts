import { html, nothing, type TemplateResult } from "lit/html.js";
import type { PanelOf } from "../../figure/panels.js";
import { runWarnings } from "../../ui/controls/notices.js";
import { iterationCounter, type Playable, transport } from "../../ui/controls/transport.js";
import type { Palette } from "../../ui/draw/palette.js";
import { keyList } from "../../ui/key.js";
import type { Part } from "../../ui/parts.js";
import { speedChoice } from "./controls/sampler.js";
import { keyOf } from "./description.js";
import { warningsOf } from "./results.js";
import type { Edit, PlaneFigure } from "./settings.js";
import type { Shown } from "./shown.js";
import {
  diagnosisPanel,
  diagnostics,
  distancePanel,
  momentsPanel,
  remarksPanel,
  reportPanel,
  statistics,
} from "./statistics.js";
import { verdictPanel } from "./verdict.js";

/** What both layouts are made of. */
export interface Pieces {
  figure: PlaneFigure;
  shown: Shown | undefined;
  run: Playable & { iteration: number };
  /** The results belong to the settings. If they do not, they may be faded. */
  isCurrent: boolean;
  isFaded: boolean;
  parts: Part[];
  palette: Palette;
  edit: Edit;
  plots: unknown;
  notices: TemplateResult;
  formula: unknown;
  controls: TemplateResult;
}

const hint = "Double-click to start from there. Drag to pan, and pinch or press + and − to zoom.";

/** Every panel, with the controls beside the plots. */
export function workbench(pieces: Pieces): TemplateResult {
  const { figure, shown, run, parts, palette, edit } = pieces;
  const hasSide = parts.some((part) => !["play", "speed", "tools"].includes(part));
  const { chains, schemes } = shown?.figure ?? figure;
  const isWalk = chains === 1 && !shown?.scene.line;
  const layout = `${hasSide ? "sided" : ""} ${isWalk ? "single" : ""} of-${schemes.length}`;
  return html`<div class="plane ${pieces.isFaded ? "stale" : ""} ${layout}">
    <div class="work">
      <div class="stage">
        ${pieces.plots}
        ${transport(run, iterationCounter(run.iteration), speedChoice(figure, edit))}
        ${pieces.notices}
        ${keyList(shown ? keyOf(shown) : [], palette)}
        ${runWarnings(shown ? warningsOf(shown) : [], hint)}
      </div>
      <div class="side">${pieces.formula} ${pieces.controls}</div>
    </div>
    ${statistics(figure, shown, palette, edit)}
    ${diagnostics(figure, shown, palette, edit)}
  </div>`;
}

/** These need more than a line or two, so where there is room they stand beside the panels. */
const bulky: Part[] = ["target", "model", "scheme", "rule", "more"];

/** Only the panels that the figure's `show` lists. */
export function chosenPanels(pieces: Pieces, show: PanelOf<"plane">[]): TemplateResult {
  const { figure, shown, run, parts, palette, edit } = pieces;
  const panel = (name: PanelOf<"plane">, content: (shown: Shown) => unknown): unknown =>
    shown && show.includes(name) ? content(shown) : nothing;
  const counter = show.includes("counter") ? iterationCounter(run.iteration) : nothing;
  const hasTransport =
    show.includes("counter") || parts.includes("play") || parts.includes("speed");
  // Moments that a warning puts in doubt do not go without it.
  const hasWarnings = show.includes("warnings") || show.includes("moments");
  const isBeside = parts.some((part) => bulky.includes(part));
  return html`<div class="chosen ${pieces.isFaded ? "stale" : ""} ${isBeside ? "beside" : ""}">
    <div class="exhibits">
      ${pieces.plots}
      <div class="charts result">
        ${panel("trace", (each) => reportPanel("trace", each, palette))}
        ${panel("autocorrelation", (each) => reportPanel("autocorrelation", each, palette))}
        ${panel("distance", (each) => distancePanel(each, palette))}
      </div>
      ${panel("diagnosis", diagnosisPanel)}
      ${panel("key", (each) => keyList(keyOf(each), palette))}
      ${panel("moments", (each) => html`<div class="result moments">${momentsPanel(each)}</div>`)}
      ${show.includes("moments") ? nothing : panel("remarks", (each) => html`<div class="remark-lines">${remarksPanel(each)}</div>`)}
      ${panel("verdict", (each) => verdictPanel(each, pieces.isCurrent))}
      ${hasWarnings ? runWarnings(shown ? warningsOf(shown) : [], "") : nothing}
      ${pieces.notices}
    </div>
    <div class="side">
      ${pieces.formula} ${pieces.controls}
      ${hasTransport ? transport(run, counter, speedChoice(figure, edit)) : nothing}
    </div>
  </div>`;
}
