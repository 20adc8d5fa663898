import type { Plan, Slot } from "../studies/study.js";
import { cores, openJobs } from "./pool.js";

const batch = { iterations: 1e9, milliseconds: 90 };

/** One go at a study's plan, with its tasks spread over the cores. */
export class Attempt {
  readonly faults: string[] = [];
  readonly #plan: Plan;
  readonly #onChange: () => void;
  readonly #finished = new Map<Slot, Promise<void>>();
  #cancelled = false;
  /** While this is set, tasks wait between batches. */
  #hold: { until: Promise<void>; release(): void } | undefined;
  #seconds = 0;
  #lastTick = performance.now();

  constructor(plan: Plan, onChange: () => void) {
    this.#plan = plan;
    this.#onChange = onChange;
  }

  get share(): number {
    const total = (of: (slot: Slot) => number): number =>
      this.#plan.slots.reduce((sum, slot) => sum + of(slot), 0);
    return total(({ cost, share }) => cost * share) / total(({ cost }) => cost);
  }

  /** Time spent running. */
  get seconds(): number {
    return this.#seconds;
  }

  async run(oneAtATime: boolean): Promise<void> {
    const queue = [...this.#plan.slots];
    const lane = async (): Promise<void> => {
      for (let slot = queue.shift(); slot && !this.#cancelled; slot = queue.shift()) {
        const finished = this.#runTask(slot);
        this.#finished.set(slot, finished);
        await finished;
      }
    };
    try {
      await Promise.all(Array.from({ length: oneAtATime ? 1 : cores }, lane));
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
    this.#cancelled = true;
    this.setHeld(false);
  }

  async #runTask(slot: Slot): Promise<void> {
    const [job] = await openJobs("task", [{ name: slot.name, settings: slot.settings }], cores);
    try {
      let input: unknown;
      for (let done = false; !done && !this.#cancelled; ) {
        const snapshot = await job.advance(batch, input);
        if (this.#cancelled) return;
        done = snapshot.done;
        slot.value = snapshot.value;
        slot.share = done ? 1 : Math.min(snapshot.share, 0.999);
        if (snapshot.fault) this.faults.push(snapshot.fault);
        this.#tick();
        if (snapshot.wantsInput && slot.input) await this.#finished.get(slot.input);
        input = snapshot.wantsInput ? slot.input?.value : undefined;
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
