import type { PlaneCore, PlaneHandle, Positions } from "../../../wasm/src/core.js";
import { jitter } from "./points.js";

const capacity = 65_536;

/**
 * Where a run's first chain has been: every point at first, and later one from each stretch of
 * iterations. Even spacing would see only one side of a chain that jumps to and fro across a kink.
 */
export class Visits {
  readonly #kept = [new Float32Array(capacity), new Float32Array(capacity)];
  readonly #core: PlaneCore;
  readonly #run: PlaneHandle;
  #count = 0;
  #stretch = 1;
  #iteration = 0;

  constructor(core: PlaneCore, run: PlaneHandle) {
    this.#core = core;
    this.#run = run;
    this.#note();
  }

  get points(): Positions {
    const [x, y] = this.#kept.map((values) => values.slice(0, this.#count));
    return { x, y };
  }

  /** Advances the run itself. */
  advance(iterations: number): void {
    for (const end = this.#iteration + iterations; this.#iteration < end; ) {
      const wanted = this.#count * this.#stretch + jitter(this.#count, this.#stretch);
      const stop = Math.min(wanted, end);
      this.#core.advance(this.#run, stop - this.#iteration);
      this.#iteration = stop;
      if (stop === wanted) this.#note();
    }
  }

  #note(): void {
    const point = this.#core.position(this.#run, 0);
    for (const [i, values] of this.#kept.entries()) values[this.#count] = point[i];
    if (++this.#count < capacity) return;
    this.#count /= 2;
    this.#stretch *= 2;
    for (const values of this.#kept) {
      for (let i = 0; i < this.#count; i++)
        values[i] = values[2 * i + jitter(i + capacity * Math.log2(this.#stretch), 2)];
    }
  }
}
