import { html, nothing, type TemplateResult } from "lit/html.js";
import type { PanelOf } from "../../figure/panels.js";
import { percent } from "../../support/format.js";
import { unfoldedFor } from "../../ui/controls/unfolded.js";
import { keyList } from "../../ui/key.js";
import { allParts } from "../../ui/parts.js";
import { answerExport } from "./exports.js";
import { intervalName } from "./inspector/readouts.js";
import { tracksIntervals } from "./job.js";
import { paintButtons } from "./operators/paint_tools.js";
import { comparisonOf, type Pictures, panelOf, placeholderOf } from "./panels.js";
import type { ImageRuns } from "./runs.js";
import type { ImageFigure } from "./settings.js";
import { taskOf, tasks } from "./tasks.js";
import { holeNote } from "./warnings.js";

// How the pictures of an image figure are laid out.

export const ringKey = {
  mark: "ring",
  ink: "ink",
  label: "the pixel that the charts follow",
} as const;

function coverageOf({ scene, overview }: ImageRuns, { chains, model }: ImageFigure): unknown {
  if (scene && !tracksIntervals(scene.shape, chains))
    return "Intervals for so many chains on so large a picture would take too much memory.";
  if (!scene?.original) return nothing;
  const share = overview?.posterior?.coverage;
  const isBounded = model.lower !== undefined || model.upper !== undefined;
  return html`True ${scene.shape.channels === 3 ? "values" : "pixels"} inside their ${intervalName(overview?.posterior?.fits)}${isBounded ? " (leaving out those on a bound)" : ""}:
    ${share === undefined ? "not known yet" : html`<b data-shows="coverage">${percent(share)}</b>`}`;
}

function holesOf({ hasWideHole, holes, overview }: ImageRuns): unknown {
  if (!hasWideHole) return nothing;
  const share = holes.job?.snapshot.result;
  const measured =
    share === undefined
      ? (holes.error ?? "A test of those intervals is running…")
      : html`In a test with like holes elsewhere in the picture, the ${intervalName(overview?.posterior?.fits)}s held <b data-shows="holes">${percent(share)}</b> of what was really there.`;
  return html`<p class="hint" role="status">${holeNote} ${measured}</p>`;
}

function paintButtonsOf({ host, figure: { operator }, paintTools }: Pictures): unknown {
  const canPaint = host.parts.includes("model") && operator?.kind === "mask";
  return canPaint ? paintButtons(operator, paintTools) : nothing;
}

function saveButton({ host, runs, asksUse }: Pictures): TemplateResult {
  const answer = !asksUse && answerExport(runs);
  return html`<button type="button" class="primary" part="button" name="save-answer" data-part="tools"
    ?disabled=${!answer} @click=${() => answer && host.save(answer)}>Save the answer</button>`;
}

/** Large pictures side by side, with a column of buttons and facts. */
function overview(panels: TemplateResult[], between: unknown, facts: unknown): TemplateResult {
  const [first, ...others] = panels.map(
    (panel) => html`<div class="pictures result">${panel}</div>`,
  );
  return html`<div class="overview of-${panels.length}">
    ${first} ${between} ${others}
    <div class="facts">${facts}</div>
  </div>`;
}

/** `chooseFile` is the control that opens the reader's own picture. */
export function firstPictures(pictures: Pictures, chooseFile: unknown): TemplateResult {
  const { inspector, runs, figure } = pictures;
  if (!inspector) {
    return html`<div class="pictures four result">
        ${panelOf(pictures, "observed", "Observed")} ${panelOf(pictures, "sample", "Current sample")}
        ${panelOf(pictures, "mean", "Posterior mean")} ${panelOf(pictures, "deviation", "Standard deviation")}
      </div>
      ${paintButtonsOf(pictures)} <div class="transport">${saveButton(pictures)} ${chooseFile}</div>`;
  }
  const panels = [
    ...comparisonOf(pictures, `${tasks[taskOf(figure)].given}.`),
    panelOf(pictures, "deviation", "Uncertainty", {
      caption: "The standard deviation. Brighter is less sure.",
    }),
  ];
  const facts = html`${saveButton(pictures)} ${chooseFile}
    <p class="coverage">${coverageOf(runs, figure)}</p> ${inspector.tools()}`;
  return html`${overview(panels, paintButtonsOf(pictures), facts)}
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
export function chosenPictures(
  pictures: Pictures,
  show: PanelOf<"image">[],
  chooseFile: unknown,
): TemplateResult {
  const { inspector, runs } = pictures;
  const names = show.filter((name) => name !== "profile" && name !== "counter");
  const panels = names.flatMap((each) => {
    if (each === "wipe") return comparisonOf(pictures);
    const [name, title] = chosenTitles[each];
    return panelOf(pictures, name, title, { caption: name === "mode" ? runs.mode.error : "" });
  });
  return html`<div class="pictures picked result">${panels}</div>
    ${show.includes("observed") || show.includes("wipe") ? paintButtonsOf(pictures) : nothing}
    ${inspector?.regionResult("first")} ${inspector && html`<div class="result">${inspector.profile(placeholderOf(runs))}</div>`}
    ${show.includes("mean") || show.includes("wipe") ? saveButton(pictures) : nothing} ${chooseFile}`;
}

export function closerLook(pictures: Pictures): unknown {
  const { inspector, runs, host, figure } = pictures;
  if (!inspector) return nothing;
  const group = "second";
  // An author who lists the statistics among the controls wants them seen.
  const isWanted = !!(figure.pixel || figure.region) || host.parts !== allParts;
  const panels = [
    panelOf(pictures, "sample", "Current sample", { group, caption: "One plausible picture." }),
    panelOf(pictures, "mode", "Mode", {
      group,
      caption: runs.mode.error ?? "The most probable picture.",
    }),
  ];
  const facts = html`<p>Point at a picture to read a pixel, and click to follow it. A higher PSNR means closer to the original.</p>
    ${keyList([ringKey], host.palette)} ${inspector.tools()}`;
  return html`<details class="inspector" data-part="statistics" ${unfoldedFor(isWanted)}>
    <summary><b>A closer look</b> at one sample, the mode, a pixel or a region</summary>
    ${overview(panels, nothing, facts)}
    ${inspector.regionResult(group)} ${inspector.details(placeholderOf(runs))}
  </details>`;
}
