import type { ImageFigure } from "../figure/schema.js";
import { samplePicture } from "../samples/index.js";
import { sameJson } from "../support.js";
import type { ImageRequest, ImageSettings } from "../worker/image_job.js";
import type { Pixel, PixelRecord } from "../worker/pixel_watch.js";
import type { Problem } from "../worker/problem.js";
import type { Driver } from "./driver.js";
import { LiveRun } from "./live_run.js";
import { OwnPicture } from "./own_picture.js";

export interface SessionOwner {
  wantsReference(): boolean;
  onChange(): void;
  onOwnPicture(): void;
}

/** The runs behind an image figure: its chains, and the reference they are compared with. */
export class ImageSession {
  readonly run: LiveRun<"image">;
  readonly own: OwnPicture;
  readonly #reference: LiveRun<"reference">;
  readonly #replay: LiveRun<"replay">;
  readonly #owner: SessionOwner;
  #figure: ImageFigure | undefined;
  #problem: Problem | undefined;
  /** The run that the replay belongs to. */
  #replayed: ImageSettings | undefined;

  constructor(owner: SessionOwner) {
    this.#owner = owner;
    const common = { speed: () => Infinity, onChange: () => this.#onChange() };
    this.own = new OwnPicture((newPicture) =>
      newPicture ? owner.onOwnPicture() : owner.onChange(),
    );
    this.#reference = new LiveRun("reference", { ...common, request: () => this.pixel });
    this.#replay = new LiveRun("replay", { ...common, request: () => undefined });
    this.run = new LiveRun(
      "image",
      {
        ...common,
        split: (settings) =>
          Array.from({ length: settings.figure.chains }, (_, chain) => ({ ...settings, chain })),
        request: (index, drivers) => (index === 0 ? this.#request(drivers) : undefined),
      },
      [this.#reference, this.#replay, this.own],
    );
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
      this.#replay.shown?.driver.snapshot.watched ??
      this.run.shown?.driver.snapshot.overview?.watched
    );
  }

  /** The reference, if it belongs to the run on screen. */
  get reference(): Driver<"reference"> | undefined {
    const { shown } = this.#reference;
    const problem = this.run.shown?.settings.problem;
    return problem && shown && !this.run.stale && isSame(shown.settings, problem)
      ? shown.driver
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
    } else if (shown.driver.finished || shown.finished) {
      this.#replayed = shown.settings;
      this.#replay.start({ of: shown.settings, pixel: this.pixel, last: this.run.iteration });
    } else {
      shown.driver.nudge(0);
    }
    if (isNew && this.#owner.wantsReference()) this.#reference.start(problem);
    else this.#reference.shown?.driver.nudge(0);
  }

  #request([lead, ...others]: Driver<"image">[]): ImageRequest {
    return {
      pixel: this.pixel,
      others: others.flatMap(({ snapshot }) => snapshot.summary ?? []),
      othersAreStuck: others.some(({ snapshot }) => snapshot.stuck),
      reference:
        lead && !lead.snapshot.overview?.errors ? this.reference?.snapshot.moments : undefined,
    };
  }

  #onChange(): void {
    if (this.#replayed !== this.run.shown?.settings) this.#replay.dispose();
    // A chain that stands still would not otherwise hear of the reference.
    const { shown } = this.run;
    if (shown && this.#request(shown.drivers).reference) shown.driver.nudge(0);
    this.#owner.onChange();
  }
}

function isSame(a: Problem, b: Problem): boolean {
  return a.picture === b.picture && a.degradeSeed === b.degradeSeed && sameJson(a.model, b.model);
}
