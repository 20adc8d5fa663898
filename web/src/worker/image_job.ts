import type { ChainSummary, Core } from "../../../wasm/src/core.js";
import type { Picture, PictureMoments } from "../../../wasm/src/types.js";
import type { ImageFigure } from "../figure/schema.js";
import { sameJson } from "../support.js";
import { workThrough } from "./batches.js";
import { Checkpoints } from "./checkpoints.js";
import { ErrorCurves, type Errors } from "./error_curves.js";
import { ImageChain } from "./image_chain.js";
import type { Owner } from "./owner.js";
import { type Pixel, type PixelRecord, PixelWatch } from "./pixel_watch.js";
import { observedOf, type Problem } from "./problem.js";
import type { Batch, Job, Progress } from "./protocol.js";

export interface ImageSettings {
  figure: ImageFigure;
  problem: Problem;
  /** Which of the figure's chains this job runs. Chain 0 leads: it merges them all. */
  chain?: number;
}

/** What the leading chain needs. */
export interface ImageRequest {
  pixel: Pixel;
  others: ChainSummary[];
  /** Whether one of the others has stalled or has not mixed. */
  othersAreStuck: boolean;
  /** Needed once. */
  reference?: PictureMoments;
}

/** An estimate of the original, and how close it comes. */
export interface Estimate {
  picture: Picture;
  /** Missing if there is no original. */
  psnr?: number;
}

export interface ImageScene {
  observed: Estimate;
}

export interface Posterior {
  samples: number;
  mean: Estimate;
  deviation: Picture;
  /** Missing until two chains have samples. */
  rhat?: Picture;
  /** Missing until the chains have mixed well enough to tell. */
  error?: { map: Picture; overall: number };
}

export interface Overview {
  state: Estimate;
  /** Missing during the burn-in. */
  posterior?: Posterior;
  acceptance?: number;
  /** Missing until there is a reference. */
  errors?: Errors;
  watched: PixelRecord;
}

export interface ImageSnapshot extends Progress {
  warnings: string[];
  /** It has stalled or has not mixed. */
  stuck: boolean;
  /** From the leading chain. */
  overview?: Overview;
  /** From the others. */
  summary?: ChainSummary;
}

/** With fewer samples in each chain, the estimate of the error is itself too rough to stop on. */
const fewestSamples = 500;

export class ImageJob implements Job<ImageScene, ImageRequest | undefined, ImageSnapshot> {
  readonly scene: ImageScene;
  readonly #core: Core;
  readonly #settings: ImageSettings;
  readonly #chain: ImageChain;
  readonly #checkpoints = new Checkpoints(1.4);
  readonly #curves: ErrorCurves;
  #watch: PixelWatch | undefined;

  constructor(core: Core, owner: Owner, settings: ImageSettings) {
    this.#core = core;
    this.#settings = settings;
    this.#curves = new ErrorCurves(core);
    const observed = observedOf(core, settings.problem);
    this.#chain = new ImageChain(core, owner, settings.figure, observed, settings.chain ?? 0);
    this.scene = { observed: this.#estimate(observed.pixels) };
  }

  advance(batch: Batch, request: ImageRequest | undefined): ImageSnapshot | undefined {
    const chain = this.#chain;
    if (request) return this.#lead(batch, request);
    const fault = workThrough(batch, (most) => chain.advance(most));
    if (this.#staysQuiet(batch, fault)) return undefined;
    const done = chain.iteration === chain.last;
    return { ...chain.health(), done, fault, summary: chain.summary() };
  }

  #lead(batch: Batch, request: ImageRequest): ImageSnapshot | undefined {
    const { pixel, others, reference } = request;
    const core = this.#core;
    const chain = this.#chain;
    const { burnIn, samples, accuracy, chains } = this.#settings.figure;
    if (reference) this.#curves.setReference(reference);
    if (!this.#watch || !sameJson(this.#watch.pixel, pixel)) {
      this.#watch = new PixelWatch(core, pixel, Math.max(chain.iteration, burnIn) + 1);
    }
    const watch = this.#watch;
    const fault = workThrough(batch, (most) => {
      const stop = Math.min(burnIn + this.#checkpoints.next, watch.trace.next);
      const done = chain.advance(Math.min(most, stop - chain.iteration));
      watch.look(chain.run);
      if (this.#checkpoints.pass(chain.iteration - burnIn)) this.#posterior(others, true);
      return done;
    });

    if (this.#staysQuiet(batch, fault)) return undefined;

    const posterior = this.#posterior(others, false);
    const health = chain.health();
    if (posterior && (health.stuck || request.othersAreStuck)) posterior.error = undefined;
    const drawn = posterior?.samples ?? 0;
    const error = posterior?.error?.overall ?? Infinity;
    const enough =
      accuracy === undefined
        ? drawn === samples
        : drawn >= fewestSamples * chains && error <= accuracy;
    if (enough) this.#posterior(others, true);
    const done = enough || chain.iteration === chain.last;
    const overview = {
      state: this.#estimate(core.state(chain.run)),
      posterior,
      acceptance: core.acceptance(chain.run),
      errors: this.#curves.hasReference ? this.#curves.errors : undefined,
      watched: watch.record(chain.stopwatch.secondsPerIteration, done),
    };
    return { ...health, done, enough, fault, overview };
  }

  #staysQuiet({ quiet = false }: Batch, fault: string | undefined): boolean {
    return quiet && !fault && this.#chain.iteration < this.#chain.last;
  }

  #posterior(others: ChainSummary[], recordErrors: boolean): Posterior | undefined {
    const own = this.#chain.summary();
    const chains = own ? [own, ...others] : others;
    if (chains.length === 0) return undefined;
    const { mean, variance, rhat, error } = this.#core.merge(chains);
    const samples = chains.reduce((sum, chain) => sum + chain.samples, 0);
    if (recordErrors) this.#curves.add(samples, { mean, variance });
    const shaped = (pixels: Float32Array): Picture => ({
      ...this.#settings.problem.picture,
      pixels,
    });
    return {
      samples,
      mean: this.#estimate(mean),
      deviation: shaped(variance.map(Math.sqrt)),
      rhat: chains.length > 1 ? shaped(rhat) : undefined,
      error: error && { map: shaped(error.map), overall: error.overall },
    };
  }

  #estimate(pixels: ArrayLike<number>): Estimate {
    const { picture, degradeSeed } = this.#settings.problem;
    const psnr = degradeSeed === undefined ? undefined : this.#core.psnr(pixels, picture.pixels);
    return { picture: { ...picture, pixels }, psnr };
  }
}
