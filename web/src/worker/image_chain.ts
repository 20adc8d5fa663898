import type { BatchesHandle, ChainSummary, Core, ImageHandle } from "../../../wasm/src/core.js";
import type { Picture } from "../../../wasm/src/types.js";
import type { ImageFigure } from "../figure/schema.js";
import { samplerOf } from "../schemes.js";
import { Stopwatch } from "./diagnoser.js";
import type { Owner } from "./owner.js";
import { momentsOf } from "./problem.js";

/** One of a figure's independent chains. */
export class ImageChain {
  readonly run: ImageHandle;
  readonly stopwatch = new Stopwatch();
  /** The iteration at which it has drawn its share of the samples. */
  readonly last: number;
  readonly #core: Core;
  readonly #burnIn: number;
  readonly #batches: BatchesHandle;
  #batched: ReturnType<Core["recordBatch"]> | undefined;

  constructor(core: Core, owner: Owner, figure: ImageFigure, observed: Picture, index: number) {
    const { model, burnIn, samples, chains, accuracy } = figure;
    // A figure's seed has 32 bits, so no two chains of any two figures share one.
    const seed = figure.seed + index * 2 ** 32;
    const sampler = samplerOf(figure.scheme, figure);
    this.#core = core;
    this.#burnIn = burnIn;
    this.run = owner.keep(core.openImage({ observed, model, sampler, burnIn, seed }));
    this.#batches = owner.keep(core.openBatches());
    this.last = accuracy === undefined ? burnIn + Math.ceil((samples - index) / chains) : Infinity;
  }

  get iteration(): number {
    return this.#core.iteration(this.run);
  }

  /** Advances by at most `most` iterations, and returns by how many. */
  advance(most: number): number {
    const core = this.#core;
    const from = this.iteration;
    const batchEnd = this.#burnIn + (this.#batched?.next ?? 1);
    const to = Math.min(from + most, batchEnd, this.last);
    this.stopwatch.time(to - from, () => core.advance(this.run, to - from));
    if (to === batchEnd) this.#batched = core.recordBatch(this.#batches, core.mean(this.run));
    return to - from;
  }

  health(): { iteration: number; warnings: string[]; stuck: boolean } {
    const core = this.#core;
    const { iteration, run } = this;
    return { iteration, warnings: core.warnings(run), stuck: core.isStuck(run) };
  }

  /** Undefined during the burn-in. */
  summary(): ChainSummary | undefined {
    if (!this.#batched) return undefined;
    return {
      ...this.#batched,
      ...momentsOf(this.#core, this.run),
      samples: this.iteration - this.#burnIn,
    };
  }
}
