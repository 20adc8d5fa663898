import type { Core, RunHandle } from "../../../../../wasm/src/core.js";
import type { Handles } from "../../../runtime/handles.js";

// A task is one computation of a study. It is a generator, so that it can be paused, cancelled and
// watched at every `yield`.

export interface TaskContext<Result, Input = never> {
  core: Core;
  handles: Handles;
  /** How far the task has come, from 0 to 1. */
  share: number;
  /** The result so far. */
  value?: Result;
  /** Another task's result. `yield "input"` waits for it. */
  input?: Input;
}

export type Steps = Generator<undefined | "input", void>;

/** Advances a run to `iteration` in slices of some milliseconds. `total` is the task's last one. */
export function* advanceTo(
  context: TaskContext<unknown, unknown>,
  run: RunHandle,
  iteration: number,
  total = iteration,
): Steps {
  const { core } = context;
  for (let slice = 4, at = core.iteration(run); at < iteration; at = core.iteration(run)) {
    const started = performance.now();
    core.advance(run, Math.min(slice, iteration - at));
    if (performance.now() - started < 5) slice *= 2;
    context.share = core.iteration(run) / total;
    yield;
  }
}

/** Whole numbers from 1 to `last`, evenly spaced in the logarithm. */
export function logSpaced(last: number, count: number): number[] {
  return [...new Set(evenlySpaced(0, 1, count).map((part) => Math.round(last ** part)))];
}

export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));
}
