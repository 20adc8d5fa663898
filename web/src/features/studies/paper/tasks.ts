import type { AnySampler, RunHandle } from "../../../../../wasm/src/core.js";
import type { SplitTarget } from "../../../../../wasm/src/types.js";
import { observedOf, type Problem } from "../../../shared/problem.js";
import type { Steps, TaskContext } from "../tasks/task.js";

export type Subject = { target: SplitTarget } | { problem: Problem };

/** Seconds per 1,000 iterations, of 10,000 chains on the plane or of one image. */
export function* timing(
  context: TaskContext<number>,
  { subject, sampler, iterations }: { subject: Subject; sampler: AnySampler; iterations: number },
): Steps {
  const { core, handles } = context;
  const run: RunHandle = handles.keep(
    "target" in subject
      ? core.openPlane({ target: subject.target, sampler })
      : core.openImage({
          observed: observedOf(core, subject.problem),
          model: subject.problem.model,
          sampler,
        }),
  );
  // The first fifth warms up the compiler and the prox.
  const slices = 25;
  const slice = Math.ceil(iterations / 20);
  let milliseconds = 0;
  for (let done = 0; done < slices; done++) {
    const started = performance.now();
    core.advance(run, slice);
    if (done >= 5) milliseconds += performance.now() - started;
    context.share = done / slices;
    yield;
  }
  context.value = milliseconds / (20 * slice);
}
