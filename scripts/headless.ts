import { compileCore } from "../wasm/src/compile.js";
import { instantiateCore } from "../wasm/src/instantiate.js";
import type { Picture } from "../wasm/src/types.js";
import { PlaneJob } from "../web/src/features/plane/job/job.js";
import type { PlaneSnapshot } from "../web/src/features/plane/job/messages.js";
import { checkPlane } from "../web/src/features/plane/settings.js";
import { needsTraces, type Shown } from "../web/src/features/plane/shown.js";
import { studies } from "../web/src/features/studies/index.js";
import { TaskJob } from "../web/src/features/studies/job.js";
import {
  type LessonScene,
  LineJob,
  type LineSnapshot,
} from "../web/src/features/studies/live/line_job.js";
import type { Live, LiveLine } from "../web/src/features/studies/live/live.js";
import {
  PicturesJob,
  type PicturesSnapshot,
} from "../web/src/features/studies/live/pictures_job.js";
import { checkStudy } from "../web/src/features/studies/settings.js";
import { type Panel, planOf } from "../web/src/features/studies/study.js";
import type { ArgumentsOf, ResultOf, TaskName } from "../web/src/features/studies/tasks/index.js";
import { Handles } from "../web/src/runtime/handles.js";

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
  const handles = new Handles();
  try {
    const job = new TaskJob(core, handles, { name, settings });
    for (;;) {
      const { done, value, fault } = job.advance(wholeTask, input);
      if (fault !== undefined) onFault(fault);
      if (done) return value as NonNullable<ResultOf<Name>>;
    }
  } finally {
    handles.free();
  }
}

/** `known` keeps the results of tasks from one call to the next. */
export function runStudy(
  study: string,
  settings: object = {},
  onFault = refuseFault,
  known = new Map<string, unknown>(),
): Panel[] {
  const figure = checkStudy({ view: "study", study, settings });
  const { tasks, panels } = planOf(studies[figure.study], figure.settings);
  for (const task of tasks) {
    const key = JSON.stringify([task.name, task.settings, task.input?.settings]);
    task.value =
      known.get(key) ?? runTask(task.name, task.settings as never, task.input?.value, onFault);
    known.set(key, task.value);
    task.share = 1;
  }
  return panels();
}

export type LiveResult =
  | { kind: "line"; live: LiveLine; scene: LessonScene; snapshot: LineSnapshot }
  | { kind: "pictures"; scene: Picture; snapshot: PicturesSnapshot };

/** A study's moving chains after so many iterations, or at their end. */
export function runLive(
  study: string,
  settings: object = {},
  iterations = (live: Live) => live.length,
): LiveResult {
  const figure = checkStudy({ view: "study", study, settings });
  const live = studies[figure.study].live?.(figure.settings);
  if (!live) throw new Error(`${study} has no moving chains.`);
  const batch = { ...wholeTask, iterations: iterations(live) };
  const handles = new Handles();
  try {
    if (live.kind === "pictures") {
      const job = new PicturesJob(core, handles, live);
      return { kind: live.kind, scene: job.scene, snapshot: job.advance(batch) };
    }
    const job = new LineJob(core, handles, live);
    return { kind: live.kind, live, scene: job.scene, snapshot: job.advance(batch) };
  } finally {
    handles.free();
  }
}

/** A figure of the plane after so many iterations. */
export function runPlane(settings: object, iterations: number): Shown {
  const figure = checkPlane({ view: "plane", ...settings });
  const handles = new Handles();
  try {
    const job = new PlaneJob(core, handles, { figure });
    const snapshot = job.advance({ ...wholeTask, iterations }, { diagnose: needsTraces(figure) });
    return { figure, scene: job.scene, snapshot: snapshot as PlaneSnapshot };
  } finally {
    handles.free();
  }
}
