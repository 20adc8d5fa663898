import type { AnySampler } from "../../../../../wasm/src/core.js";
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
