import { html, nothing, type TemplateResult } from "lit/html.js";
import { check } from "../../../../wasm/src/check.js";
import { type RunLoop, restartNote } from "../../runtime/run_loop.js";
import { earlierResultsNote, inPageWords } from "../../shared/refusals.js";
import type { Caption, Export, Feature, Host, View } from "../../shared/view.js";
import { count } from "../../support/format.js";
import { messageOf, sameJson } from "../../support/helpers.js";
import { notices } from "../../ui/controls/notices.js";
import { iterationCounter, progress, transport } from "../../ui/controls/transport.js";
import { schemes } from "../../ui/schemes.js";
import { imageControls, taskChoice } from "./controls.js";
import { captionOf } from "./description.js";
import { imageExports, pictureAsNpy } from "./exports.js";
import { imageFormula } from "./formula.js";
import { Inspector } from "./inspector/inspector.js";
import { operatorControls } from "./operators/controls.js";
import { kernelFrom, maskFrom, readGrey } from "./operators/files.js";
import { Painter } from "./operators/painter.js";
import { adapted } from "./own_picture/adapt.js";
import {
  chooseFile,
  largestSide,
  ownControls,
  scaleNotice,
  useQuestion,
} from "./own_picture/controls.js";
import { Cropper } from "./own_picture/cropper.js";
import type { Loaded } from "./own_picture/own_picture.js";
import { closerLook, firstPictures, ringKey } from "./pictures.js";
import { imageChecks, imageProgress } from "./results.js";
import { ImageRuns } from "./runs.js";
import { type Edit, type ImageFigure, imageFigure } from "./settings.js";
import { type TaskName, taskOf, withTask } from "./tasks.js";
import { isUnsettled, unsettledNote } from "./verdict.js";

class ImageView implements View<ImageFigure> {
  readonly run: RunLoop<"image">;
  readonly #runs: ImageRuns;
  readonly #cropper: Cropper;
  readonly #inspector: Inspector;
  readonly #painter = new Painter((operator) => this.#edit({ operator }));
  readonly #host: Host;
  /** Each task as it was left, since a painted mask or a loaded kernel must not be lost. */
  readonly #leftTasks = new Map<TaskName, ImageFigure>();
  #figure: ImageFigure;
  /** The own picture as it was last used. */
  #used: Loaded | undefined;
  /** The settings came first, and the own picture is being made to fit them. */
  #restores = false;
  #asksUse = false;
  /** The last one from a file. */
  #kernel: ImageFigure["operator"];
  /** About a kernel's or a mask's file. */
  #fileError: string | undefined;

  constructor(host: Host, figure: ImageFigure) {
    this.#host = host;
    this.#figure = figure;
    this.#runs = new ImageRuns({
      isInspected: () => this.#isInspected,
      onChange: () => host.redraw(),
      onOwnPicture: () => this.#useOwn(this.#figure.mode),
    });
    this.#cropper = new Cropper(host, (crop) => this.#runs.own.recut({ crop }));
    this.#inspector = new Inspector(host, this.#runs, this.#edit);
    this.run = this.#runs.run;
    this.#runs.own.mode = figure.mode;
    this.#restores = !!host.attachment && figure.picture === "own";
    if (host.attachment && this.#restores)
      this.#runs.own.open(host.attachment, { side: figure.cut?.side ?? largestSide });
    else this.show(figure);
  }

  get figure(): ImageFigure {
    return (this.run.refusal && this.run.shown?.settings.figure) || this.#figure;
  }

  show(figure: ImageFigure): void {
    const { own } = this.#runs;
    this.#figure = figure;
    this.#fileError = undefined;
    if (figure.operator?.kind === "kernel") this.#kernel = figure.operator;
    own.mode = figure.mode;
    this.#used = own.loaded;
    if (
      figure.picture === "own" &&
      figure.cut &&
      own.loaded &&
      !own.reading &&
      !sameJson(figure.cut, own.loaded.cut)
    ) {
      this.#restores = true;
      this.#runs.expect();
      own.recut(figure.cut);
    } else {
      this.#runs.show(figure);
    }
  }

  readonly takeFile = (file: File): void => {
    const { picture, cut } = this.#figure;
    this.#restores = picture === "own" && !this.#runs.own.loaded;
    // Settings without a cut are for a picture in grey.
    this.#runs.own.open(file, this.#restores ? (cut ?? { colour: false }) : {});
  };

  attachment(): BlobPart | undefined {
    const picture = this.figure.picture === "own" && this.#runs.own.loaded?.picture;
    return picture ? pictureAsNpy(picture) : undefined;
  }

  caption(): Caption {
    const { settings } = (!this.run.stale && this.run.shown) || {};
    const text = captionOf(
      settings?.figure ?? this.#figure,
      settings?.problem.model.weight ?? this.#weight,
    );
    return {
      text,
      moment: `Iteration ${count(this.run.iteration)}.`,
      key: this.#isInspected ? [ringKey] : [],
    };
  }

  exports(): Export[] {
    return imageExports(this.#runs);
  }

  template(): TemplateResult {
    const [run, runs, host, figure, edit, painter] = [
      this.run,
      this.#runs,
      this.#host,
      this.#figure,
      this.#edit,
      this.#painter,
    ];
    const { own, isEstimating } = runs;
    const loaded = figure.picture === "own" && own.loaded;
    const pictures = {
      host,
      runs,
      figure,
      painter,
      inspector: this.#isInspected ? this.#inspector : undefined,
    };
    const status = isEstimating
      ? progress("Estimating the weight", 0, 0)
      : run.shown && imageProgress(run.shown, run.finished);
    const operator = operatorControls(figure, {
      host,
      edit,
      painter,
      load: this.#loadOperator,
      pattern: runs.scene?.pattern,
      kernel: this.#kernel,
    });
    const parts = {
      hasOwn: !!own.loaded,
      weight: this.#weight,
      chooseFile: chooseFile(own, this.takeFile),
      operator,
    };
    const { warnings, notes } = this.#remarks();
    return html`<div class="image ${(run.stale && !isEstimating) || run.refusal ? "stale" : ""}">
      <div class="work">
        ${taskChoice(figure, this.#useTask)}
        ${loaded && this.#asksUse ? useQuestion(loaded, this.#onMode) : nothing}
        ${firstPictures(pictures)}
        ${transport(run, iterationCounter(isEstimating ? 0 : run.iteration), status)}
        ${notices({ errors: [inPageWords(run.error), own.error, this.#fileError], warnings })}
        ${loaded ? [scaleNotice(own), ownControls(own, this.#cropper, figure, this.#onMode)] : nothing}
        ${imageControls(figure, parts, edit)}
        ${imageFormula(figure, this.#weight)}
      </div>
      ${imageChecks(runs, host.palette, notes)}
      ${closerLook(pictures)}
    </div>`;
  }

  get #isInspected(): boolean {
    return this.#host.parts.includes("statistics");
  }

  /** Undefined while it is being estimated. */
  get #weight(): number | undefined {
    const { estimateWeight, model } = this.#figure;
    return estimateWeight && !this.#runs.weight.error ? this.#runs.estimatedWeight : model.weight;
  }

  readonly #edit: Edit = (change) => {
    const { operator } = this.#figure;
    if (operator?.kind === "mask" && change.operator) this.#painter.earlier.push(operator);
    this.#host.edit({ ...this.#figure, ...change });
  };

  readonly #useTask = (name: TaskName): void => {
    const before = this.#figure;
    if (name === taskOf(before)) return;
    this.#leftTasks.set(taskOf(before), before);
    this.#host.edit(withTask(before, name, this.#leftTasks.get(name)));
  };

  readonly #onMode = (mode: ImageFigure["mode"]): void => {
    this.#asksUse = false;
    this.#useOwn(mode);
  };

  #useOwn(mode: ImageFigure["mode"]): void {
    const { own } = this.#runs;
    own.mode = mode;
    const [before, last, loaded, restores] = [this.#figure, this.#used, own.loaded, this.#restores];
    if (!loaded) return;
    this.#restores = false;
    const isNewFile = last?.whole !== loaded.whole;
    if (isNewFile && !restores) this.#asksUse = true;
    if (isNewFile) this.#leftTasks.clear();
    if (isNewFile || !sameJson(last.crop, loaded.crop)) this.#painter.earlier = [];
    this.#host.edit(
      restores ? { ...before, cut: loaded.cut } : adapted(before, mode, loaded, last),
    );
    // The same settings, but another picture.
    if (this.#figure === before) this.show(before);
  }

  readonly #loadOperator = async (kind: "kernel" | "mask", file: File): Promise<void> => {
    try {
      const reading = await readGrey(file);
      const { scene, own } = this.#runs;
      const { model, picture } = this.#figure;
      const loaded = picture === "own" ? own.loaded : undefined;
      const size = loaded?.picture ?? scene?.observed.picture ?? reading;
      if (kind === "mask") this.#edit({ operator: maskFrom(reading, size, loaded) });
      else this.#edit({ operator: kernelFrom(reading), model: { ...model, blur: undefined } });
      this.#fileError = undefined;
    } catch (error) {
      this.#fileError = `${file.name}: ${messageOf(error)}`;
    }
    this.#host.redraw();
  };

  /** What the paper's theory assumes is only a note to an exact scheme. */
  #remarks(): { warnings: (string | false)[]; notes: string[] } {
    const { shown, playing, workerLosses, error } = this.run;
    const { weight, isEstimating } = this.#runs;
    const all = (isEstimating ? [] : (shown?.jobs ?? [])).flatMap(({ snapshot, busySeconds }) => {
      // Every run begins unmixed. Its last warning says so, and should not flash by.
      const isEarly = snapshot.stuck && playing && busySeconds < 1.5;
      return isEarly ? snapshot.warnings.slice(0, -1) : snapshot.warnings;
    });
    const isExact = shown && schemes[shown.settings.figure.scheme].group === "Exact";
    const notes = [...new Set(all)].filter((text) => isExact && text.includes("strongly convex"));
    const fallback =
      !error &&
      !this.run.stale &&
      !!weight.error &&
      `${weight.error} This run uses the weight ${this.#figure.model.weight}.`;
    return {
      notes,
      warnings: [
        fallback,
        !!(shown && this.run.refusal) && earlierResultsNote,
        this.run.finished &&
          !this.run.stale &&
          !!shown &&
          isUnsettled(shown.lead.snapshot.overview?.posterior) &&
          unsettledNote,
        ...all.filter((text) => !notes.includes(text)),
        workerLosses > 0 && restartNote,
      ],
    };
  }
}

export const imageFeature: Feature<ImageFigure> = {
  check: (settings) => check("figure", imageFigure, settings),
  open: (host, figure) => new ImageView(host, figure),
};
