import type { Region } from "../../../../wasm/src/core.js";
import type { Picture } from "../../../../wasm/src/types.js";
import type { PacedJob } from "../../runtime/paced_job.js";
import { openJobs } from "../../runtime/pool.js";
import { RunLoop } from "../../runtime/run_loop.js";
import { SideJob } from "../../runtime/side_job.js";
import { inPageWords, refusedScheme, type Wordings } from "../../shared/refusals.js";
import { sameJson } from "../../support/helpers.js";
import { boxInside } from "./boxes.js";
import type { ImageRequest, Overview } from "./job.js";
import { type Pixel, type PixelRecord, pixelIn } from "./pixel_watch.js";
import type { ImageProblem, ImageScene } from "./problem.js";
import type { ImageFigure } from "./settings.js";

export interface ImageRunsOptions {
  isInspected(): boolean;
  onChange(): void;
  /** They end with the runs. */
  dependents: { dispose(): void }[];
}

const wordings: Wordings = {
  scheme: (refusal) =>
    `${refusedScheme(refusal)} cannot sample this model. Choose another scheme, or the prior TV with the squared loss.`,
};

const headStartSeconds = 0.6;

/** The runs behind an image figure: the search for its weight, its chains, and what inspects them. */
export class ImageRuns {
  readonly run: RunLoop<"image">;
  readonly weight: SideJob<"weight">;
  readonly mode: SideJob<"mode">;
  readonly regionAverage: SideJob<"region">;
  readonly holes: SideJob<"holes">;
  readonly reference: SideJob<"reference">;
  readonly #replay: SideJob<"replay">;
  readonly #options: ImageRunsOptions;
  #figure: ImageFigure | undefined;
  /** With the figure's weight, and with the one that is used. Each is kept while it holds. */
  #given: ImageProblem | undefined;
  #problem: ImageProblem | undefined;
  /** The figure whose chains were started last. */
  #started: ImageFigure | undefined;
  #awaitsWeight = false;
  #isChecked = false;
  /** The last problem whose chains have had their head start. */
  #settled: ImageProblem | undefined;

  constructor(options: ImageRunsOptions) {
    this.#options = options;
    const listener = {
      onChange: (): void => this.#onChange(),
      explain: (error: unknown) => inPageWords(error, wordings),
    };
    const none = (): undefined => undefined;
    this.weight = new SideJob("weight", none, listener);
    this.mode = new SideJob("mode", none, listener);
    this.regionAverage = new SideJob("region", none, listener);
    this.holes = new SideJob("holes", none, listener);
    this.reference = new SideJob("reference", () => this.pixel, listener);
    this.#replay = new SideJob("replay", none, listener);
    this.run = new RunLoop<"image">({
      speed: () => Infinity,
      ...listener,
      open: (settings, signal) =>
        openJobs(
          "image",
          Array.from({ length: settings.figure.chains }, (_, chain) => ({ ...settings, chain })),
          { signal },
        ),
      request: (index, jobs) => (index === 0 ? this.#request(jobs) : undefined),
      dependents: [
        this.weight,
        this.mode,
        this.regionAverage,
        this.holes,
        this.reference,
        this.#replay,
        ...options.dependents,
      ],
    });
  }

  /** The observation is known, but the chains have yet to start. */
  get isEstimating(): boolean {
    const { job } = this.weight;
    return (
      job !== undefined &&
      this.run.loading &&
      (this.#awaitsWeight || this.run.shown?.settings.problem !== this.#problem)
    );
  }

  get scene(): ImageScene | undefined {
    return (this.isEstimating ? this.weight.job : this.run.shown?.lead)?.scene;
  }

  /** Just after a change of picture, the scene is still that of the last one. */
  get isSceneOfPicture(): boolean {
    const shown = this.run.shown?.settings.problem.picture;
    return this.isEstimating || (shown !== undefined && shown === this.#given?.picture);
  }

  get overview(): Overview | undefined {
    return this.isEstimating ? undefined : this.run.shown?.lead.snapshot.overview;
  }

  get hasWideHole(): boolean {
    return (
      !this.isEstimating &&
      !!this.run.shown?.lead.snapshot.notes.some(({ kind }) => kind === "hole")
    );
  }

  /** To three digits, so that what is shown is what is used. */
  get estimatedWeight(): number | undefined {
    const weight = this.weight.job?.snapshot.result;
    return weight && Number(weight.toPrecision(3));
  }

  /** The one that is followed. */
  get pixel(): Pixel {
    return pixelIn(this.scene?.shape ?? { width: 1, height: 1 }, this.#figure?.pixel);
  }

  get region(): Region | undefined {
    return this.scene && this.#figure?.region && boxInside(this.scene.shape, this.#figure.region);
  }

  /** The followed pixel's values in the run on screen. */
  get watched(): PixelRecord | undefined {
    return this.#replay.job?.snapshot.watched ?? this.overview?.watched;
  }

  /** The reference and the replay take long, so they run only for those who look at them. */
  setChecked(isChecked: boolean): void {
    this.#isChecked = isChecked;
    this.#onChange();
  }

  /** Starts again, unless only the followed pixel or the region has changed. */
  show(figure: ImageFigure, picture: Picture): void {
    const { model, operator, mode, seed } = figure;
    const degradeSeed = mode === "degrade" ? seed : undefined;
    this.#figure = figure;
    this.#given = kept(this.#given, { picture, model, operator, degradeSeed });
    this.weight.ask(figure.estimateWeight && this.#given, this.#given);
    this.#start();
  }

  /** There is no picture to run on. Without a reason, one is on its way. */
  stop(reason?: Error): void {
    this.#given = this.#problem = this.#started = undefined;
    this.#awaitsWeight = false;
    this.weight.dispose();
    if (reason) this.run.refuse(reason);
    else this.run.expect();
  }

  get #lacksWeight(): boolean {
    return !!this.#figure?.estimateWeight && !this.estimatedWeight && !this.weight.error;
  }

  #start(): void {
    const [figure, given, last, before] = [this.#figure, this.#given, this.#started, this.#problem];
    if (!figure || !given) return;
    this.#awaitsWeight = this.#lacksWeight;
    this.#started = this.#awaitsWeight ? undefined : figure;
    if (this.#awaitsWeight) {
      this.run.expect();
      return;
    }
    const problem = kept(before, {
      ...given,
      model: { ...given.model, weight: this.estimatedWeight ?? given.model.weight },
    });
    this.#problem = problem;
    const { shown } = this.run;
    const uninspected = { pixel: 0, region: 0, show: 0 };
    if (
      problem !== before ||
      !shown ||
      !sameJson({ ...figure, ...uninspected }, { ...last, ...uninspected })
    ) {
      this.run.start({ figure, problem });
    } else {
      shown.lead.refresh();
    }
    this.reference.job?.refresh();
  }

  #request([lead, ...others]: PacedJob<"image">[]): ImageRequest {
    const overview = lead?.snapshot.overview;
    return {
      // A finished chain keeps the pixel that it has recorded.
      pixel:
        lead?.finished || (lead && this.run.finished)
          ? overview?.watched.pixel
          : this.#figure?.pixel,
      others: others.flatMap(({ snapshot }) => snapshot.summary ?? []),
      reference:
        lead && !overview?.errors && this.#settled === this.run.shown?.settings.problem
          ? this.reference.job?.snapshot.moments
          : undefined,
    };
  }

  #askSideJobs(): void {
    const { shown, loading, playing, finished, iteration } = this.run;
    if (!shown || loading) {
      if (this.#awaitsWeight || this.#settled !== this.#problem)
        for (const job of [this.mode, this.regionAverage, this.holes, this.reference, this.#replay])
          job.dispose();
      return;
    }
    const { settings, lead } = shown;
    // The chains get the cores to themselves at first, so that their answer comes soon.
    if (!playing || lead.busySeconds >= headStartSeconds) this.#settled = settings.problem;
    const problem =
      this.#options.isInspected() && this.#settled === settings.problem && settings.problem;
    const { pixel, region } = this;
    const isChecked = this.#isChecked || this.reference.job?.finished;
    this.mode.ask(problem, problem);
    this.regionAverage.ask(
      problem && region && { problem, region },
      problem,
      JSON.stringify(region),
    );
    this.holes.ask(this.hasWideHole && problem, problem);
    this.reference.ask(isChecked && problem, problem);
    const wasMissed =
      (finished || lead.finished) && !sameJson(lead.snapshot.overview?.watched.pixel, pixel);
    this.#replay.ask(
      this.#isChecked && wasMissed && { of: settings, pixel, last: iteration },
      settings,
      String(pixel),
    );
  }

  #onChange(): void {
    if (this.#awaitsWeight && !this.#lacksWeight) this.#start();
    this.#askSideJobs();
    // A chain that stands still would not otherwise hear of the reference.
    const { shown } = this.run;
    if (shown && this.#request(shown.jobs).reference) shown.lead.refresh();
    this.#options.onChange();
  }
}

/** The last problem if the next one is the same, so that problems can be told apart by identity. */
function kept(last: ImageProblem | undefined, next: ImageProblem): ImageProblem {
  return last?.picture === next.picture &&
    sameJson({ ...last, picture: 0 }, { ...next, picture: 0 })
    ? last
    : next;
}
