import type { AnySampler, Interval } from "../../../../../wasm/src/core.js";
import type { BeliefOptions, Picture, PictureMoments } from "../../../../../wasm/src/types.js";
import { ErrorCurves, type Errors } from "../../../shared/error_curves.js";
import { momentsOf, observedOf, type Problem } from "../../../shared/problem.js";
import { advanceTo, logSpaced, type Steps, type TaskContext } from "./task.js";

export function* observation(context: TaskContext<Picture>, problem: Problem): Steps {
  context.value = observedOf(context.core, problem);
  yield;
}

export function* beliefs(
  context: TaskContext<PictureMoments>,
  { problem, range }: { problem: Problem; range?: BeliefOptions["range"] },
): Steps {
  const { core, handles } = context;
  const observed = observedOf(core, problem);
  const handle = handles.keep(core.openBeliefs({ observed, model: problem.model, range }));
  while (context.share < 1) {
    context.share = core.sweep(handle);
    yield;
  }
  context.value = core.beliefMoments(handle);
}

export interface ImageChain {
  problem: Problem;
  sampler: AnySampler;
  burnIn: number;
  samples: number;
  seed?: number;
  /** Measures errors against the task's input. */
  compares?: boolean;
}

export type ChainResult = PictureMoments & { errors: Errors; acceptance?: number };

export function* imageChain(
  context: TaskContext<ChainResult, PictureMoments>,
  { problem, sampler, burnIn, samples, seed, compares }: ImageChain,
): Steps {
  const { core, handles } = context;
  const observed = observedOf(core, problem);
  const run = handles.keep(
    core.openImage({ observed, model: problem.model, sampler, burnIn, seed }),
  );
  const curves = new ErrorCurves(core);
  yield* advanceTo(context, run, burnIn, burnIn + samples);
  if (compares) yield "input";
  if (context.input) curves.setReference(context.input);
  for (const count of logSpaced(samples, 50)) {
    yield* advanceTo(context, run, burnIn + count, burnIn + samples);
    const moments = momentsOf(core, run);
    if (compares) curves.add(count, moments);
    context.value = { ...moments, errors: curves.errors, acceptance: core.acceptance(run) };
  }
}

export function* mode(context: TaskContext<Picture>, problem: Problem): Steps {
  const { core, handles } = context;
  const search = handles.keep(
    core.openMode({ observed: observedOf(core, problem), model: problem.model }),
  );
  for (; !context.value; yield) context.value = core.advanceMode(search);
}

export function* likeliestWeight(context: TaskContext<number>, problem: Problem): Steps {
  const { core, handles } = context;
  const search = handles.keep(
    core.openWeight({ observed: observedOf(core, problem), model: problem.model }),
  );
  for (; !context.value; yield) context.value = core.advanceWeight(search);
}

export interface Intervals extends Interval {
  mean: Float32Array;
  sample: Float32Array;
  /** The share of the original's pixels from `low` to `high`. */
  coverage: number;
}

/** Each pixel's 90% interval, from an exact chain. */
export function* intervals(context: TaskContext<Intervals>, problem: Problem): Steps {
  const { core, handles } = context;
  const options = { sampler: { scheme: "auto" }, burnIn: 200, quantiles: [0.05, 0.95] };
  const run = handles.keep(
    core.openImage({ observed: observedOf(core, problem), model: problem.model, ...options }),
  );
  yield* advanceTo(context, run, 2200);
  const [low, high] = options.quantiles.map((share) => core.quantile(run, share));
  const coverage = core.shareInside(problem.picture.pixels, { low, high }, problem.model);
  context.value = { low, high, coverage, mean: core.mean(run), sample: core.state(run) };
}

export interface CheckedRun extends Interval {
  mean: Float32Array;
  coverage: number;
  largestRhat: number;
  /** Whether a note says that the data contradict the model. */
  isMisfit: boolean;
}

/** Two exact chains, with what their own checks say. */
export function* checkedRun(context: TaskContext<CheckedRun>, problem: Problem): Steps {
  const { core, handles } = context;
  const options = { sampler: { scheme: "auto" }, chains: 2, burnIn: 200, quantiles: [0.05, 0.95] };
  const run = handles.keep(
    core.openImage({ observed: observedOf(core, problem), model: problem.model, ...options }),
  );
  yield* advanceTo(context, run, 1200);
  const [low, high] = options.quantiles.map((share) => core.quantile(run, share));
  context.value = {
    low,
    high,
    mean: core.mean(run),
    coverage: core.shareInside(problem.picture.pixels, { low, high }, problem.model),
    largestRhat: Math.max(...core.rhat(run)),
    isMisfit: core.notes(run).some(({ kind }) => kind === "misfit"),
  };
}
