import type { Core } from "../../../wasm/src/core.js";
import type { PictureMoments } from "../../../wasm/src/types.js";

/** Summed squared errors of the running mean and variance, after so many samples. */
export interface Errors {
  samples: number[];
  mean: number[];
  variance: number[];
}

/** Estimates wait here until the reference has been computed, so the chain need not. */
export class ErrorCurves {
  readonly errors: Errors = { samples: [], mean: [], variance: [] };
  readonly #core: Core;
  readonly #waiting: [number, PictureMoments][] = [];
  #reference: PictureMoments | undefined;

  constructor(core: Core) {
    this.#core = core;
  }

  get hasReference(): boolean {
    return this.#reference !== undefined;
  }

  setReference(reference: PictureMoments): void {
    this.#reference = reference;
    for (const waiting of this.#waiting.splice(0)) this.add(...waiting);
  }

  add(samples: number, estimate: PictureMoments): void {
    if (samples === (this.#waiting.at(-1)?.[0] ?? this.errors.samples.at(-1))) return;
    if (!this.#reference) {
      this.#waiting.push([samples, estimate]);
      return;
    }
    this.errors.samples.push(samples);
    for (const moment of ["mean", "variance"] as const) {
      this.errors[moment].push(
        this.#core.summedSquaredError(estimate[moment], this.#reference[moment]),
      );
    }
  }
}
