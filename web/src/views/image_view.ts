import { html, nothing, type TemplateResult } from "lit";
import type { Picture } from "../../../wasm/src/types.js";
import { notices } from "../controls/notices.js";
import { iterationCounter, transport } from "../controls/transport.js";
import { type PicturePlot, pictureBox } from "../draw/picture_plot.js";
import { presetOf, usableNoise, withNoise, withReflectingEdges } from "../figure/presets.js";
import type { ImageFigure } from "../figure/schema.js";
import { fixed } from "../format.js";
import { ImageSession } from "../running/image_session.js";
import { type LiveRun, revivalNote } from "../running/live_run.js";
import type { Loaded } from "../running/own_picture.js";
import { clamp, sameJson } from "../support.js";
import type { Estimate } from "../worker/image_job.js";
import { Cropper } from "./cropper.js";
import { pictureExports } from "./exports.js";
import { imageFormula } from "./formulas.js";
import { imageControls } from "./image_controls.js";
import { afterBurnIn, imageProgress, imageStatistics } from "./image_results.js";
import { chooseFile, ownControls, scaleNotice } from "./own_controls.js";
import { picturePanel } from "./panels.js";
import { clickOn, type Export, type Host, type View } from "./view.js";

export class ImageView implements View<ImageFigure> {
  readonly run: LiveRun<"image">;
  readonly #session: ImageSession;
  readonly #cropper: Cropper;
  readonly #host: Host;
  #figure: ImageFigure;
  /** The own picture as it was last used. */
  #used: Loaded | undefined;

  constructor(host: Host, figure: ImageFigure) {
    this.#host = host;
    this.#figure = figure;
    this.#session = new ImageSession({
      wantsReference: () => host.parts.includes("statistics"),
      onChange: () => host.redraw(),
      onOwnPicture: () => this.#useOwn(this.#figure.mode),
    });
    this.#cropper = new Cropper(host, (crop) => this.#session.own.recut({ crop }));
    this.run = this.#session.run;
    this.show(figure);
  }

  get figure(): ImageFigure {
    return (this.run.refusal && this.run.shown?.settings.figure) || this.#figure;
  }

  show(figure: ImageFigure): void {
    this.#figure = figure;
    this.#session.own.mode = figure.mode;
    this.#session.show(figure);
  }

  takeFile(file: File): void {
    this.#session.own.open(file);
  }

  exports(): Export[] {
    const overview = this.run.shown?.driver.snapshot.overview;
    return [
      ...pictureExports("Mean", overview?.posterior?.mean.picture, ["npy", "png"]),
      ...pictureExports("Deviation", overview?.posterior?.deviation, ["npy", "png"]),
      ...pictureExports("Sample", overview?.state.picture, ["npy", "csv"]),
    ];
  }

  template(): TemplateResult {
    const { run } = this;
    const { own } = this.#session;
    const figure = this.#figure;
    const isOwn = figure.picture === "own";
    return html`<div class="image ${run.stale ? "stale" : ""}">
      <div class="pictures result">${this.#pictures()}</div>
      ${transport(run, iterationCounter(run.iteration), run.shown ? imageProgress(run.shown) : nothing)}
      ${notices({ errors: [run.error, own.error], warnings: this.#warnings() })}
      ${isOwn ? [scaleNotice(own), ownControls(own, this.#cropper, figure, (mode) => this.#useOwn(mode))] : nothing}
      ${imageFormula(figure.model)}
      ${imageControls(figure, own.loaded !== undefined, chooseFile(own), (change) => this.#edit(change))}
      ${imageStatistics(this.#session, this.#host.palette)}
    </div>`;
  }

  #edit(change: Partial<ImageFigure>): void {
    this.#host.edit({ ...this.#figure, ...change });
  }

  /** An observation starts from settings that suit it, but settings that someone chose are kept. */
  #useOwn(mode: ImageFigure["mode"]): void {
    const [before, last, loaded] = [this.#figure, this.#used, this.#session.own.loaded];
    this.#used = loaded;
    let figure: ImageFigure = { ...before, picture: "own", mode };
    const wasAwaited = !last && before.picture === "own";
    if (mode === "observed" && loaded && !wasAwaited) {
      const isNew =
        before.mode !== mode ||
        last?.whole !== loaded.whole ||
        last.cut.rescaled !== loaded.cut.rescaled;
      const noise = usableNoise(loaded.noise);
      if (isNew) figure.model = withReflectingEdges(figure.model);
      const lastNoise = usableNoise(last?.noise);
      const preset = presetOf(before);
      const isUntouched = lastNoise && sameJson(withNoise(before, lastNoise, preset), before);
      if (noise && (isNew || isUntouched)) figure = withNoise(figure, noise, preset);
    }
    this.#host.edit(figure);
    // The same settings, but another picture.
    if (this.#figure === before) this.#session.show(before);
  }

  #warnings(): (string | false)[] {
    return [
      ...(this.run.shown?.drivers ?? []).flatMap(({ snapshot, busySeconds }) => {
        // Every run begins unmixed. Its last warning says so, and should not flash by.
        const isEarly = snapshot.stuck && this.run.playing && busySeconds < 1.5;
        return isEarly ? snapshot.warnings.slice(0, -1) : snapshot.warnings;
      }),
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
    const { posterior, state } = driver?.snapshot.overview ?? {};
    const placeholder = driver ? afterBurnIn : this.run.error ? "" : "Loading…";
    const shape = driver?.scene.observed.picture;
    const marked = this.#host.parts.includes("statistics") ? this.#session.pixel : undefined;
    const panel = (plot: PicturePlot, caption: unknown): TemplateResult =>
      picturePanel(
        { ...plot, placeholder, shape, marked },
        this.#host.palette,
        caption,
        (event) => {
          if (plot.picture && marked) this.#pick(event, plot.picture);
        },
      );
    const estimate = (name: string, title: string, shown?: Estimate): TemplateResult =>
      panel(
        { title, picture: shown?.picture, colours: "grey" },
        shown?.psnr === undefined
          ? ""
          : html`PSNR <b data-shows="${name}-psnr">${fixed(shown.psnr, 1)}</b> dB`,
      );
    return [
      estimate("observed", "Observed", driver?.scene.observed),
      estimate("sample", "Current sample", state),
      estimate("mean", "Posterior mean", posterior?.mean),
      panel(
        { title: "Standard deviation", picture: posterior?.deviation, colours: "heat" },
        posterior && marked ? "Click a pixel to follow it" : "",
      ),
    ];
  }
}
