import type { PlaneCore } from "../../../wasm/src/core.js";
import type { Diagnosis } from "../../../wasm/src/types.js";
import type { ThinnedTrace } from "./thinned_trace.js";

/** What the traces of one quantity say about its chains. */
export interface Report extends Diagnosis {
  reason?: string;
  /** The values at the iterations first, first + stride, and so on. */
  traces: Float32Array[];
  first: number;
  stride: number;
  /** At the lags 0, stride, 2 · stride, and so on. */
  autocorrelation: Float64Array;
  /** The computing time behind the traces. */
  seconds: number;
}

/** Diagnoses growing traces, but only when they have grown enough to matter. */
export class Diagnoser {
  readonly #core: PlaneCore;
  #report: Report | undefined;
  #length = 0;

  constructor(core: PlaneCore) {
    this.#core = core;
  }

  report(traces: ThinnedTrace[], secondsPerIteration: number, final = false): Report {
    const { first, stride, next } = traces[0];
    const length = next - first;
    if (this.#report && length <= (final ? 1 : 1.05) * this.#length) return this.#report;
    this.#length = length;
    const values = traces.map((trace) => trace.values);
    const correlations = this.#core.autocorrelation(values);
    const dies = correlations.findIndex((correlation) => correlation < 0.02);
    this.#report = {
      ...this.#core.diagnose(values),
      traces: values,
      first,
      stride,
      autocorrelation: correlations.slice(0, dies < 0 ? undefined : Math.max(2 * dies, 12)),
      seconds: length * secondsPerIteration,
    };
    return this.#report;
  }
}

/** Times a run's iterations, and nothing else that a job does. */
export class Stopwatch {
  #milliseconds = 0;
  #iterations = 0;

  get secondsPerIteration(): number {
    return this.#milliseconds / 1000 / this.#iterations;
  }

  /** `advance` returns how many iterations it did, and so does this. */
  time(advance: () => number): number {
    const started = performance.now();
    const iterations = advance();
    this.#milliseconds += performance.now() - started;
    this.#iterations += iterations;
    return iterations;
  }
}
