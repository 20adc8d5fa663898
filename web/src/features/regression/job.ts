import type {
  Bins,
  Core,
  Note,
  RegressionFit,
  RegressionHandle,
} from "../../../../wasm/src/core.js";
import type { Prediction, RegressionModel, Summary } from "../../../../wasm/src/types.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import { Checkpoints } from "../../shared/checkpoints.js";
import { samplerOf } from "../../shared/samplers.js";
import { responseUnder, type Selection } from "./selection.js";
import type { RegressionFigure } from "./settings.js";

export interface RegressionSettings {
  figure: RegressionFigure;
  selection: Selection;
}

export interface RegressionRequest {
  /** Coordinates, of which 0 is the intercept. */
  pair: number[];
  /** A value for each feature, if a prediction is wanted. */
  newRow?: number[];
  withDraws?: boolean;
}

/** These follow the draws, where the noise or the weight is sampled. */
export interface Estimates {
  model: Required<RegressionModel>;
  mostProbable: Float64Array;
}

/** Some of the table's rows. */
export type FittedRows = Record<"observed" | "predicted", Float64Array>;

/** One coordinate's posterior. */
export interface Marginal extends Summary {
  bins: Bins;
  masses: Float64Array;
}

interface Findings {
  estimates: Estimates;
  /** Empty during the burn-in. */
  marginals: Marginal[];
  fitted?: FittedRows;
  notes: Note[];
}

export interface RegressionSnapshot extends Progress, Findings {
  cloud: { pair: number[]; points: Float64Array[] };
  prediction?: Prediction;
  draws?: { coefficients: Float64Array[][]; scales: ReturnType<Core["scaleDraws"]> };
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

/** Evenly spaced rows, and those that the fit misses most. */
function rowsToDraw(observed: Float64Array, predicted: Float64Array): FittedRows {
  const misses = observed.map((value, i) => Math.abs(value - predicted[i]));
  const large = misses.slice().sort().at(-50) ?? 0;
  const stride = Math.ceil(observed.length / cloudPoints);
  const isDrawn = (_: number, i: number): boolean => i % stride === 0 || misses[i] > large;
  return { observed: observed.filter(isDrawn), predicted: predicted.filter(isDrawn) };
}

export class RegressionJob implements Job<RegressionFit, RegressionRequest, RegressionSnapshot> {
  readonly scene: RegressionFit;
  readonly #core: Core;
  readonly #run: RegressionHandle;
  readonly #figure: RegressionFigure;
  /** A summary takes far longer than a frame's draws. */
  readonly #checkpoints = new Checkpoints(1.15);
  /** A point estimate takes longer still. */
  readonly #estimateCheckpoints = new Checkpoints(3);
  readonly #response: Float64Array;
  #known: Findings & { at: number; draws: Float64Array[] };
  #predicted: { key: string; prediction?: Prediction } = { key: "" };

  constructor(core: Core, handles: Handles, { figure, selection }: RegressionSettings) {
    this.#core = core;
    this.#figure = figure;
    this.#response = responseUnder(figure.model.loss, selection);
    this.#run = handles.keep(
      core.openRegression({
        ...figure,
        // A noise that was typed under another loss stays in the figure, for when that loss returns.
        model:
          figure.model.loss === "logistic" ? { ...figure.model, noise: undefined } : figure.model,
        features: selection.data.features,
        response: this.#response,
        sampler: samplerOf(figure.scheme, figure),
      }),
    );
    this.scene = core.describeRegression(this.#run);
    this.#known = {
      at: 0,
      draws: [],
      estimates: this.#estimates(),
      marginals: [],
      notes: core.notes(this.#run),
    };
    // A small table has its first answer at once, so that a slider's effect can be followed.
    this.#work({ iterations: figure.burnIn + fewestDraws, milliseconds: 200 });
  }

  advance(batch: Batch, { pair, newRow, withDraws }: RegressionRequest): RegressionSnapshot {
    const [core, run] = [this.#core, this.#run];
    const fault = this.#work(batch);
    const iteration = core.iteration(run);
    const done = iteration === lastIteration(this.#figure);
    const drawn = iteration - this.#figure.burnIn;
    const isDue = done || withDraws || (drawn >= fewestDraws && this.#checkpoints.pass(drawn));
    if (isDue && drawn > 0 && iteration > this.#known.at)
      this.#summarise(iteration, done || !!withDraws);
    const { draws, at: _at, ...findings } = this.#known;
    const stride = Math.ceil((draws[0]?.length ?? 0) / cloudPoints);
    const points = pair.flatMap((i) => draws[i]?.filter((_, draw) => draw % stride === 0) ?? []);
    return {
      iteration,
      done,
      fault,
      ...findings,
      cloud: { pair, points },
      prediction: newRow && draws.length > 0 ? this.#predict(newRow) : undefined,
      draws: withDraws
        ? { coefficients: core.draws(run), scales: core.scaleDraws(run) }
        : undefined,
    };
  }

  #estimates(): Estimates {
    const [core, run] = [this.#core, this.#run];
    return { model: core.regressionModel(run), mostProbable: core.pointEstimate(run, undefined) };
  }

  #predict(row: number[]): Prediction | undefined {
    const key = String([this.#known.at, row]);
    if (key !== this.#predicted.key && row.length === this.scene.deviations.length - 1) {
      const [prediction] = this.#core.predict(
        this.#run,
        row.map((value) => [value]),
        0.9,
      );
      this.#predicted = { key, prediction };
    }
    return this.#predicted.prediction;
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

  #summarise(at: number, isFinal: boolean): void {
    const [core, run] = [this.#core, this.#run];
    const draws = core.draws(run).map(joined);
    const marginals = core.summary(run).map((summary, i) => {
      const reach = 4 * summary.sd || 1;
      const bins = { low: summary.mean - reach, high: summary.mean + reach, count: 48 };
      // The core's histogram is in single precision, so it gets the draws in units of the bins' reach.
      const scores = Float32Array.from(draws[i], (value) => (value - summary.mean) / reach);
      return { ...summary, bins, masses: core.histogram(scores, { ...bins, low: -1, high: 1 }) };
    });
    const isRenewed = this.#estimateCheckpoints.pass(at - this.#figure.burnIn) || isFinal;
    this.#known = {
      at,
      draws,
      marginals,
      estimates: isRenewed ? this.#estimates() : this.#known.estimates,
      fitted: rowsToDraw(this.#response, core.fittedResponses(run)),
      notes: core.notes(run),
    };
  }
}
