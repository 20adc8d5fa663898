import type {
  ChainHandle,
  ChainStatus,
  ChainSummary,
  Core,
  Merged,
  Problem,
} from "../../../../wasm/src/core.js";
import type { Picture, PictureMoments } from "../../../../wasm/src/types.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import { Checkpoints } from "../../shared/checkpoints.js";
import { ErrorCurves, type Errors } from "../../shared/error_curves.js";
import { samplerOf } from "../../shared/samplers.js";
import { sameJson } from "../../support/helpers.js";
import { type Pixel, type PixelRecord, PixelWatch, pixelIn } from "./pixel_watch.js";
import {
  type Estimate,
  estimateOf,
  type ImageProblem,
  type ImageScene,
  posed,
  sceneOf,
} from "./problem.js";
import type { ImageFigure } from "./settings.js";

export interface ImageSettings {
  figure: ImageFigure;
  problem: ImageProblem;
  /** Which of the figure's chains this job runs. Chain 0 leads: it merges them all. */
  chain?: number;
}

/** What the leading chain needs. */
export interface ImageRequest {
  pixel?: Pixel;
  others: ChainSummary[];
  /** Needed once. */
  reference?: PictureMoments;
}

export interface Posterior
  extends Pick<Merged, "samples" | "samplesNeeded" | "enough" | "hasEnoughDraws"> {
  /** False if a note says that the data contradict the model. No interval is then called 90%. */
  fits: boolean;
  mean: Estimate;
  deviation: Picture;
  /** Missing until two chains have samples. */
  rhat?: Picture;
  /** Missing until the chains have mixed well enough to tell. */
  error?: { map: Picture; overall: number };
  /** The 5% and 95% quantiles. They are missing for as long. */
  interval?: { low: Picture; high: Picture };
  /** The share of the original's values between them. */
  coverage?: number;
}

export interface Overview {
  state: Estimate;
  /** Missing during the burn-in. */
  posterior?: Posterior;
  /** Missing until there is a reference. */
  errors?: Errors;
  watched: PixelRecord;
}

export interface ImageSnapshot extends Progress, ChainStatus {
  /** From the leading chain. */
  overview?: Overview;
  /** From the others. */
  summary?: ChainSummary;
}

/** Intervals take 144 bytes for each value of each chain. */
export function tracksIntervals(
  { width, height, channels }: ImageScene["shape"],
  chains: number,
): boolean {
  return width * height * channels * chains <= 3.2e6;
}

export function openChain(
  core: Core,
  { figure, chain = 0 }: ImageSettings,
  given: Problem,
  intervals: boolean,
): ChainHandle {
  const sampler = samplerOf(figure.scheme, figure);
  return core.openChain({ ...given, sampler }, { ...figure, intervals }, chain);
}

export class ImageJob implements Job<ImageScene, ImageRequest | undefined, ImageSnapshot> {
  readonly scene: ImageScene;
  readonly #core: Core;
  readonly #settings: ImageSettings;
  readonly #chain: ChainHandle;
  readonly #checkpoints = new Checkpoints(1.4);
  readonly #curves: ErrorCurves;
  #watch: PixelWatch | undefined;

  constructor(core: Core, handles: Handles, settings: ImageSettings) {
    this.#core = core;
    this.#settings = settings;
    this.#curves = new ErrorCurves(core);
    const given = posed(core, settings.problem);
    this.scene = sceneOf(core, given);
    const intervals = tracksIntervals(this.scene.shape, settings.figure.chains);
    this.#chain = handles.keep(openChain(core, settings, given, intervals));
  }

  advance(batch: Batch, request: ImageRequest | undefined): ImageSnapshot | undefined {
    const [core, chain] = [this.#core, this.#chain];
    const watch = request && this.#watchOver(pixelIn(this.scene.shape, request.pixel));
    if (request?.reference) this.#curves.setReference(request.reference);
    const others = request?.others ?? [];
    const fault = workThrough(batch, (most) =>
      watch ? this.#lead(watch, most, others) : core.advanceChain(chain, most),
    );
    const status = { ...core.chainStatus(chain), fault };
    if (batch.quiet && !fault && !status.done) return undefined;
    if (!watch) return { ...status, summary: core.chainSummary(chain) };

    const posterior = this.#posterior(others, false);
    const enough = posterior?.enough ?? false;
    const done = enough || status.done;
    const overview = {
      state: estimateOf(
        core,
        { ...this.scene.shape, pixels: core.chainState(chain) },
        this.scene.original,
      ),
      posterior,
      errors: this.#curves.hasReference ? this.#curves.errors : undefined,
      watched: watch.record(done),
    };
    return { ...status, done, enough, overview };
  }

  #watchOver(pixel: Pixel): PixelWatch {
    if (!this.#watch || !sameJson(this.#watch.pixel, pixel)) {
      this.#watch = new PixelWatch(this.#core, this.#chain, pixel, this.#settings.figure.burnIn);
    }
    return this.#watch;
  }

  /** Advances up to the next checkpoint, and there records the errors. */
  #lead(watch: PixelWatch, most: number, others: ChainSummary[]): number {
    const { burnIn } = this.#settings.figure;
    const done = watch.advance(most, burnIn + this.#checkpoints.next);
    const drawn = this.#core.chainIteration(this.#chain) - burnIn;
    if (this.#checkpoints.pass(drawn)) this.#posterior(others, true);
    return done;
  }

  #posterior(others: ChainSummary[], atCheckpoint: boolean): Posterior | undefined {
    const merged = this.#core.mergeChains(this.#chain, others, this.#settings.figure);
    if (!merged) return undefined;
    const { mean, variance, rhat, error, interval, ...counts } = merged;
    if (atCheckpoint || counts.enough) this.#curves.add(counts.samples, { mean, variance });
    const { shape, original } = this.scene;
    const shaped = (pixels: Float32Array): Picture => ({ ...shape, pixels });
    return {
      ...counts,
      fits: !this.#core.chainStatus(this.#chain).notes.some(({ kind }) => kind === "misfit"),
      mean: estimateOf(this.#core, shaped(mean), original),
      deviation: shaped(variance.map(Math.sqrt)),
      rhat: rhat && shaped(rhat),
      error: error && { map: shaped(error.map), overall: error.overall },
      interval: interval && { low: shaped(interval.low), high: shaped(interval.high) },
      coverage:
        interval &&
        original &&
        this.#core.shareInside(original.pixels, interval, this.#settings.problem.model),
    };
  }
}
