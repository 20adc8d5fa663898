import {
  type AnySampler,
  type Bins,
  openTargetLaw,
  withHandle,
} from "../../../../../wasm/src/core.js";
import type { Point, SplitTarget, Target } from "../../../../../wasm/src/types.js";
import { potentialOn } from "../../../shared/line/scene.js";
import { observedOf, type Problem } from "../../../shared/problem.js";
import { advanceTo, type Steps, type TaskContext } from "../tasks/task.js";

interface Chains<T = SplitTarget> {
  target: T;
  sampler: AnySampler;
  chains: number;
}

export function* noiselessSteps(
  context: TaskContext<number[]>,
  { target, sampler, from }: { target: SplitTarget; sampler: AnySampler; from: number[] },
): Steps {
  context.value = from.map((t) => context.core.noiselessStep(target, sampler, t));
  yield;
}

export interface Coupling {
  /** The x of the first pair, from iteration 0 on. */
  paths: number[][];
  meanSquaredGap: number[];
  diffusionBound: number[];
  implicitBound: number[];
}

/** Two sets of chains with one seed, and so with the same noise. */
export function* coupling(
  context: TaskContext<Coupling>,
  { starts, iterations, ...settings }: Chains & { starts: Point[]; iterations: number },
): Steps {
  const { core, handles } = context;
  const runs = starts.map((start) => handles.keep(core.openPlane({ ...settings, start })));
  const result: Coupling = {
    paths: [[], []],
    meanSquaredGap: [],
    diffusionBound: [],
    implicitBound: [],
  };
  const step = settings.sampler.step ?? 0;
  for (let k = 0; k <= iterations; k++) {
    const [a, b] = runs.map((run) => core.positions(run));
    result.paths[0].push(a.x[0]);
    result.paths[1].push(b.x[0]);
    const gap = core.summedSquaredError(a.x, b.x) + core.summedSquaredError(a.y, b.y);
    result.meanSquaredGap.push(gap / settings.chains);
    result.diffusionBound.push(result.meanSquaredGap[0] * core.diffusionContraction(k * step));
    result.implicitBound.push(result.meanSquaredGap[0] * core.implicitContraction(step, k));
    for (const run of runs) core.advance(run, 1);
    yield;
  }
  context.value = result;
}

/** E‖X‖² at each iteration from 0 on. It ends early if the chains diverge. */
export function* squaredNorms(
  context: TaskContext<number[]>,
  { iterations, ...settings }: Chains & { start: Point; iterations: number },
): Steps {
  const { core, handles } = context;
  const run = handles.keep(core.openPlane(settings));
  const origin = new Float32Array(settings.chains);
  context.value = [];
  for (let k = 0; k <= iterations; k++) {
    core.advance(run, k > 0 ? 1 : 0);
    const { x, y } = core.positions(run);
    context.value.push(
      (core.summedSquaredError(x, origin) + core.summedSquaredError(y, origin)) / settings.chains,
    );
    yield;
  }
}

export function* driftBounds(
  context: TaskContext<number[]>,
  { weight, at }: { weight: number; at: number[] },
): Steps {
  context.value = at.map((squaredNorm) => context.core.driftBound(weight, squaredNorm));
  yield;
}

/** The share of the chains in each bin of x, at each of these iterations. */
export function* histograms(
  context: TaskContext<Float64Array[]>,
  {
    bins,
    iterations,
    ...settings
  }: Chains<Target> & { start?: Point; bins: Bins; iterations: number[] },
): Steps {
  const { core, handles } = context;
  const run = handles.keep(core.openPlane(settings));
  context.value = [];
  for (const iteration of iterations) {
    yield* advanceTo(context, run, iteration, iterations[iterations.length - 1]);
    context.value.push(core.histogram(core.positions(run).x, bins));
  }
}

/** The exact mass of x in each bin: the target's, or a sampler's in the limit. */
export function* marginal(
  context: TaskContext<Float64Array>,
  { target, sampler, bins }: { target: Target; sampler?: AnySampler; bins: Bins },
): Steps {
  const { core, handles } = context;
  const law =
    "formula" in target ? openTargetLaw(core, target) : core.openSplitLaw(target, sampler);
  context.value = core.lawMarginal(handles.keep(law), 0, bins);
  yield;
}

/** U along x, in the middle of each bin. */
export function* potential(
  context: TaskContext<Float64Array>,
  { target, bins }: { target: Target; bins: Bins },
): Steps {
  context.value = potentialOn(context.core, target, bins, { low: -1, high: 1, count: 1 });
  yield;
}

/** The total variation distance of x from the target's, in each sampler's limit. */
export function* variations(
  context: TaskContext<number[]>,
  { target, samplers }: { target: SplitTarget; samplers: AnySampler[] },
): Steps {
  const { core, handles } = context;
  const truth = handles.keep(openTargetLaw(core, target));
  context.value = [];
  for (const sampler of samplers) {
    context.value.push(
      withHandle(core.openSplitLaw(target, sampler), (law) => core.marginalVariation(law, truth)),
    );
    yield;
  }
}

export interface RunningMeans {
  targetMean: number;
  limitMean: number;
  /** The running means of the first few chains. */
  examples: number[][];
  /** Mean squared errors over all the chains. */
  toTarget: number[];
  toLimit: number[];
}

/** Each chain's mean of x over its first n iterations, for each n in `counts`. */
export function* runningMeans(
  context: TaskContext<RunningMeans>,
  { counts, ...settings }: Chains & { counts: number[] },
): Steps {
  const { core, handles } = context;
  const { target, sampler, chains } = settings;
  const [targetMean, limitMean] = [undefined, sampler].map(
    (which) => withHandle(core.openSplitLaw(target, which), core.describeLaw).mean[0],
  );
  const run = handles.keep(core.openPlane({ ...settings, start: [0, 0] }));
  const averages = handles.keep(core.openAverages(chains));
  const result: RunningMeans = {
    targetMean,
    limitMean,
    examples: [[], [], [], []],
    toTarget: [],
    toLimit: [],
  };
  context.value = result;
  for (const count of counts) {
    const means = core.averageOver(run, averages, count - core.iteration(run));
    const errorFrom = (value: number): number =>
      core.summedSquaredError(
        means,
        means.map(() => value),
      ) / chains;
    for (const [chain, example] of result.examples.entries()) example.push(means[chain]);
    result.toTarget.push(errorFrom(targetMean));
    result.toLimit.push(errorFrom(limitMean));
    context.share = count / counts[counts.length - 1];
    yield;
  }
}

/** The share of proposals accepted in the second half of a run. */
export function* acceptance(
  context: TaskContext<number>,
  { problem, sampler, iterations }: { problem: Problem; sampler: AnySampler; iterations: number },
): Steps {
  const { core, handles } = context;
  const run = handles.keep(
    core.openImage({ observed: observedOf(core, problem), model: problem.model, sampler }),
  );
  yield* advanceTo(context, run, iterations / 2, iterations);
  const atHalf = core.acceptance(run) ?? 1;
  yield* advanceTo(context, run, iterations);
  context.value = 2 * (core.acceptance(run) ?? 1) - atHalf;
}
