import { html, nothing, type TemplateResult } from "lit";
import { notices } from "../controls/notices.js";
import { iterationCounter, progress, transport } from "../controls/transport.js";
import { canvas } from "../draw/painted.js";
import { drawPicture, type PicturePlot } from "../draw/picture_plot.js";
import type { ImageFigure } from "../figure/schema.js";
import { count, fixed, percent } from "../format.js";
import { LiveRun, revivalNote } from "../running/live_run.js";
import { samplePicture } from "../samples/index.js";
import type { Estimate } from "../worker/image_job.js";
import { imageFormula } from "./formulas.js";
import { imageControls } from "./image_controls.js";
import type { Host, View } from "./view.js";

export class ImageView implements View<ImageFigure> {
  readonly run: LiveRun<"image">;
  readonly #host: Host;
  #figure: ImageFigure;

  constructor(host: Host, figure: ImageFigure) {
    this.#host = host;
    this.#figure = figure;
    this.run = new LiveRun("image", {
      speed: () => Infinity,
      request: () => undefined,
      onChange: () => host.redraw(),
    });
    this.show(figure);
  }

  show(figure: ImageFigure): void {
    this.#figure = figure;
    this.run.start({ figure, original: samplePicture(figure.picture) });
  }

  template(): TemplateResult {
    const { run } = this;
    const figure = this.#figure;
    return html`<div class="image ${run.stale ? "stale" : ""}">
      <div class="pictures result">${this.#pictures()}</div>
      ${transport(run, iterationCounter(run.iteration), this.#progress())}
      ${notices({
        errors: [run.error],
        warnings: [...(run.shown?.driver.scene.warnings ?? []), run.revivals > 0 && revivalNote],
      })}
      ${imageFormula(figure.model)}
      ${imageControls(figure, (change) => this.#host.edit({ ...this.#figure, ...change }))}
    </div>`;
  }

  #pictures(): TemplateResult[] {
    const driver = this.run.shown?.driver;
    const posterior = driver?.snapshot.posterior;
    const placeholder = driver ? "after the burn-in" : this.run.error ? "" : "Loading…";
    const estimate = (name: string, title: string, shown?: Estimate): TemplateResult =>
      this.#panel(
        { title, picture: shown?.picture, placeholder, colours: "grey" },
        shown ? html`PSNR <b data-shows="${name}-psnr">${fixed(shown.psnr, 1)}</b> dB` : "",
      );
    return [
      estimate("observed", "Observed", driver?.scene.observed),
      estimate("sample", "Current sample", driver?.snapshot.state),
      estimate("mean", "Posterior mean", posterior?.mean),
      this.#panel(
        {
          title: "Standard deviation",
          picture: posterior?.deviation,
          placeholder,
          colours: "heat",
        },
        posterior ? "Brighter is less certain" : "",
      ),
    ];
  }

  #panel(plot: PicturePlot, caption: unknown): TemplateResult {
    const { title, picture, placeholder } = plot;
    const content = picture ? `${picture.width} by ${picture.height} pixels` : placeholder;
    return html`<figure>
      ${canvas("picture", `${title}: ${content}`, {
        palette: this.#host.palette,
        inputs: [picture, placeholder],
        paint: (surface) => drawPicture(surface, plot),
      })}
      <figcaption class="caption">${caption}</figcaption>
    </figure>`;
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
}
