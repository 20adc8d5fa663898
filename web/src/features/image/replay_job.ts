import type { ChainHandle, Core } from "../../../../wasm/src/core.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import type { ImageSettings } from "./job.js";
import { openChain } from "./job.js";
import { type Pixel, type PixelRecord, PixelWatch } from "./pixel_watch.js";
import { posed } from "./problem.js";

export interface ReplaySettings {
  of: ImageSettings;
  pixel: Pixel;
  /** Where the run ended. */
  last: number;
}

/** Repeats a finished run's first chain from its seed, to follow a pixel that it did not record. */
export class ReplayJob implements Job<undefined, undefined, Progress & { watched: PixelRecord }> {
  readonly scene = undefined;
  readonly #core: Core;
  readonly #chain: ChainHandle;
  readonly #watch: PixelWatch;
  readonly #last: number;

  constructor(core: Core, handles: Handles, { of, pixel, last }: ReplaySettings) {
    this.#core = core;
    this.#chain = handles.keep(openChain(core, of, posed(core, of.problem), false));
    this.#watch = new PixelWatch(core, this.#chain, pixel, of.figure.burnIn);
    this.#last = last;
  }

  advance(batch: Batch): Progress & { watched: PixelRecord } {
    workThrough(batch, (most) => this.#watch.advance(most, this.#last));
    const iteration = this.#core.chainIteration(this.#chain);
    const done = iteration === this.#last;
    return { iteration, done, watched: this.#watch.record(done) };
  }
}
