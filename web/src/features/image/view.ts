import { html, nothing, type TemplateResult } from "lit/html.js";
import { check } from "../../../../wasm/src/check.js";
import { shows } from "../../figure/panels.js";
import { LatestTask } from "../../runtime/latest_task.js";
import type { RunLoop } from "../../runtime/run_loop.js";
import { fileNotice, missingFileError } from "../../shared/file_notices.js";
import type { Caption, Export, Feature, Host, View } from "../../shared/view.js";
import { viewStore } from "../../shared/view_store.js";
import { count } from "../../support/format.js";
import { messageOf, sameJson } from "../../support/helpers.js";
import type { Store } from "../../support/store.js";
import { notices } from "../../ui/controls/notices.js";
import { iterationCounter, progress, transport } from "../../ui/controls/transport.js";
import { allParts } from "../../ui/parts.js";
import { imageAttributes, makeRoom } from "./attributes.js";
import { imageControls, pictureChoice, taskChoice } from "./controls.js";
import { captionOf } from "./description.js";
import { imageExports, pictureAsNpy } from "./exports.js";
import { Inspector } from "./inspector/inspector.js";
import { operatorControls } from "./operators/controls.js";
import { edgesForNewBlur, withEdges } from "./operators/edges.js";
import { kernelFrom, maskFrom, readGrey } from "./operators/files.js";
import { type Canvas, Painter } from "./operators/painter.js";
import { firstCut } from "./own_picture/arrival.js";
import { chooseFile, ownControls, scaleNotice, useQuestion } from "./own_picture/controls.js";
import { Cropper } from "./own_picture/cropper.js";
import { type Loaded, loadedAs } from "./own_picture/own_picture.js";
import { PictureFile } from "./own_picture/picture_file.js";
import { chosenPictures, closerLook, firstPictures, ringKey } from "./pictures.js";
import { imageChecks, imageProgress } from "./results.js";
import { ImageRuns } from "./runs.js";
import { type Edit, type ImageFigure, imageFigure } from "./settings.js";
import {
  firstState,
  type ImageEvent,
  type ImageState,
  neededCut,
  ownInUse,
  pictureOf,
} from "./state.js";
import { update } from "./update.js";
import { warningsOf } from "./warnings.js";
import { Wipe } from "./wipe.js";
import { canUndo } from "./work.js";

class ImageView implements View<ImageFigure> {
  readonly run: RunLoop<"image">;
  readonly #host: Host;
  readonly #store: Store<ImageState, ImageEvent>;
  readonly #runs: ImageRuns;
  readonly #file: PictureFile;
  readonly #operatorReader = new LatestTask();
  readonly #cropper: Cropper;
  readonly #inspector: Inspector;
  readonly #wipe: Wipe;
  readonly #painter = new Painter(
    () => this.#canvas,
    (operator) => this.#edit({ operator }),
  );

  constructor(host: Host, figure: ImageFigure) {
    this.#host = host;
    this.#store = viewStore(host, firstState(figure), update, (before) => this.#follow(before));
    const { dispatch } = this.#store;
    this.#file = new PictureFile((problem) => dispatch({ type: "unreadable", problem }));
    this.#runs = new ImageRuns({
      isInspected: () => this.#isInspected || !!this.figure.show?.includes("mode"),
      onChange: () => host.redraw(),
      dependents: [this.#file, this.#operatorReader],
    });
    this.#cropper = new Cropper(host, (crop) => dispatch({ type: "recut", change: { crop } }));
    this.#inspector = new Inspector(host, this.#runs, this.#edit);
    this.#wipe = new Wipe(host);
    this.run = this.#runs.run;
    if (host.attachment && figure.picture === "own") this.takeFile(host.attachment);
    else this.#follow();
  }

  get figure(): ImageFigure {
    return this.#store.state.figure;
  }

  get openFile(): string | undefined {
    return this.#store.state.own?.name;
  }

  get undo(): (() => void) | undefined {
    const { state, dispatch } = this.#store;
    return canUndo(state.works, state.figure) ? () => dispatch({ type: "undo" }) : undefined;
  }

  show(figure: ImageFigure): void {
    this.#store.dispatch({ type: "settings", figure });
  }

  readonly takeFile = (file: File): void => {
    const store = this.#store;
    const isAttached = file === this.#host.attachment;
    store.dispatch({ type: "file", file });
    this.#file.open(
      file,
      (scene) => firstCut(store.state, scene, isAttached),
      (own) => store.dispatch({ type: "read", own, isAttached }),
    );
  };

  dismiss(): void {
    this.#store.dispatch({ type: "dismiss" });
  }

  attachment(): BlobPart | undefined {
    const picture = this.figure.picture === "own" && pictureOf(this.#store.state);
    return picture ? pictureAsNpy(picture) : undefined;
  }

  caption(): Caption {
    const { settings } = (!this.#runs.isEstimating && this.run.shown) || {};
    return {
      text: captionOf(
        settings?.figure ?? this.figure,
        settings?.problem.model.weight ?? this.#weight,
      ),
      moment: `Iteration ${count(settings ? this.run.iteration : 0)}.`,
      key: this.#isInspected && this.figure.pixel ? [ringKey] : [],
    };
  }

  exports(): Export[] {
    return this.run.current ? imageExports(this.#runs) : [];
  }

  template(): TemplateResult {
    const [{ run, figure }, runs, host, edit] = [this, this.#runs, this.#host, this.#edit];
    const { state, dispatch } = this.#store;
    const { isEstimating } = runs;
    const loaded = this.#loaded;
    const paintTools = { host, edit, painter: this.#painter, undo: this.undo };
    const pictures = {
      host,
      runs,
      figure,
      picture: pictureOf(state),
      paintTools,
      wipe: this.#wipe,
      asksUse: !!state.asksUse,
      inspector: this.#isInspected ? this.#inspector : undefined,
    };
    const status = isEstimating
      ? progress("Estimating the weight", runs.weight.job?.snapshot.share ?? 0, 0)
      : run.shown && imageProgress(run.shown, run.finished);
    const parts = {
      weight: this.#weight,
      pictureChoice: pictureChoice(figure, !!state.own, (name) =>
        dispatch({ type: "picture", name }),
      ),
      isWhole: host.parts === allParts,
      operator: operatorControls(figure, {
        ...paintTools,
        load: this.#loadOperator,
        pattern: runs.scene?.pattern,
        kernel: state.kernel,
      }),
    };
    const file = chooseFile(state.reading, this.takeFile);
    const warnings = warningsOf(runs, figure, !figure.show && this.#isInspected);
    return html`<div class="image ${run.current || isEstimating ? "" : "stale"}">
      <div class="work">
        ${taskChoice(figure, (name) => dispatch({ type: "task", name }))}
        ${this.#fileNotice()} ${loaded && state.asksUse ? useQuestion(loaded, dispatch) : nothing}
        ${figure.show ? chosenPictures(pictures, figure.show, file) : firstPictures(pictures, file)}
        ${transport(run, shows(figure, "counter") ? [iterationCounter(isEstimating ? 0 : run.iteration), status] : nothing)}
        ${notices({ errors: [run.error, state.fileProblem], warnings })}
        ${loaded ? [scaleNotice(loaded, figure, dispatch), ownControls({ loaded, figure, scene: runs.isSceneOfPicture ? runs.scene : undefined }, this.#cropper, dispatch)] : nothing}
        ${imageControls(figure, parts, edit)}
      </div>
      ${figure.show ? nothing : [imageChecks(runs, host.palette), closerLook(pictures)]}
    </div>`;
  }

  get #isInspected(): boolean {
    return this.figure.show?.includes("profile") ?? this.#host.parts.includes("statistics");
  }

  get #loaded(): Loaded | undefined {
    const own = ownInUse(this.#store.state);
    return own && loadedAs(own, this.figure.mode);
  }

  get #canvas(): Canvas | undefined {
    const [{ operator: mask }, picture] = [this.figure, pictureOf(this.#store.state)];
    return mask?.kind === "mask" && picture ? { mask, picture } : undefined;
  }

  /** Undefined while it is being estimated. */
  get #weight(): number | undefined {
    const { estimateWeight, model } = this.figure;
    return estimateWeight && !this.#runs.weight.error ? this.#runs.estimatedWeight : model.weight;
  }

  readonly #edit: Edit = (change) => this.#store.dispatch({ type: "edit", change });

  #follow(before?: ImageState): void {
    const { state, dispatch } = this.#store;
    const [cut, picture] = [neededCut(state), pictureOf(state)];
    const hasStoppedReading = before?.reading && !state.reading;
    if (hasStoppedReading || !sameJson(cut, before && neededCut(before)))
      this.#file.recut(cut, (own) => dispatch({ type: "cut", own }));
    if (!picture) {
      const isComing = state.reading ?? cut;
      this.#runs.stop(isComing ? undefined : missingFileError("picture", state.figure.file));
    } else if (!before || picture !== pictureOf(before) || !sameJson(state.figure, before.figure)) {
      this.#runs.show(state.figure, picture);
    }
  }

  #fileNotice(): unknown {
    const { state, dispatch } = this.#store;
    const { figure, own, fileNote } = state;
    if (!own || figure.picture !== "own") return nothing;
    return fileNotice({
      noun: "picture",
      name: own.name,
      figure,
      isInUse: !!ownInUse(state),
      note: fileNote,
      onApply: (chosen) => dispatch({ type: "apply", figure: chosen }),
    });
  }

  readonly #loadOperator = (kind: "kernel" | "mask", file: File): void => {
    const read = async (signal: AbortSignal): Promise<Partial<ImageFigure>> => {
      const reading = await readGrey(file, signal);
      const size = pictureOf(this.#store.state) ?? reading;
      return kind === "mask"
        ? { operator: maskFrom(reading, size, this.#loaded) }
        : withEdges(
            { operator: kernelFrom(reading), model: { ...this.figure.model, blur: undefined } },
            edgesForNewBlur(this.figure),
          );
    };
    this.#operatorReader.start(read, this.#edit, (error) =>
      this.#store.dispatch({ type: "refused", problem: `${file.name}: ${messageOf(error)}` }),
    );
  };
}

export const imageFeature: Feature<ImageFigure> = {
  check: (settings) => check("figure", imageFigure, settings),
  attributes: () => imageAttributes,
  makeRoom,
  open: (host, figure) => new ImageView(host, figure),
};
