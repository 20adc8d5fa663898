import type { Core } from "../../../wasm/src/core.js";
import { workThrough } from "./batches.js";
import { ImageChain } from "./image_chain.js";
import type { ImageSettings } from "./image_job.js";
import type { Owner } from "./owner.js";
import { type Pixel, type PixelRecord, PixelWatch } from "./pixel_watch.js";
import { observedOf } from "./problem.js";
import type { Batch, Job, Progress } from "./protocol.js";

export interface ReplaySettings {
  of: ImageSettings;
  pixel: Pixel;
  /** Where the run ended. */
  last: number;
}

/** Repeats a finished run's first chain from its seed, to follow a pixel that it did not record. */
export class ReplayJob implements Job<undefined, undefined, Progress & { watched: PixelRecord }> {
  readonly scene = undefined;
  readonly #chain: ImageChain;
  readonly #watch: PixelWatch;
  readonly #last: number;

  constructor(core: Core, owner: Owner, { of: { figure, problem }, pixel, last }: ReplaySettings) {
    this.#chain = new ImageChain(core, owner, figure, observedOf(core, problem), 0);
    this.#watch = new PixelWatch(core, pixel, figure.burnIn + 1);
    this.#last = last;
  }

  advance(batch: Batch): Progress & { watched: PixelRecord } {
    const chain = this.#chain;
    workThrough(batch, (most) => {
      const stop = Math.min(this.#last, this.#watch.trace.next);
      const done =
        stop > chain.iteration ? chain.advance(Math.min(most, stop - chain.iteration)) : 0;
      this.#watch.look(chain.run);
      return done;
    });
    const { iteration, stopwatch } = chain;
    const done = iteration === this.#last;
    return { iteration, done, watched: this.#watch.record(stopwatch.secondsPerIteration, done) };
  }
}
