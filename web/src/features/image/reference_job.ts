import type { BeliefsHandle, Core, ImageHandle, LabelMasses } from "../../../../wasm/src/core.js";
import type { PictureMoments } from "../../../../wasm/src/types.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import { momentsOf } from "../../shared/problem.js";
import type { Pixel } from "./pixel_watch.js";
import { type ImageProblem, posed } from "./problem.js";

export interface ReferenceSnapshot extends Progress {
  share: number;
  moments?: PictureMoments;
  marginal?: LabelMasses;
}

const burnIn = 1000;
export const referenceSweeps = 15_000;
/** Beyond this, belief propagation takes more memory than a phone should give to one figure. */
const mostBeliefPixels = 256 * 256;

/** An answer to compare a chain with: belief propagation where it applies, or else an exact run. */
export class ReferenceJob
  implements Job<{ method: "beliefs" | "sweeps" }, Pixel, ReferenceSnapshot>
{
  readonly scene: { method: "beliefs" | "sweeps" };
  readonly #core: Core;
  readonly #width: number;
  readonly #source: { beliefs: BeliefsHandle } | { run: ImageHandle };
  #share = 0;
  #moments: PictureMoments | undefined;

  constructor(core: Core, handles: Handles, problem: ImageProblem) {
    this.#core = core;
    this.#width = problem.picture.width;
    const options = posed(core, problem);
    let beliefs: BeliefsHandle | undefined;
    try {
      if (problem.picture.pixels.length <= mostBeliefPixels) beliefs = core.openBeliefs(options);
    } catch {
      // The core knows which models belief propagation can handle.
    }
    const exact = { ...options, sampler: { scheme: "auto" }, burnIn, seed: 2 ** 40 };
    this.#source = beliefs
      ? { beliefs: handles.keep(beliefs) }
      : { run: handles.keep(core.openImage(exact)) };
    this.scene = { method: beliefs ? "beliefs" : "sweeps" };
  }

  advance(batch: Batch, [column, row]: Pixel): ReferenceSnapshot {
    const core = this.#core;
    const source = this.#source;
    workThrough(batch, (most) => (this.#share < 1 ? this.#work(most) : 0));
    const progress = { iteration: 0, share: this.#share, done: this.#share === 1 };
    if (!progress.done) return progress;
    if ("run" in source) return { ...progress, moments: momentsOf(core, source.run) };
    this.#moments ??= core.beliefMoments(source.beliefs);
    const marginal = core.beliefMarginal(source.beliefs, row * this.#width + column);
    return { ...progress, moments: this.#moments, marginal };
  }

  #work(most: number): number {
    const core = this.#core;
    const source = this.#source;
    if ("beliefs" in source) {
      this.#share = core.sweep(source.beliefs);
      return 1;
    }
    const total = burnIn + referenceSweeps;
    core.advance(source.run, Math.min(most, total - core.iteration(source.run)));
    this.#share = core.iteration(source.run) / total;
    return most;
  }
}
