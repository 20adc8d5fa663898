import type { Bins, ChainHandle, Core, Size } from "../../../../wasm/src/core.js";
import { Diagnoser, type Report, Stopwatch } from "../../shared/diagnoser.js";
import { toDensity } from "../../shared/points.js";
import { ThinnedTrace } from "../../shared/thinned_trace.js";

export type Pixel = [column: number, row: number];

/** The middle one, unless another has been chosen. */
export function pixelIn({ width, height }: Size, chosen: Pixel | undefined): Pixel {
  const [column, row] = chosen ?? [width >> 1, height >> 1];
  return [Math.min(column, width - 1), Math.min(row, height - 1)];
}

export interface PixelRecord {
  pixel: Pixel;
  report: Report;
  histogram?: { bins: Bins; density: Float64Array };
}

/** Advances a chain, and records one of its pixels from the end of the burn-in or from now on. */
export class PixelWatch {
  readonly pixel: Pixel;
  readonly #core: Core;
  readonly #chain: ChainHandle;
  readonly #trace: ThinnedTrace;
  readonly #diagnoser: Diagnoser;
  readonly #stopwatch = new Stopwatch();

  constructor(core: Core, chain: ChainHandle, pixel: Pixel, burnIn: number) {
    this.pixel = pixel;
    this.#core = core;
    this.#chain = chain;
    this.#trace = new ThinnedTrace(Math.max(core.chainIteration(chain), burnIn) + 1, 4096);
    this.#diagnoser = new Diagnoser(core);
  }

  /** By at most `most` iterations and no further than `last`. Returns by how many. */
  advance(most: number, last: number): number {
    const [core, chain, trace] = [this.#core, this.#chain, this.#trace];
    const from = core.chainIteration(chain);
    const done = this.#stopwatch.time(() =>
      core.advanceChain(chain, Math.min(most, last - from, trace.next - from)),
    );
    const [column, row] = this.pixel;
    if (from + done === trace.next) trace.add(core.chainPixel(chain, row, column));
    return done;
  }

  record(final: boolean): PixelRecord {
    const core = this.#core;
    const report = this.#diagnoser.report(
      [this.#trace],
      this.#stopwatch.secondsPerIteration,
      final,
    );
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
