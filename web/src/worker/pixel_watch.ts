import type { Bins, Core, ImageHandle } from "../../../wasm/src/core.js";
import { Diagnoser, type Report } from "./diagnoser.js";
import { toDensity } from "./plane_scene.js";
import { ThinnedTrace } from "./thinned_trace.js";

export type Pixel = [column: number, row: number];

export interface PixelRecord {
  pixel: Pixel;
  report: Report;
  histogram?: { bins: Bins; density: Float64Array };
}

/** Follows one pixel from a given iteration on. */
export class PixelWatch {
  readonly pixel: Pixel;
  readonly trace: ThinnedTrace;
  readonly #core: Core;
  readonly #diagnoser: Diagnoser;

  constructor(core: Core, pixel: Pixel, first: number) {
    this.#core = core;
    this.#diagnoser = new Diagnoser(core);
    this.pixel = pixel;
    this.trace = new ThinnedTrace(first, 4096);
  }

  /** To be called at `trace.next` at the latest. */
  look(run: ImageHandle): void {
    const core = this.#core;
    const [column, row] = this.pixel;
    if (core.iteration(run) === this.trace.next) this.trace.add(core.pixel(run, row, column));
  }

  record(secondsPerIteration: number, final: boolean): PixelRecord {
    const core = this.#core;
    const report = this.#diagnoser.report([this.trace], secondsPerIteration, final);
    const [values] = report.traces;
    const record: PixelRecord = { pixel: this.pixel, report };
    const [low, high] = [Math.min(...values), Math.max(...values)];
    if (high > low) {
      const margin = (high - low) / 100;
      const bins = { low: low - margin, high: high + margin, count: 32 };
      record.histogram = { bins, density: toDensity(core.histogram(values, bins), bins) };
    }
    return record;
  }
}
