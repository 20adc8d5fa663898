import {
  type AnySampler,
  type Core,
  type CountedMoments,
  type ImageHandle,
  openTargetLaw,
  type PlaneHandle,
  type RunHandle,
} from "../../../../../wasm/src/core.js";
import { DivergedError } from "../../../../../wasm/src/errors.js";
import type { PictureMoments, SplitTarget } from "../../../../../wasm/src/types.js";
import { momentsOf, observedOf, type Problem } from "../../../shared/problem.js";
import { advanceTo, type Steps, type TaskContext } from "../tasks/task.js";
import { burnInOf, type Goal, mostTrials, nextCheckpoint, nextStep, type Trial } from "./rules.js";

export interface Entrant {
  /** With the step at which its ladder starts. */
  sampler: AnySampler;
  /** For each trial. */
  seconds: number;
  goals: Goal[];
}

export interface Trials {
  finished: Trial[];
  current?: Trial;
}

/** `measure` gives the errors of `run`. It is called at every checkpoint, and is not timed. */
type Opened = { run: RunHandle; measure(): number[] };

function* runTrial(core: Core, { run, measure }: Opened, trial: Trial, seconds: number): Steps {
  let spent = 0;
  for (let done = 0, checkpoint = 1; spent < seconds; ) {
    // Short slices let the task be paused, and keep it from running over its time.
    const most = Math.ceil(Math.min(0.05, seconds - spent) / trial.secondsPerIteration);
    const slice = Math.min(checkpoint - done, most);
    const started = performance.now();
    core.advance(run, slice);
    spent += (performance.now() - started) / 1000;
    done += slice;
    trial.secondsPerIteration = spent / done;
    if (done === checkpoint || spent >= seconds) {
      trial.iterations.push(done);
      for (const [i, error] of measure().entries()) trial.errors[i].push(error);
      checkpoint = nextCheckpoint(checkpoint);
    }
    yield;
  }
}

function* runLadder(
  context: TaskContext<Trials, unknown>,
  { sampler, seconds, goals }: Entrant,
  open: (sampler: AnySampler) => Opened,
): Steps {
  const trials: Trials = { finished: [] };
  context.value = trials;
  let { step } = sampler;
  do {
    const errors = [...new Set(goals.map(({ measure }) => measure))].map(() => []);
    const trial: Trial = { step, iterations: [], errors, secondsPerIteration: 0, diverged: false };
    trials.current = trial;
    const opened = open({ ...sampler, step });
    try {
      yield* runTrial(context.core, opened, trial, seconds);
    } catch (error) {
      if (!(error instanceof DivergedError)) throw error;
      trial.diverged = true;
    }
    trials.finished.push(trial);
    trials.current = undefined;
    context.share = trials.finished.length / mostTrials;
    step = nextStep(trials.finished, goals);
  } while (step !== undefined);
}

/** One error: the axis-wise W₂² of the chains as they stand. */
export function* planeRace(
  context: TaskContext<Trials>,
  { target, chains, ...entrant }: Entrant & { target: SplitTarget; chains: number },
): Steps {
  const { core, handles } = context;
  const ruler = handles.keep(core.openRuler(handles.keep(openTargetLaw(core, target))));
  yield* runLadder(context, entrant, (sampler) => {
    const run: PlaneHandle = handles.keep(core.openPlane({ target, sampler, chains }));
    return { run, measure: () => [core.measure(ruler, "axes", core.positions(run))] };
  });
}

/** The rms error of the mean, and that of the variance as a share of the rms variance. */
function errorsOf(core: Core, { mean, variance }: PictureMoments, exact: PictureMoments): number[] {
  const size = core.summedSquaredError(exact.variance, new Float32Array(variance.length));
  return [
    Math.sqrt(core.summedSquaredError(mean, exact.mean) / mean.length),
    Math.sqrt(core.summedSquaredError(variance, exact.variance) / size),
  ];
}

/** The result must be called at every checkpoint, since it keeps the moments at which burn-ins end. */
function errorsAfterBurnIn(core: Core, run: ImageHandle, exact: PictureMoments): () => number[] {
  let earlier: CountedMoments[] = [];
  return () => {
    const all = { ...momentsOf(core, run), samples: core.iteration(run) };
    const burnIn = burnInOf(all.samples);
    earlier = [...earlier.filter(({ samples }) => samples >= burnIn), all];
    return errorsOf(core, burnIn > 0 ? core.laterMoments(earlier[0], all) : all, exact);
  };
}

/** `noise` holds its own two errors. */
export type Reference = PictureMoments & { noise: number[] };

export function* raceReference(
  context: TaskContext<Reference>,
  { problem, samples }: { problem: Problem; samples: number },
): Steps {
  const { core, handles } = context;
  const burnIn = 1000;
  const options = { observed: observedOf(core, problem), model: problem.model, burnIn };
  // With the entrants' seed, it would share its noise with the entrant of the same scheme.
  const run = handles.keep(core.openImage({ ...options, sampler: { scheme: "gibbs" }, seed: 2 }));
  yield* advanceTo(context, run, burnIn + Math.ceil(samples / 2), burnIn + samples);
  const half = momentsOf(core, run);
  yield* advanceTo(context, run, burnIn + samples);
  const whole = momentsOf(core, run);
  // The first half lies as far from the whole run as that lies from the truth.
  context.value = { ...whole, noise: errorsOf(core, half, whole) };
}

/** Two errors, against the task's input: of the mean and of the variance, after the burn-in. */
export function* imageRace(
  context: TaskContext<Trials, Reference>,
  { problem, ...entrant }: Entrant & { problem: Problem },
): Steps {
  const { core, handles } = context;
  yield "input";
  const exact = context.input;
  if (!exact) throw new Error("The race has no reference.");
  const observed = observedOf(core, problem);
  yield* runLadder(context, entrant, (sampler) => {
    const run: ImageHandle = handles.keep(
      core.openImage({ observed, model: problem.model, sampler }),
    );
    return { run, measure: errorsAfterBurnIn(core, run, exact) };
  });
}

/** The same two errors of one sampler, over a given number of iterations. */
export function* imageErrors(
  context: TaskContext<Pick<Trial, "iterations" | "errors">, Reference>,
  { problem, sampler, iterations }: { problem: Problem; sampler: AnySampler; iterations: number },
): Steps {
  const { core, handles } = context;
  yield "input";
  if (!context.input) throw new Error("There is no reference.");
  const run = handles.keep(
    core.openImage({ observed: observedOf(core, problem), model: problem.model, sampler }),
  );
  const measure = errorsAfterBurnIn(core, run, context.input);
  const curves: Pick<Trial, "iterations" | "errors"> = { iterations: [], errors: [[], []] };
  context.value = curves;
  for (let checkpoint = 1; checkpoint <= iterations; checkpoint = nextCheckpoint(checkpoint)) {
    yield* advanceTo(context, run, checkpoint, iterations);
    curves.iterations.push(checkpoint);
    for (const [i, error] of measure().entries()) curves.errors[i].push(error);
  }
}
