import { type AnySampler, openTargetLaw, type RunHandle } from "../../../wasm/src/core.js";
import type { PictureMoments, SplitTarget } from "../../../wasm/src/types.js";
import { observedOf, type Problem } from "../worker/problem.js";
import type { Steps, TaskContext } from "./task.js";

/** The error after so many seconds of sampling. Measuring it is not counted. */
export interface Lap {
  seconds: number[];
  errors: number[];
}

interface Entry {
  sampler: AnySampler;
  seconds: number;
}

/** `measure` returns undefined while there is nothing to measure. */
function* race(
  context: TaskContext<Lap, unknown>,
  run: RunHandle,
  seconds: number,
  measure: () => number | undefined,
): Steps {
  const { core } = context;
  const lap: Lap = { seconds: [], errors: [] };
  context.value = lap;
  let spent = 0;
  for (let due = 0; spent < seconds; ) {
    // Each slice adds a sixth to the run, or a twentieth of a second if that is less.
    const slice = Math.ceil(core.iteration(run) * Math.min(1 / 6, 0.05 / spent)) || 1;
    const started = performance.now();
    core.advance(run, slice);
    spent += (performance.now() - started) / 1000;
    const error = spent > due || spent >= seconds ? measure() : undefined;
    if (error !== undefined) {
      lap.seconds.push(spent);
      lap.errors.push(error);
      due = 1.15 * spent;
    }
    context.share = spent / seconds;
    yield;
  }
}

/** The axis-wise W₂² of 10,000 chains. */
export function* planeRace(
  context: TaskContext<Lap>,
  { target, sampler, seconds }: Entry & { target: SplitTarget },
): Steps {
  const { core, owner } = context;
  const ruler = owner.keep(core.openRuler(owner.keep(openTargetLaw(core, target))));
  const run = owner.keep(core.openPlane({ target, sampler }));
  yield* race(context, run, seconds, () => core.measure(ruler, "axes", core.positions(run)));
}

/** The root mean square error of the posterior mean, against the task's input. */
export function* imageRace(
  context: TaskContext<Lap, PictureMoments>,
  { problem, sampler, seconds, burnIn }: Entry & { problem: Problem; burnIn: number },
): Steps {
  const { core, owner } = context;
  yield "input";
  const exact = context.input?.mean ?? [];
  const run = owner.keep(
    core.openImage({ observed: observedOf(core, problem), model: problem.model, sampler, burnIn }),
  );
  yield* race(context, run, seconds, () =>
    core.iteration(run) > burnIn
      ? Math.sqrt(core.summedSquaredError(core.mean(run), exact) / exact.length)
      : undefined,
  );
}
