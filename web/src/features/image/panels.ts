import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Picture } from "../../../../wasm/src/types.js";
import type { Host } from "../../shared/view.js";
import { fixed } from "../../support/format.js";
import type { PicturePlot } from "../../ui/draw/picture_plot.js";
import { type Pointing, picturePanel } from "../../ui/picture_panel.js";
import { meanings } from "./description.js";
import type { Group, Inspector } from "./inspector/inspector.js";
import type { PaintTools } from "./operators/paint_tools.js";
import type { Estimate } from "./problem.js";
import { afterBurnIn } from "./results.js";
import type { ImageRuns } from "./runs.js";
import type { ImageFigure } from "./settings.js";
import type { Wipe } from "./wipe.js";

// The single pictures of an image figure. `pictures.ts` lays them out.

export interface Pictures {
  host: Host;
  runs: ImageRuns;
  figure: ImageFigure;
  /** Missing if the figure's statistics are hidden. */
  inspector?: Inspector;
  wipe: Wipe;
  /** The reader has yet to say whether their picture is the observation, so the answer may be to another question. */
  asksUse: boolean;
  /** The one that the figure is about, before it is degraded. */
  picture: Picture | undefined;
  paintTools: PaintTools;
}

type Name = keyof typeof meanings;

export function placeholderOf({ run, isEstimating }: ImageRuns): string {
  return isEstimating
    ? "estimating the weight…"
    : run.shown
      ? afterBurnIn
      : run.error
        ? ""
        : "Loading…";
}

function estimateNamed({ runs, picture, paintTools }: Pictures, name: Name): Estimate | undefined {
  const { scene, overview, mode } = runs;
  // Strokes must land on the new picture, even before it has been degraded.
  const early = paintTools.painter.currentKeep() && !runs.isSceneOfPicture && picture;
  const deviation = overview?.posterior?.deviation;
  return {
    observed: early ? { picture: early } : scene?.observed,
    sample: overview?.state,
    mean: overview?.posterior?.mean,
    deviation: deviation && { picture: deviation },
    mode: mode.job?.snapshot.result,
  }[name];
}

/** A sinogram's pixels are not those of the picture, so nothing is marked or pointed at on it. */
function isSinogram({ runs }: Pictures, name: Name): boolean {
  return name === "observed" && !!runs.scene?.sinogramPeak;
}

function plotOf(pictures: Pictures, group: Group, name: Name, title: string): PicturePlot {
  const { runs, figure, inspector, paintTools } = pictures;
  const { scene, overview, mode } = runs;
  const white = isSinogram(pictures, name) ? scene?.sinogramPeak : scene?.white;
  const search = mode.error ? "not found" : "searching…";
  return {
    title,
    part: name === "deviation" ? "uncertainty" : name,
    picture: estimateNamed(pictures, name)?.picture,
    meaning: meanings[name],
    colours: name === "deviation" ? "heat" : "grey",
    placeholder: name === "mode" && overview ? search : placeholderOf(runs),
    shape: scene?.shape,
    range: white && name !== "deviation" ? [0, white] : undefined,
    keep: name === "observed" ? paintTools.painter.currentKeep()?.pixels : undefined,
    ...(isSinogram(pictures, name) ? {} : inspector?.marks(group, !!(figure.pixel || figure.show))),
  };
}

function pointingOf(pictures: Pictures, group: Group, name: Name): Pointing | undefined {
  const { host, inspector, paintTools } = pictures;
  const { painter } = paintTools;
  if (isSinogram(pictures, name)) return undefined;
  const canPaint =
    name === "observed" && painter.tool && painter.currentKeep() && host.parts.includes("model");
  if (!canPaint || inspector?.isMeasuring) return inspector?.pointing(group, name);
  const onPointer = (event: PointerEvent, plot: PicturePlot): void => {
    painter.onPointer(event, plot);
    host.redraw();
  };
  return { takesTouch: true, onPointer };
}

function psnrOf(pictures: Pictures, name: Name, label = "PSNR"): unknown {
  const psnr = estimateNamed(pictures, name)?.psnr;
  if (psnr === undefined) return nothing;
  return html`<span class="psnr">${label} <b data-shows="${name}-psnr">${fixed(psnr, 1)}</b> dB</span>`;
}

/** Among chosen panels, one without a caption of its own has none at all. */
export function panelOf(
  pictures: Pictures,
  name: Name,
  title: string,
  { caption = "", group = "first" }: { caption?: string; group?: Group } = {},
): TemplateResult {
  return picturePanel(
    plotOf(pictures, group, name, title),
    pictures.host.palette,
    caption || !pictures.figure.show ? html`${caption} ${psnrOf(pictures, name)}` : undefined,
    pointingOf(pictures, group, name),
  );
}

/** The observation and the answer in one panel. A sinogram is no picture of the scene, and stands apart. */
export function comparisonOf(pictures: Pictures, caption = ""): TemplateResult[] {
  if (isSinogram(pictures, "observed")) {
    return [
      panelOf(pictures, "observed", "Observed", { caption }),
      panelOf(pictures, "mean", "Answer", {
        caption: caption && "The mean of all plausible pictures.",
      }),
    ];
  }
  const hasBoth = estimateNamed(pictures, "observed")?.psnr !== undefined;
  const quality = html`${psnrOf(pictures, "observed")} ${psnrOf(pictures, "mean", hasBoth ? "→" : "PSNR of the answer")}`;
  const panel = pictures.wipe.panel({
    observed: plotOf(pictures, "first", "observed", "Observed"),
    answer: plotOf(pictures, "first", "mean", "Answer"),
    caption: caption ? html`${caption} ${quality}` : undefined,
    pointing: pointingOf(pictures, "first", "observed"),
    isPainting: pictures.paintTools.painter.isPainting,
  });
  return [panel];
}
