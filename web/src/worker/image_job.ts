import type { Core, ImageHandle } from "../../../wasm/src/core.js";
import type { Picture } from "../../../wasm/src/types.js";
import type { ImageFigure } from "../figure/schema.js";
import { samplerOf } from "../schemes.js";
import { workThrough } from "./batches.js";
import type { Owner } from "./owner.js";
import type { Batch, Job, Progress } from "./protocol.js";

export interface ImageSettings {
  figure: ImageFigure;
  original: Picture;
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
}

export class ImageJob implements Job<ImageScene, undefined, ImageSnapshot> {
  readonly scene: ImageScene;
  readonly #core: Core;
  readonly #settings: ImageSettings;
  readonly #run: ImageHandle;

  constructor(core: Core, owner: Owner, settings: ImageSettings) {
    this.#core = core;
    this.#settings = settings;
    const { model, burnIn, seed, scheme } = settings.figure;
    const observed = this.#estimate(core.observe(settings.original, model, seed));
    const sampler = samplerOf(scheme, settings.figure);
    this.#run = owner.keep(
      core.openImage({ observed: observed.picture, model, sampler, burnIn, seed }),
    );
    this.scene = { observed, warnings: core.warnings(this.#run) };
  }

  advance(batch: Batch, _request: undefined): ImageSnapshot {
    const core = this.#core;
    const run = this.#run;
    const { burnIn, samples } = this.#settings.figure;
    const fault = workThrough(batch, (most) => {
      const iterations = Math.min(most, burnIn + samples - core.iteration(run));
      core.advance(run, iterations);
      return iterations;
    });
    const iteration = core.iteration(run);
    return {
      iteration,
      done: iteration === burnIn + samples,
      fault,
      state: this.#estimate(core.state(run)),
      posterior: iteration > burnIn ? this.#posterior() : undefined,
      acceptance: core.acceptance(run),
    };
  }

  #posterior(): ImageSnapshot["posterior"] {
    const pixels = this.#core.variance(this.#run).map(Math.sqrt);
    return {
      mean: this.#estimate(this.#core.mean(this.#run)),
      deviation: { ...this.#settings.original, pixels },
    };
  }

  #estimate(pixels: Float32Array): Estimate {
    const { original } = this.#settings;
    return { picture: { ...original, pixels }, psnr: this.#core.psnr(pixels, original.pixels) };
  }
}
