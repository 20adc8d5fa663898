import type { Core, ImageHandle } from "../../../wasm/src/core.js";
import type { Picture, PictureMoments } from "../../../wasm/src/types.js";
import type { ImageFigure } from "../figure/schema.js";
import { samplerOf } from "../schemes.js";
import { sameJson } from "../support.js";
import { workThrough } from "./batches.js";
import { Checkpoints } from "./checkpoints.js";
import { Stopwatch } from "./diagnoser.js";
import { ErrorCurves, type Errors } from "./error_curves.js";
import type { Owner } from "./owner.js";
import { type Pixel, type PixelRecord, PixelWatch } from "./pixel_watch.js";
import { momentsOf, observedOf, type Problem } from "./problem.js";
import type { Batch, Job, Progress } from "./protocol.js";

export interface ImageSettings {
  figure: ImageFigure;
  problem: Problem;
}

export interface ImageRequest {
  pixel: Pixel;
  /** Needed once. */
  reference?: PictureMoments;
}

/** An estimate of the original, and how close it comes. */
export interface Estimate {
  picture: Picture;
  psnr: number;
}

export interface ImageScene {
  observed: Estimate;
  warnings: string[];
}

export interface ImageSnapshot extends Progress {
  state: Estimate;
  /** Missing during the burn-in. */
  posterior?: { mean: Estimate; deviation: Picture };
  acceptance?: number;
  /** Iterations since a proposal was last seen to be accepted. */
  stalledFor: number;
  /** Missing until there is a reference. */
  errors?: Errors;
  watched: PixelRecord;
}

export class ImageJob implements Job<ImageScene, ImageRequest, ImageSnapshot> {
  readonly scene: ImageScene;
  readonly #core: Core;
  readonly #settings: ImageSettings;
  readonly #run: ImageHandle;
  readonly #checkpoints = new Checkpoints(1.4);
  readonly #curves: ErrorCurves;
  readonly #stopwatch = new Stopwatch();
  #watch: PixelWatch | undefined;
  #lastMove = { iteration: 0, accepted: 0 };

  constructor(core: Core, owner: Owner, settings: ImageSettings) {
    this.#core = core;
    this.#settings = settings;
    this.#curves = new ErrorCurves(core);
    const { model, burnIn, seed, scheme } = settings.figure;
    const observed = observedOf(core, settings.problem);
    const sampler = samplerOf(scheme, settings.figure);
    this.#run = owner.keep(core.openImage({ observed, model, sampler, burnIn, seed }));
    this.scene = { observed: this.#estimate(observed.pixels), warnings: core.warnings(this.#run) };
  }

  advance(batch: Batch, { pixel, reference }: ImageRequest): ImageSnapshot {
    const core = this.#core;
    const run = this.#run;
    const { burnIn, samples } = this.#settings.figure;
    if (reference) this.#curves.setReference(reference);
    if (!this.#watch || !sameJson(this.#watch.pixel, pixel)) {
      this.#watch = new PixelWatch(core, pixel, Math.max(core.iteration(run), burnIn) + 1);
    }
    const watch = this.#watch;
    const fault = workThrough(batch, (most) => this.#advanceBy(most, watch));
    const iteration = core.iteration(run);
    const acceptance = core.acceptance(run);
    return {
      iteration,
      done: iteration === burnIn + samples,
      fault,
      state: this.#estimate(core.state(run)),
      posterior: iteration > burnIn ? this.#posterior() : undefined,
      acceptance,
      stalledFor: acceptance === undefined ? 0 : this.#stalledFor(iteration, acceptance),
      errors: this.#curves.hasReference ? this.#curves.errors : undefined,
      watched: watch.record(this.#stopwatch.secondsPerIteration, iteration === burnIn + samples),
    };
  }

  /** Stops wherever something is to be recorded. */
  #advanceBy(most: number, watch: PixelWatch): number {
    const core = this.#core;
    const { burnIn, samples } = this.#settings.figure;
    const from = core.iteration(this.#run);
    const to = Math.min(
      from + most,
      burnIn + Math.min(samples, this.#checkpoints.next),
      watch.trace.next,
    );
    if (to === from) return 0;
    this.#stopwatch.time(to - from, () => core.advance(this.#run, to - from));
    watch.look(this.#run);
    if (this.#checkpoints.pass(to - burnIn) || to === burnIn + samples) {
      this.#curves.add(to - burnIn, momentsOf(core, this.#run));
    }
    return to - from;
  }

  #stalledFor(iteration: number, acceptance: number): number {
    const accepted = Math.round(acceptance * iteration);
    if (accepted > this.#lastMove.accepted) this.#lastMove = { iteration, accepted };
    return iteration - this.#lastMove.iteration;
  }

  #posterior(): ImageSnapshot["posterior"] {
    const { mean, variance } = momentsOf(this.#core, this.#run);
    const deviation = { ...this.#settings.problem.picture, pixels: variance.map(Math.sqrt) };
    return { mean: this.#estimate(mean), deviation };
  }

  #estimate(pixels: ArrayLike<number>): Estimate {
    const { picture } = this.#settings.problem;
    return { picture: { ...picture, pixels }, psnr: this.#core.psnr(pixels, picture.pixels) };
  }
}
