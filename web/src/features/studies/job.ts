import type { Core } from "../../../../wasm/src/core.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import { type TaskName, tasks } from "./tasks/index.js";
import type { Steps, TaskContext } from "./tasks/task.js";

export interface TaskSettings {
  name: TaskName;
  settings: unknown;
}

export interface TaskSnapshot extends Progress {
  share: number;
  value: unknown;
  /** The next request must bring the task's input. */
  wantsInput: boolean;
}

/** Runs one task of a study. */
export class TaskJob implements Job<undefined, unknown, TaskSnapshot> {
  readonly scene = undefined;
  readonly #context: TaskContext<unknown, unknown>;
  readonly #steps: Steps;

  constructor(core: Core, handles: Handles, { name, settings }: TaskSettings) {
    this.#context = { core, handles, share: 0 };
    this.#steps = tasks[name](this.#context as never, settings as never);
  }

  advance(batch: Batch, input: unknown): TaskSnapshot {
    const context = this.#context;
    context.input ??= input;
    let done = false;
    let wantsInput = false;
    const fault = workThrough(batch, () => {
      const step = this.#steps.next();
      done = step.done ?? false;
      wantsInput = step.value === "input";
      return done || wantsInput ? 0 : 1;
    });
    const finished = done || fault !== undefined;
    const share = finished ? 1 : context.share;
    return { iteration: 0, done: finished, fault, share, value: context.value, wantsInput };
  }
}
