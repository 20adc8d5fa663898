import { compileCore } from "../wasm/src/compile.js";
import { instantiateCore } from "../wasm/src/instantiate.js";
import { checkFigure } from "../web/src/figure/schema.js";
import { studies } from "../web/src/studies/index.js";
import { type Panel, planOf } from "../web/src/studies/study.js";
import type { ArgumentsOf, ResultOf, TaskName } from "../web/src/tasks/index.js";
import { Owner } from "../web/src/worker/owner.js";
import { TaskJob } from "../web/src/worker/task_job.js";

// The page's tasks and studies without a page. It has to be bundled: see `importBundled`.

export const core = await instantiateCore(await compileCore());
const wholeTask = { iterations: 1e9, milliseconds: Infinity };

/** A fault is a chain's divergence. It ends its task, which then has only part of a result. */
function refuseFault(fault: string): void {
  throw new Error(fault);
}

export function runTask<Name extends TaskName>(
  name: Name,
  settings: ArgumentsOf<Name>,
  input?: unknown,
  onFault = refuseFault,
): NonNullable<ResultOf<Name>> {
  const owner = new Owner();
  try {
    const job = new TaskJob(core, owner, { name, settings });
    for (;;) {
      const { done, value, fault } = job.advance(wholeTask, input);
      if (fault !== undefined) onFault(fault);
      if (done) return value as NonNullable<ResultOf<Name>>;
    }
  } finally {
    owner.free();
  }
}

export function runStudy(study: string, settings: object = {}, onFault = refuseFault): Panel[] {
  const figure = checkFigure({ view: "study", study, settings });
  if (figure.view !== "study") throw new Error(`"${study}" is not a study.`);
  const { slots, panels } = planOf(studies[figure.study], figure.settings);
  for (const slot of slots) {
    slot.value = runTask(slot.name, slot.settings as never, slot.input?.value, onFault);
    slot.share = 1;
  }
  return panels();
}
