import { html, nothing, type TemplateResult } from "lit";
import type { Picture } from "../../../wasm/src/types.js";
import { notices } from "../controls/notices.js";
import { iterationCounter, progress, transport } from "../controls/transport.js";
import { type PicturePlot, pictureBox } from "../draw/picture_plot.js";
import type { ImageFigure } from "../figure/schema.js";
import { count, fixed, percent } from "../format.js";
import { LiveRun, revivalNote } from "../running/live_run.js";
import { samplePicture } from "../samples/index.js";
import { clamp, sameJson } from "../support.js";
import type { Estimate, ImageRequest } from "../worker/image_job.js";
import type { Pixel } from "../worker/pixel_watch.js";
import type { Problem } from "../worker/problem.js";
import { referenceSweeps } from "../worker/reference_job.js";
import { autocorrelationChart, diagnosisList, traceChart } from "./diagnostics.js";
import { pictureExports } from "./exports.js";
import { imageFormula } from "./formulas.js";
import { imageControls } from "./image_controls.js";
import { afterBurnIn, errorChart, pixelHistogram } from "./image_results.js";
import { chartPanel, picturePanel } from "./panels.js";
import { clickOn, type Export, type Host, type View } from "./view.js";

/** A chain that has accepted nothing for this long is said to have stalled. */
const stallLength = 300;

export class ImageView implements View<ImageFigure> {
  readonly run: LiveRun<"image">;
  readonly #reference: LiveRun<"reference">;
  readonly #host: Host;
  #figure: ImageFigure;
  #problem: Problem | undefined;

  constructor(host: Host, figure: ImageFigure) {
    this.#host = host;
    this.#figure = figure;
    this.#reference = new LiveRun("reference", {
      speed: () => Infinity,
      request: () => this.#pixel(),
      onChange: () => this.#onChange(),
    });
    this.run = new LiveRun(
      "image",
      { speed: () => Infinity, request: () => this.#request(), onChange: () => this.#onChange() },
      this.#reference,
    );
    this.#start();
  }

  get figure(): ImageFigure {
    return (this.run.refusal && this.run.shown?.settings.figure) || this.#figure;
  }

  show(figure: ImageFigure): void {
    const onlyPixel = sameJson({ ...figure, pixel: 0 }, { ...this.#figure, pixel: 0 });
    this.#figure = figure;
    // A finished run has no more values to show, so it is repeated.
    if (!onlyPixel || this.run.shown?.driver.finished) this.#start();
    else this.run.shown?.driver.nudge(0);
    this.#reference.shown?.driver.nudge(0);
  }

  exports(): Export[] {
    const snapshot = this.run.shown?.driver.snapshot;
    return [
      ...pictureExports("Mean", snapshot?.posterior?.mean.picture, ["npy", "png"]),
      ...pictureExports("Deviation", snapshot?.posterior?.deviation, ["npy", "png"]),
      ...pictureExports("Sample", snapshot?.state.picture, ["npy", "csv"]),
    ];
  }

  template(): TemplateResult {
    const { run } = this;
    const figure = this.#figure;
    return html`<div class="image ${run.stale ? "stale" : ""}">
      <div class="pictures result">${this.#pictures()}</div>
      ${transport(run, iterationCounter(run.iteration), this.#progress())}
      ${notices({ errors: [run.error], warnings: this.#warnings() })}
      ${imageFormula(figure.model)}
      ${imageControls(figure, (change) => this.#edit(change))}
      ${this.#charts()}
    </div>`;
  }

  #edit(change: Partial<ImageFigure>): void {
    this.#host.edit({ ...this.#figure, ...change });
  }

  #start(): void {
    const figure = this.#figure;
    const { model, seed } = figure;
    const picture = samplePicture(figure.picture);
    const last = this.#problem;
    if (last?.picture !== picture || last.degradeSeed !== seed || !sameJson(last.model, model)) {
      this.#problem = { picture, model, degradeSeed: seed };
    }
    const problem = this.#problem as Problem;
    this.run.start({ figure, problem });
    if (problem !== last && this.#host.parts.includes("statistics")) this.#reference.start(problem);
  }

  #pixel(): Pixel {
    const { width, height } = this.#problem?.picture ?? { width: 1, height: 1 };
    const [column, row] = this.#figure.pixel ?? [width >> 1, height >> 1];
    return [Math.min(column, width - 1), Math.min(row, height - 1)];
  }

  /** The reference, if it belongs to the run on screen. */
  #matchingReference(): LiveRun<"reference">["shown"] {
    const { shown } = this.#reference;
    return shown && shown.settings === this.run.shown?.settings.problem ? shown : undefined;
  }

  #request(): ImageRequest {
    const wanted = !this.run.stale && !this.run.shown?.driver.snapshot.errors;
    const reference = wanted ? this.#matchingReference()?.driver.snapshot.moments : undefined;
    return { pixel: this.#pixel(), reference };
  }

  #onChange(): void {
    // A chain that stands still would not otherwise hear of the reference.
    if (this.#request().reference) this.run.shown?.driver.nudge(0);
    this.#host.redraw();
  }

  #warnings(): (string | false)[] {
    const driver = this.run.shown?.driver;
    const stalled = driver !== undefined && driver.snapshot.stalledFor >= stallLength;
    return [
      ...(driver?.scene.warnings ?? []),
      stalled &&
        "The chain has stopped accepting, so its mean and spread say nothing about the posterior. " +
          "Try a smaller step, or Gibbs.",
      this.run.revivals > 0 && revivalNote,
    ];
  }

  #pick(event: MouseEvent, picture: Picture): void {
    const { at, size } = clickOn(event);
    const { left, right, top, bottom } = pictureBox(size, picture);
    const index = (share: number, length: number): number =>
      clamp(Math.floor(share * length), 0, length - 1);
    this.#edit({
      pixel: [
        index((at[0] - left) / (right - left), picture.width),
        index((at[1] - top) / (bottom - top), picture.height),
      ],
    });
  }

  #pictures(): TemplateResult[] {
    const driver = this.run.shown?.driver;
    const posterior = driver?.snapshot.posterior;
    const placeholder = driver ? afterBurnIn : this.run.error ? "" : "Loading…";
    const follows = this.#host.parts.includes("statistics");
    const panel = (plot: PicturePlot, caption: unknown): TemplateResult =>
      picturePanel(
        { ...plot, placeholder, marked: follows ? this.#pixel() : undefined },
        this.#host.palette,
        caption,
        (event) => {
          if (plot.picture && follows) this.#pick(event, plot.picture);
        },
      );
    const estimate = (name: string, title: string, shown?: Estimate): TemplateResult =>
      panel(
        { title, picture: shown?.picture, colours: "grey" },
        shown ? html`PSNR <b data-shows="${name}-psnr">${fixed(shown.psnr, 1)}</b> dB` : "",
      );
    return [
      estimate("observed", "Observed", driver?.scene.observed),
      estimate("sample", "Current sample", driver?.snapshot.state),
      estimate("mean", "Posterior mean", posterior?.mean),
      panel(
        { title: "Standard deviation", picture: posterior?.deviation, colours: "heat" },
        posterior && follows ? "Click a pixel to follow it" : "",
      ),
    ];
  }

  #progress(): unknown {
    const { shown } = this.run;
    if (!shown) return nothing;
    const { burnIn, samples } = shown.settings.figure;
    const { iteration, acceptance } = shown.driver.snapshot;
    const phase = iteration <= burnIn ? "Burn-in" : `${count(iteration - burnIn)} samples`;
    const label = acceptance === undefined ? phase : `${phase}, ${percent(acceptance)} accepted`;
    return progress(label, iteration / (burnIn + samples), shown.driver.busySeconds);
  }

  #charts(): unknown {
    const { shown } = this.run;
    if (!shown) return nothing;
    const { figure } = shown.settings;
    const { snapshot } = shown.driver;
    const reference = this.#matchingReference()?.driver;
    const methods = {
      beliefs: "belief propagation",
      gibbs: `${count(referenceSweeps)} Gibbs sweeps`,
    };
    const { palette } = this.#host;
    const { errors, watched } = snapshot;
    const method = reference ? methods[reference.scene.method] : "a reference";
    const subject = { quantity: "grey value", scheme: figure.scheme, placeholder: afterBurnIn };
    const marginal = reference?.snapshot.marginal;
    const traced = [shown, String(watched.pixel), watched.report.seconds];
    return html`<div class="charts three result" data-part="statistics">
      ${chartPanel(errorChart(figure, method, errors), palette, [shown, method, errors?.samples.length])}
      ${chartPanel(pixelHistogram(figure, watched, marginal), palette, [...traced, marginal])}
      ${chartPanel(traceChart(subject, watched.report), palette, traced)}
      ${chartPanel(autocorrelationChart(subject, watched.report), palette, traced)}
      ${diagnosisList(watched.report)}
    </div>`;
  }
}
