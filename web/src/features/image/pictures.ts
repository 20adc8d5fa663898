import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Picture } from "../../../../wasm/src/types.js";
import type { PanelOf } from "../../figure/panels.js";
import type { Host } from "../../shared/view.js";
import { fixed, percent } from "../../support/format.js";
import type { PicturePlot } from "../../ui/draw/picture_plot.js";
import { keyList } from "../../ui/key.js";
import { picturePanel } from "../../ui/picture_panel.js";
import { meanings } from "./description.js";
import type { Group, Inspector } from "./inspector/inspector.js";
import { intervalName } from "./inspector/readouts.js";
import { tracksIntervals } from "./job.js";
import { type PaintTools, paintButtons } from "./operators/paint_tools.js";
import type { Estimate } from "./problem.js";
import { afterBurnIn } from "./results.js";
import type { ImageRuns } from "./runs.js";
import type { ImageFigure } from "./settings.js";
import { taskOf, tasks } from "./tasks.js";
import { holeNote } from "./warnings.js";

export interface Pictures {
  host: Host;
  runs: ImageRuns;
  figure: ImageFigure;
  /** Missing if the figure's statistics are hidden. */
  inspector?: Inspector;
  /** The one that the figure is about, before it is degraded. */
  picture: Picture | undefined;
  paintTools: PaintTools;
}

export const ringKey = {
  mark: "ring",
  ink: "ink",
  label: "the pixel that the charts follow",
} as const;

type Name = keyof typeof meanings;

function placeholderOf({ run, isEstimating }: ImageRuns): string {
  return isEstimating
    ? "estimating the weight…"
    : run.shown
      ? afterBurnIn
      : run.error
        ? ""
        : "Loading…";
}

function panelsOf(pictures: Pictures, group: Group) {
  const {
    host,
    runs,
    inspector,
    paintTools: { painter },
  } = pictures;
  const { scene, overview, mode } = runs;
  const keep = painter.currentKeep();
  // Strokes must land on the new picture, even before it has been degraded.
  const early = keep && !runs.isSceneOfPicture && pictures.picture;
  const deviation = overview?.posterior?.deviation;
  const shown: Record<Name, Estimate | undefined> = {
    observed: early ? { picture: early } : scene?.observed,
    sample: overview?.state,
    mean: overview?.posterior?.mean,
    deviation: deviation && { picture: deviation },
    mode: mode.job?.snapshot.result,
  };
  return (name: Name, title: string, caption = ""): TemplateResult => {
    const { picture, psnr } = shown[name] ?? {};
    const plot: PicturePlot = {
      title,
      part: name === "deviation" ? "uncertainty" : name,
      picture,
      meaning: meanings[name],
      colours: name === "deviation" ? "heat" : "grey",
      placeholder:
        name === "mode" && overview
          ? mode.error
            ? "not found"
            : "searching…"
          : placeholderOf(runs),
      shape: scene?.shape,
      ...(scene?.white && name !== "deviation" ? { range: [0, scene.white] } : {}),
      ...inspector?.marks,
    };
    let pointing = inspector?.pointing(group, name);
    if (name === "observed" && scene?.sinogramPeak) {
      // A sinogram's pixels are not those of the picture, so nothing is marked or pointed at on it.
      Object.assign(plot, {
        range: [0, scene.sinogramPeak],
        marked: undefined,
        window: undefined,
        outline: undefined,
      });
      pointing = undefined;
    }
    if (name === "observed" && keep) {
      plot.keep = keep.pixels;
      const onPointer = (event: PointerEvent): void => {
        painter.onPointer(event, plot);
        host.redraw();
      };
      if (host.parts.includes("model") && !inspector?.isMeasuring)
        pointing = { takesTouch: true, onPointer };
    }
    const quality =
      psnr === undefined
        ? nothing
        : html`<span class="psnr">PSNR <b data-shows="${name}-psnr">${fixed(psnr, 1)}</b> dB</span>`;
    const isCaptioned = caption || !pictures.figure.show;
    return picturePanel(
      plot,
      host.palette,
      isCaptioned ? html`${caption} ${quality}` : undefined,
      pointing,
    );
  };
}

function coverageOf({ scene, overview }: ImageRuns, { chains, model }: ImageFigure): unknown {
  if (scene && !tracksIntervals(scene.shape, chains))
    return "Intervals for so many chains on so large a picture would take too much memory.";
  if (!scene?.original) return nothing;
  const share = overview?.posterior?.coverage;
  const isBounded = model.lower !== undefined || model.upper !== undefined;
  return html`True ${scene.shape.channels === 3 ? "values" : "pixels"} inside their ${intervalName(overview?.posterior?.fits)}${isBounded ? ", of those not on a bound" : ""}:
    ${share === undefined ? "not known yet" : html`<b data-shows="coverage">${percent(share)}</b>`}`;
}

function holesOf({ hasWideHole, holes, overview }: ImageRuns): unknown {
  if (!hasWideHole) return nothing;
  const share = holes.job?.snapshot.result;
  const measured =
    share === undefined
      ? (holes.error ?? "Copies of your holes are being hidden elsewhere, to test them…")
      : html`In copies of your holes, hidden elsewhere in the picture, the ${intervalName(overview?.posterior?.fits)}s held <b data-shows="holes">${percent(share)}</b> of what was really there.`;
  return html`<p class="hint" role="status">${holeNote} ${measured}</p>`;
}

export function firstPictures(pictures: Pictures): TemplateResult {
  const { host, inspector, runs, figure, paintTools } = pictures;
  const panel = panelsOf(pictures, "first");
  const mask = host.parts.includes("model") && figure.operator?.kind === "mask" && figure.operator;
  const [painting, buttons] = mask ? ["painting", paintButtons(mask, paintTools)] : ["", nothing];
  if (!inspector) {
    return html`<div class="pictures result ${painting}">
      ${panel("observed", "Observed")} ${buttons}
      ${[panel("sample", "Current sample"), panel("mean", "Posterior mean"), panel("deviation", "Standard deviation")]}
    </div>`;
  }
  return html`<div class="pictures trio result ${painting}">
      ${panel("observed", "Observed", `${tasks[taskOf(figure)].given}.`)} ${buttons}
      ${panel("mean", "Answer", "The mean of all plausible pictures.")}
      ${panel("deviation", "Uncertainty", "Their standard deviation. Brighter is less sure.")}
      <div class="facts"><p>${coverageOf(runs, figure)}</p>${inspector.tools()}</div>
    </div>
    ${holesOf(runs)} ${inspector.regionResult("first")}`;
}

const chosenTitles = {
  observed: ["observed", "Observed"],
  mean: ["mean", "Posterior mean"],
  uncertainty: ["deviation", "Uncertainty"],
  sample: ["sample", "Current sample"],
  mode: ["mode", "Mode"],
} as const;

/** The panels that the figure's `show` lists, in that order. */
export function chosenPictures(pictures: Pictures, show: PanelOf<"image">[]): TemplateResult {
  const { host, inspector, runs, figure, paintTools } = pictures;
  const panel = panelsOf(pictures, "first");
  const names = show.filter((name) => name !== "profile" && name !== "counter");
  const panels = names.map((each) => {
    const [name, title] = chosenTitles[each];
    return panel(name, title, name === "mode" ? runs.mode.error : "");
  });
  const { operator } = figure;
  const isPainted =
    host.parts.includes("model") && operator?.kind === "mask" && show.includes("observed");
  return html`<div class="pictures picked result">${panels}</div>
    ${isPainted ? paintButtons(operator, paintTools) : nothing}
    ${inspector?.regionResult("first")} ${inspector && html`<div class="result">${inspector.profile(placeholderOf(runs))}</div>`}`;
}

export function closerLook(pictures: Pictures): unknown {
  const { inspector, runs, host } = pictures;
  if (!inspector) return nothing;
  const panel = panelsOf(pictures, "second");
  return html`<div class="inspector" data-part="statistics">
    <p><b>A closer look.</b> Point at a picture to read a pixel, and click to follow it. A higher PSNR means closer to the original.</p>
    <div class="pictures trio result">
      ${panel("mode", "Mode", runs.mode.error ?? "The most probable picture.")}
      ${panel("mean", "Posterior mean", "The average picture.")}
      ${panel("sample", "Current sample", "One plausible picture.")}
      <div class="facts">${keyList([ringKey], host.palette)}${inspector.tools()}</div>
    </div>
    ${inspector.regionResult("second")} ${inspector.details(placeholderOf(runs))}
  </div>`;
}
