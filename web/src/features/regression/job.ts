import type {
  Bins,
  Core,
  Note,
  RegressionFit,
  RegressionHandle,
} from "../../../../wasm/src/core.js";
import type { Summary } from "../../../../wasm/src/types.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import { Checkpoints } from "../../shared/checkpoints.js";
import { samplerOf } from "../../shared/samplers.js";
import type { Selection } from "./selection.js";
import type { RegressionFigure } from "./settings.js";

export interface RegressionSettings {
  figure: RegressionFigure;
  selection: Selection;
}

export interface RegressionRequest {
  /** Coordinates, of which 0 is the intercept. */
  pair: number[];
  withDraws?: boolean;
}

/** One coordinate's posterior. */
export interface Marginal extends Summary {
  bins: Bins;
  masses: Float64Array;
}

export interface RegressionSnapshot extends Progress {
  /** Empty during the burn-in. */
  marginals: Marginal[];
  cloud: { pair: number[]; points: Float64Array[] };
  notes: Note[];
  draws?: Float64Array[][];
}

const cloudPoints = 3000;
/** For each chain. Fewer would show little but chance. */
const fewestDraws = 250;

export function lastIteration({ burnIn, samples, chains }: RegressionFigure): number {
  return burnIn + Math.ceil(samples / chains);
}

function joined(chains: Float64Array[]): Float64Array {
  const all = new Float64Array(chains.length * chains[0].length);
  for (const [i, chain] of chains.entries()) all.set(chain, i * chain.length);
  return all;
}

export class RegressionJob implements Job<RegressionFit, RegressionRequest, RegressionSnapshot> {
  readonly scene: RegressionFit;
  readonly #core: Core;
  readonly #run: RegressionHandle;
  readonly #figure: RegressionFigure;
  /** A summary takes far longer than a frame's draws. */
  readonly #checkpoints = new Checkpoints(1.15);
  #known: { at: number; draws: Float64Array[]; marginals: Marginal[]; notes: Note[] };

  constructor(core: Core, handles: Handles, { figure, selection }: RegressionSettings) {
    this.#core = core;
    this.#figure = figure;
    this.#run = handles.keep(
      core.openRegression({
        ...figure,
        ...selection.data,
        sampler: samplerOf(figure.scheme, figure),
      }),
    );
    this.scene = core.describeRegression(this.#run);
    this.#known = { at: 0, draws: [], marginals: [], notes: core.notes(this.#run) };
    // A small table has its first answer at once, so that a slider's effect can be followed.
    this.#work({ iterations: figure.burnIn + fewestDraws, milliseconds: 200 });
  }

  advance(batch: Batch, { pair, withDraws }: RegressionRequest): RegressionSnapshot {
    const [core, run] = [this.#core, this.#run];
    const fault = this.#work(batch);
    const iteration = core.iteration(run);
    const done = iteration === lastIteration(this.#figure);
    const drawn = iteration - this.#figure.burnIn;
    const isDue = done || withDraws || (drawn >= fewestDraws && this.#checkpoints.pass(drawn));
    if (isDue && drawn > 0 && iteration > this.#known.at) this.#summarise(iteration);
    const { draws, marginals, notes } = this.#known;
    const stride = Math.ceil((draws[0]?.length ?? 0) / cloudPoints);
    const points = pair.flatMap((i) => draws[i]?.filter((_, draw) => draw % stride === 0) ?? []);
    return {
      iteration,
      done,
      fault,
      marginals,
      notes,
      cloud: { pair, points },
      draws: withDraws ? core.draws(run) : undefined,
    };
  }

  #work(batch: Batch): string | undefined {
    return workThrough(batch, (most) => {
      const iterations = Math.min(
        most,
        lastIteration(this.#figure) - this.#core.iteration(this.#run),
      );
      this.#core.advance(this.#run, iterations);
      return iterations;
    });
  }

  #summarise(at: number): void {
    const [core, run] = [this.#core, this.#run];
    const draws = core.draws(run).map(joined);
    const marginals = core.summary(run).map((summary, i) => {
      const reach = 4 * summary.sd || 1;
      const bins = { low: summary.mean - reach, high: summary.mean + reach, count: 48 };
      // The core's histogram is in single precision, so it gets the draws in units of the bins' reach.
      const scores = Float32Array.from(draws[i], (value) => (value - summary.mean) / reach);
      return { ...summary, bins, masses: core.histogram(scores, { ...bins, low: -1, high: 1 }) };
    });
    this.#known = { at, draws, marginals, notes: core.notes(run) };
  }
}
