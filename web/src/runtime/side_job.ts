import type { PacedJob } from "./paced_job.js";
import { openJobs } from "./pool.js";
import type { JobKind, RequestOf, SettingsOf } from "./protocol.js";
import { RunLoop, type RunOptions } from "./run_loop.js";

/** One job that runs to its end beside a figure's run, even while that is paused. */
export class SideJob<K extends JobKind> {
  readonly #loop: RunLoop<K>;
  #inputs: unknown[] | undefined;

  constructor(
    kind: K,
    request: () => RequestOf<K>,
    listener: Pick<RunOptions<K>, "onChange" | "explain">,
  ) {
    this.#loop = new RunLoop<K>({
      open: (settings, signal) => openJobs(kind, [settings], { signal }),
      speed: () => Infinity,
      request,
      ...listener,
    });
  }

  /** Undefined until it has opened. */
  get job(): PacedJob<K> | undefined {
    return this.#loop.shown?.lead;
  }

  get error(): string | undefined {
    return this.#loop.error;
  }

  /** Starts again if one of `inputs` has changed. Then, or without settings, the last job is dropped. */
  ask(settings: SettingsOf<K> | undefined | false, ...inputs: unknown[]): void {
    if (settings && this.#inputs?.every((input, i) => input === inputs[i])) return;
    this.dispose();
    if (!settings) return;
    this.#inputs = inputs;
    this.#loop.start(settings);
  }

  setVisible(visible: boolean): void {
    this.#loop.setVisible(visible);
  }

  dispose(): void {
    this.#inputs = undefined;
    this.#loop.dispose();
  }
}
