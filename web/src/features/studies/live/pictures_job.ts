import type { Core, ImageHandle } from "../../../../../wasm/src/core.js";
import type { Picture } from "../../../../../wasm/src/types.js";
import { workThrough } from "../../../runtime/batches.js";
import type { Handles } from "../../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../../runtime/protocol.js";
import { observedOf } from "../../../shared/problem.js";
import type { LivePictures } from "./live.js";

export interface PicturesSnapshot extends Progress {
  lanes: { picture: Picture; acceptance?: number }[];
}

export class PicturesJob implements Job<Picture, undefined, PicturesSnapshot> {
  /** The observation. */
  readonly scene: Picture;
  readonly #core: Core;
  readonly #live: LivePictures;
  readonly #runs: ImageHandle[];
  #iteration = 0;

  constructor(core: Core, handles: Handles, live: LivePictures) {
    this.#core = core;
    this.#live = live;
    this.scene = observedOf(core, live.problem);
    const problem = { observed: this.scene, model: live.problem.model };
    this.#runs = live.lanes.map(({ sampler }, i) =>
      handles.keep(core.openImage({ ...problem, sampler, seed: i + 1 })),
    );
    // A chain starts at the observation, which is no draw.
    if (live.iterationsPerDraw) this.#move(6);
  }

  advance(batch: Batch): PicturesSnapshot {
    const { length } = this.#live;
    const fault = workThrough(batch, (most) => {
      const iterations = Math.min(most, length - this.#iteration);
      this.#move(iterations);
      this.#iteration += iterations;
      return iterations;
    });
    const lanes = this.#runs.map((run) => ({
      picture: { ...this.scene, pixels: this.#core.state(run) },
      acceptance: this.#core.acceptance(run),
    }));
    return { iteration: this.#iteration, done: this.#iteration === length, fault, lanes };
  }

  #move(times: number): void {
    for (const run of this.#runs)
      this.#core.advance(run, times * (this.#live.iterationsPerDraw ?? 1));
  }
}
