import { cores, openJobs } from "../../runtime/pool.js";
import type { Plan, PlannedTask } from "./study.js";

const batch = { iterations: 1e9, milliseconds: 90 };

/** Runs a study's tasks once, spread over the cores. */
export class TaskQueue {
  readonly faults: string[] = [];
  readonly #plan: Plan;
  readonly #onChange: () => void;
  readonly #finished = new Map<PlannedTask, Promise<void>>();
  readonly #cancellation = new AbortController();
  /** While this is set, tasks wait between batches. */
  #hold: { until: Promise<void>; release(): void } | undefined;
  #seconds = 0;
  #lastTick = performance.now();

  constructor(plan: Plan, onChange: () => void) {
    this.#plan = plan;
    this.#onChange = onChange;
  }

  get share(): number {
    const total = (of: (task: PlannedTask) => number): number =>
      this.#plan.tasks.reduce((sum, task) => sum + of(task), 0);
    return total(({ cost, share }) => cost * share) / total(({ cost }) => cost);
  }

  /** Time spent running. */
  get seconds(): number {
    return this.#seconds;
  }

  get #cancelled(): boolean {
    return this.#cancellation.signal.aborted;
  }

  async run(oneAtATime: boolean): Promise<void> {
    const queue = [...this.#plan.tasks];
    const runInTurn = async (): Promise<void> => {
      for (let task = queue.shift(); task && !this.#cancelled; task = queue.shift()) {
        const finished = this.#runTask(task);
        this.#finished.set(task, finished);
        await finished;
      }
    };
    try {
      await Promise.all(Array.from({ length: oneAtATime ? 1 : cores }, runInTurn));
    } catch (error) {
      // A cancelled task's worker may be ended under it.
      if (!this.#cancelled) throw error;
    } finally {
      this.cancel();
    }
  }

  setHeld(held: boolean): void {
    if (held === (this.#hold !== undefined)) return;
    this.#lastTick = performance.now();
    this.#hold?.release();
    this.#hold = undefined;
    if (!held) return;
    let release = (): void => undefined;
    const until = new Promise<void>((resolve) => {
      release = resolve;
    });
    this.#hold = { until, release };
  }

  cancel(): void {
    this.#cancellation.abort();
    this.setHeld(false);
  }

  async #runTask(task: PlannedTask): Promise<void> {
    const [job] = await openJobs("task", [{ name: task.name, settings: task.settings }], {
      signal: this.#cancellation.signal,
      mostWorkers: cores,
    });
    try {
      let input: unknown;
      for (let done = false; !done && !this.#cancelled; ) {
        const snapshot = await job.advance(batch, input);
        if (this.#cancelled) return;
        done = snapshot.done;
        task.value = snapshot.value;
        task.share = done ? 1 : Math.min(snapshot.share, 0.999);
        if (snapshot.fault) this.faults.push(snapshot.fault);
        this.#tick();
        if (snapshot.wantsInput && task.input) await this.#finished.get(task.input);
        input = snapshot.wantsInput ? task.input?.value : undefined;
        if (this.#hold) await this.#hold.until;
      }
    } finally {
      job.close();
    }
  }

  #tick(): void {
    const now = performance.now();
    this.#seconds += (now - this.#lastTick) / 1000;
    this.#lastTick = now;
    this.#onChange();
  }
}
