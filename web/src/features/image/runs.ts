import type { PacedJob } from "../../runtime/paced_job.js";
import { openJobs } from "../../runtime/pool.js";
import { RunLoop } from "../../runtime/run_loop.js";
import type { Problem } from "../../shared/problem.js";
import { samplePicture } from "../../shared/samples/index.js";
import { sameJson } from "../../support/helpers.js";
import type { ImageRequest, ImageSettings } from "./job.js";
import { OwnPicture } from "./own_picture/own_picture.js";
import type { Pixel, PixelRecord } from "./pixel_watch.js";
import type { ImageFigure } from "./settings.js";

export interface ImageRunsOptions {
  wantsReference(): boolean;
  onChange(): void;
  onOwnPicture(): void;
}

const headStartSeconds = 0.6;

/** The runs behind an image figure: its chains, and the reference they are compared with. */
export class ImageRuns {
  readonly run: RunLoop<"image">;
  readonly own: OwnPicture;
  readonly #reference: RunLoop<"reference">;
  readonly #replay: RunLoop<"replay">;
  readonly #options: ImageRunsOptions;
  #figure: ImageFigure | undefined;
  #problem: Problem | undefined;
  /** The problem for which the reference was last started. */
  #referred: Problem | undefined;
  /** The run that the replay belongs to. */
  #replayed: ImageSettings | undefined;

  constructor(options: ImageRunsOptions) {
    this.#options = options;
    const common = { speed: () => Infinity, onChange: () => this.#onChange() };
    this.own = new OwnPicture((newPicture) =>
      newPicture ? options.onOwnPicture() : options.onChange(),
    );
    this.#reference = new RunLoop<"reference">({
      ...common,
      open: (problem) => openJobs("reference", [problem]),
      request: () => this.pixel,
    });
    this.#replay = new RunLoop<"replay">({
      ...common,
      open: (settings) => openJobs("replay", [settings]),
      request: () => undefined,
    });
    this.run = new RunLoop<"image">({
      ...common,
      open: (settings) =>
        openJobs(
          "image",
          Array.from({ length: settings.figure.chains }, (_, chain) => ({ ...settings, chain })),
        ),
      request: (index, jobs) => (index === 0 ? this.#request(jobs) : undefined),
      dependents: [this.#reference, this.#replay, this.own],
    });
  }

  /** The one that is followed. */
  get pixel(): Pixel {
    const { width, height } = this.#problem?.picture ?? { width: 1, height: 1 };
    const [column, row] = this.#figure?.pixel ?? [width >> 1, height >> 1];
    return [Math.min(column, width - 1), Math.min(row, height - 1)];
  }

  /** The followed pixel's values in the run on screen. */
  get watched(): PixelRecord | undefined {
    return (
      this.#replay.shown?.lead.snapshot.watched ?? this.run.shown?.lead.snapshot.overview?.watched
    );
  }

  /** The reference, if it belongs to the run on screen. */
  get reference(): PacedJob<"reference"> | undefined {
    const { shown } = this.#reference;
    const problem = this.run.shown?.settings.problem;
    return problem && shown && !this.run.stale && isSame(shown.settings, problem)
      ? shown.lead
      : undefined;
  }

  /** Starts again, unless only the followed pixel has changed. */
  show(figure: ImageFigure): void {
    const last = this.#figure;
    this.#figure = figure;
    const picture =
      figure.picture === "own" ? this.own.loaded?.picture : samplePicture(figure.picture);
    if (!picture) {
      this.run.refuse(
        new Error(
          "These settings are for a picture of your own, which no link or file of settings holds. Choose it again.",
        ),
      );
      return;
    }
    const problem = {
      picture,
      model: figure.model,
      degradeSeed: figure.mode === "degrade" ? figure.seed : undefined,
    };
    const isNew = !this.#problem || !isSame(this.#problem, problem);
    this.#problem = problem;
    const { shown } = this.run;
    if (isNew || !shown || !sameJson({ ...figure, pixel: 0 }, { ...last, pixel: 0 })) {
      this.run.start({ figure, problem });
    } else if (shown.lead.finished || this.run.finished) {
      this.#replayed = shown.settings;
      this.#replay.start({ of: shown.settings, pixel: this.pixel, last: this.run.iteration });
    } else {
      shown.lead.refresh();
    }
    this.#reference.shown?.lead.refresh();
  }

  #request([lead, ...others]: PacedJob<"image">[]): ImageRequest {
    return {
      pixel: this.pixel,
      others: others.flatMap(({ snapshot }) => snapshot.summary ?? []),
      reference:
        lead && !lead.snapshot.overview?.errors ? this.reference?.snapshot.moments : undefined,
    };
  }

  /** The chains get the cores to themselves at first, so that their answer comes soon. */
  #startReferenceIfDue(): void {
    const { shown, stale, playing } = this.run;
    if (!shown || stale || !this.#options.wantsReference()) return;
    const { problem } = shown.settings;
    if (this.#referred && isSame(this.#referred, problem)) return;
    this.#reference.dispose();
    this.#referred = undefined;
    if (playing && shown.lead.busySeconds < headStartSeconds) return;
    this.#referred = problem;
    this.#reference.start(problem);
  }

  #onChange(): void {
    if (this.#replayed !== this.run.shown?.settings) this.#replay.dispose();
    this.#startReferenceIfDue();
    // A chain that stands still would not otherwise hear of the reference.
    const { shown } = this.run;
    if (shown && this.#request(shown.jobs).reference) shown.lead.refresh();
    this.#options.onChange();
  }
}

function isSame(a: Problem, b: Problem): boolean {
  return a.picture === b.picture && a.degradeSeed === b.degradeSeed && sameJson(a.model, b.model);
}
