import type { Bins, Core, ImageHandle } from "../../../wasm/src/core.js";
import { toDensity } from "./plane_scene.js";
import { ThinnedTrace } from "./thinned_trace.js";

export type Pixel = [column: number, row: number];

export interface PixelRecord {
  pixel: Pixel;
  /** The values at the iterations first, first + stride, and so on. */
  trace: { first: number; stride: number; values: Float32Array };
  histogram?: { bins: Bins; density: Float64Array };
}

/** Follows one pixel from a given iteration on. */
export class PixelWatch {
  readonly pixel: Pixel;
  readonly trace: ThinnedTrace;

  constructor(pixel: Pixel, first: number) {
    this.pixel = pixel;
    this.trace = new ThinnedTrace(first);
  }

  /** To be called at `trace.next` at the latest. */
  look(core: Core, run: ImageHandle): void {
    const [column, row] = this.pixel;
    if (core.iteration(run) === this.trace.next) this.trace.add(core.pixel(run, row, column));
  }

  record(core: Core): PixelRecord {
    const { first, stride, values } = this.trace;
    const record: PixelRecord = { pixel: this.pixel, trace: { first, stride, values } };
    const [low, high] = [Math.min(...values), Math.max(...values)];
    if (high > low) {
      const margin = (high - low) / 100;
      const bins = { low: low - margin, high: high + margin, count: 32 };
      record.histogram = { bins, density: toDensity(core.histogram(values, bins), bins) };
    }
    return record;
  }
}
