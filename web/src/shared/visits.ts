import type { Core, PlaneHandle, Positions } from "../../../wasm/src/core.js";
import { ThinnedTrace } from "./thinned_trace.js";

const capacity = 65_536;

/** Where a run's first chain has been: every point at first, and evenly spaced ones later. */
export class Visits {
  readonly #traces = [0, 1].map(() => new ThinnedTrace(0, capacity));
  readonly #core: Core;
  readonly #run: PlaneHandle;
  #iteration = 0;

  constructor(core: Core, run: PlaneHandle) {
    this.#core = core;
    this.#run = run;
    this.#note();
  }

  get points(): Positions {
    const [x, y] = this.#traces.map(({ values }) => values);
    return { x, y };
  }

  /** Advances the run itself. */
  advance(iterations: number): void {
    for (const end = this.#iteration + iterations; this.#iteration < end; ) {
      const stop = Math.min(this.#traces[0].next, end);
      this.#core.advance(this.#run, stop - this.#iteration);
      this.#iteration = stop;
      if (stop === this.#traces[0].next) this.#note();
    }
  }

  #note(): void {
    const point = this.#core.position(this.#run, 0);
    for (const [i, trace] of this.#traces.entries()) trace.add(point[i]);
  }
}
