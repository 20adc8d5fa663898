import { html, nothing, type TemplateResult } from "lit/html.js";
import { check } from "../../../../wasm/src/check.js";
import type { Picture } from "../../../../wasm/src/types.js";
import { type RunLoop, restartNote } from "../../runtime/run_loop.js";
import { npyOf } from "../../shared/npy_export.js";
import type { Feature } from "../../shared/view.js";
import { type Caption, clickOn, type Export, type Host, type View } from "../../shared/view.js";
import { count, fixed } from "../../support/format.js";
import { clamp, sameJson } from "../../support/helpers.js";
import { notices } from "../../ui/controls/notices.js";
import { iterationCounter, transport } from "../../ui/controls/transport.js";
import { type PicturePlot, pictureBox } from "../../ui/draw/picture_plot.js";
import { keyList } from "../../ui/key.js";
import { picturePanel } from "../../ui/panels.js";
import { imageControls } from "./controls.js";
import { captionOf, meanings } from "./description.js";
import { pictureExports } from "./exports.js";
import { imageFormula } from "./formula.js";
import type { Estimate } from "./job.js";
import { chooseFile, largestSide, ownControls, scaleNotice } from "./own_picture/controls.js";
import { Cropper } from "./own_picture/cropper.js";
import type { Loaded } from "./own_picture/own_picture.js";
import { presetOf, usableNoise, withNoise, withReflectingEdges } from "./presets.js";
import { afterBurnIn, imageProgress, imageStatistics } from "./results.js";
import { ImageRuns } from "./runs.js";
import type { ImageFigure } from "./settings.js";
import { imageFigure } from "./settings.js";

class ImageView implements View<ImageFigure> {
  readonly run: RunLoop<"image">;
  readonly #runs: ImageRuns;
  readonly #cropper: Cropper;
  readonly #host: Host;
  #figure: ImageFigure;
  /** The own picture as it was last used. */
  #used: Loaded | undefined;

  constructor(host: Host, figure: ImageFigure) {
    this.#host = host;
    this.#figure = figure;
    this.#runs = new ImageRuns({
      wantsReference: () => host.parts.includes("statistics"),
      onChange: () => host.redraw(),
      onOwnPicture: () => this.#useOwn(this.#figure.mode),
    });
    this.#cropper = new Cropper(host, (crop) => this.#runs.own.recut({ crop }));
    this.run = this.#runs.run;
    this.#runs.own.mode = figure.mode;
    if (host.attachment && figure.picture === "own")
      this.#runs.own.open(host.attachment, largestSide);
    else this.show(figure);
  }

  get figure(): ImageFigure {
    return (this.run.refusal && this.run.shown?.settings.figure) || this.#figure;
  }

  show(figure: ImageFigure): void {
    this.#figure = figure;
    this.#runs.own.mode = figure.mode;
    this.#runs.show(figure);
  }

  takeFile(file: File): void {
    this.#runs.own.open(file);
  }

  attachment(): BlobPart | undefined {
    const picture = this.figure.picture === "own" && this.#runs.own.loaded?.picture;
    return picture ? npyOf(picture.pixels, [picture.height, picture.width]) : undefined;
  }

  caption(): Caption {
    const text = captionOf(this.run.shown?.settings.figure ?? this.#figure);
    const moment = `Iteration ${count(this.run.iteration)}.`;
    const ring = { mark: "ring", ink: "ink", label: "the pixel that the charts follow" } as const;
    return { text, moment, key: this.#host.parts.includes("statistics") ? [ring] : [] };
  }

  exports(): Export[] {
    const overview = this.run.shown?.lead.snapshot.overview;
    return [
      ...pictureExports("Mean", overview?.posterior?.mean.picture, ["npy", "png"]),
      ...pictureExports("Deviation", overview?.posterior?.deviation, ["npy", "png"]),
      ...pictureExports("Sample", overview?.state.picture, ["npy", "csv"]),
    ];
  }

  template(): TemplateResult {
    const { run } = this;
    const { own } = this.#runs;
    const figure = this.#figure;
    const isOwn = figure.picture === "own";
    return html`<div class="image ${run.stale ? "stale" : ""}">
      <div class="work">
      <div class="pictures result">${this.#pictures()}</div>
      ${transport(run, iterationCounter(run.iteration), run.shown ? imageProgress(run.shown, run.finished) : nothing)}
      ${notices({ errors: [run.error, own.error], warnings: this.#warnings() })}
      <div class="transport" data-part="statistics">
        ${keyList(this.caption().key ?? [], this.#host.palette)}
        <span class="hint">Click to follow another. A higher PSNR means closer to the original.</span>
      </div>
      ${isOwn ? [scaleNotice(own), ownControls(own, this.#cropper, figure, (mode) => this.#useOwn(mode))] : nothing}
      ${imageFormula(figure.model)}
      ${imageControls(figure, own.loaded !== undefined, chooseFile(own), (change) => this.#edit(change))}
      </div>
      ${imageStatistics(this.#runs, this.#host.palette)}
    </div>`;
  }

  #edit(change: Partial<ImageFigure>): void {
    this.#host.edit({ ...this.#figure, ...change });
  }

  /** An observation starts from settings that suit it, but settings that someone chose are kept. */
  #useOwn(mode: ImageFigure["mode"]): void {
    const [before, last, loaded] = [this.#figure, this.#used, this.#runs.own.loaded];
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
    if (this.#figure === before) this.#runs.show(before);
  }

  #warnings(): (string | false)[] {
    return [
      ...(this.run.shown?.jobs ?? []).flatMap(({ snapshot, busySeconds }) => {
        // Every run begins unmixed. Its last warning says so, and should not flash by.
        const isEarly = snapshot.stuck && this.run.playing && busySeconds < 1.5;
        return isEarly ? snapshot.warnings.slice(0, -1) : snapshot.warnings;
      }),
      this.run.workerLosses > 0 && restartNote,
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
    const lead = this.run.shown?.lead;
    const { posterior, state } = lead?.snapshot.overview ?? {};
    const placeholder = lead ? afterBurnIn : this.run.error ? "" : "Loading…";
    const shape = lead?.scene.observed.picture;
    const marked = this.#host.parts.includes("statistics") ? this.#runs.pixel : undefined;
    const panel = (plot: PicturePlot, caption: unknown): TemplateResult =>
      picturePanel(
        { ...plot, placeholder, shape, marked },
        this.#host.palette,
        caption,
        (event) => {
          if (plot.picture && marked) this.#pick(event, plot.picture);
        },
      );
    const estimate = (
      name: keyof typeof meanings,
      title: string,
      shown?: Estimate,
    ): TemplateResult =>
      panel(
        { title, meaning: meanings[name], picture: shown?.picture, colours: "grey" },
        shown?.psnr === undefined
          ? ""
          : html`PSNR <b data-shows="${name}-psnr">${fixed(shown.psnr, 1)}</b> dB`,
      );
    return [
      estimate("observed", "Observed", lead?.scene.observed),
      estimate("sample", "Current sample", state),
      estimate("mean", "Posterior mean", posterior?.mean),
      panel(
        {
          title: "Standard deviation",
          meaning: meanings.deviation,
          picture: posterior?.deviation,
          colours: "heat",
        },
        "",
      ),
    ];
  }
}

export const imageFeature: Feature<ImageFigure> = {
  check: (settings) => check("figure", imageFigure, settings),
  open: (host, figure) => new ImageView(host, figure),
};
