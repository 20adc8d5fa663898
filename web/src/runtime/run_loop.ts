import { PacedJob, type Pacing } from "./paced_job.js";
import type { Progress } from "./protocol.js";
import {
  type JobKind,
  noWork,
  type RemoteJob,
  type RequestOf,
  type SettingsOf,
  WorkerLostError,
} from "./protocol.js";

export type Status = "loading" | "running" | "paused" | "error";

export interface RunOptions<K extends JobKind> {
  /** Opens the jobs that run these settings. */
  open(settings: SettingsOf<K>): Promise<RemoteJob<K>[]>;
  /** For the job at `index`, given the jobs that have started. */
  request(index: number, jobs: PacedJob<K>[]): RequestOf<K>;
  /** Iterations per second while playing. */
  speed(): number;
  onChange(): void;
  /** These are shown, hidden and disposed of together with the run. */
  dependents?: { setVisible?(visible: boolean): void; dispose(): void }[];
}

/** The jobs of one set of settings, each at its own pace. Only the first one's snapshots are drawn. */
export interface Run<K extends JobKind> {
  readonly settings: SettingsOf<K>;
  readonly jobs: PacedJob<K>[];
  readonly lead: PacedJob<K>;
}

export const mostRestarts = 3;
export const restartNote = "A worker stopped, so the figure restarted with its settings.";

/**
 * The run behind a figure. New settings replace it only once they have opened, so settings that
 * are refused leave the last good run going.
 */
export class RunLoop<K extends JobKind> {
  /** What is on screen. */
  shown: Run<K> | undefined;
  /** Why the latest settings are not running. */
  refusal: Error | undefined;
  workerLosses = 0;
  readonly #options: RunOptions<K>;
  #wanted: SettingsOf<K> | undefined;
  #expecting = false;
  #opening = false;
  #playing = true;
  #visible = false;

  constructor(options: RunOptions<K>) {
    this.#options = options;
  }

  /** What is on screen does not belong to the latest settings. */
  get stale(): boolean {
    return this.#expecting || this.#wanted !== undefined;
  }

  /** The run on screen has enough, or has met a fault. */
  get finished(): boolean {
    const { done = false, enough = done }: Partial<Progress> = this.shown?.lead.snapshot ?? {};
    return enough || this.#fault !== undefined;
  }

  get playing(): boolean {
    return this.#playing && !this.finished;
  }

  get error(): string | undefined {
    return this.refusal?.message ?? (this.stale ? undefined : this.#fault);
  }

  get status(): Status {
    if (this.error !== undefined) return "error";
    if (!this.shown || this.stale) return "loading";
    return this.playing && this.#visible ? "running" : "paused";
  }

  get iteration(): number {
    return this.shown?.lead.snapshot.iteration ?? 0;
  }

  start(settings: SettingsOf<K>): void {
    this.workerLosses = 0;
    this.#want(settings);
  }

  /** Stands still until `start` brings settings that are still being prepared. */
  expect(): void {
    this.#expecting = true;
    this.#wanted = undefined;
    this.refusal = undefined;
    this.#options.onChange();
  }

  /** Stops, for a reason that the caller has found. */
  refuse(reason: Error): void {
    this.#clear();
    this.refusal = reason;
    this.#options.onChange();
  }

  restart(): void {
    const settings = this.#wanted ?? this.shown?.settings;
    if (settings && !this.#expecting) this.start({ ...settings });
  }

  play(): void {
    this.#playing = true;
    if (this.finished) this.restart();
    this.#resume();
  }

  pause(): void {
    this.#playing = false;
    this.#options.onChange();
  }

  step(): void {
    this.pause();
    for (const job of this.#jobs) job.advanceBy(1);
  }

  setVisible(visible: boolean): void {
    this.#visible = visible;
    this.#resume();
    for (const each of this.#options.dependents ?? []) each.setVisible?.(visible);
  }

  dispose(): void {
    this.#clear();
    for (const each of this.#options.dependents ?? []) each.dispose();
  }

  get #jobs(): PacedJob<K>[] {
    return this.shown?.jobs ?? [];
  }

  get #fault(): string | undefined {
    return this.#jobs.find(({ snapshot }) => snapshot.fault)?.snapshot.fault;
  }

  #clear(): void {
    this.#expecting = false;
    this.#wanted = undefined;
    for (const job of this.#jobs) job.close();
    this.shown = undefined;
  }

  #want(settings: SettingsOf<K>): void {
    this.#expecting = false;
    this.#wanted = settings;
    this.refusal = undefined;
    this.#resume();
  }

  #resume(): void {
    if (this.#visible && !this.#opening) void this.#openWanted();
    for (const job of this.#jobs) job.wake();
    this.#options.onChange();
  }

  /** Opens one run at a time, so a dragged slider skips the settings in between. */
  async #openWanted(): Promise<void> {
    const settings = this.#wanted;
    if (!settings) return;
    this.#opening = true;
    try {
      const run = await this.#open(settings);
      if (this.#wanted === settings) {
        this.#clear();
        this.shown = run;
      } else {
        for (const job of run.jobs) job.close();
      }
    } catch (error) {
      if (this.#wanted === settings) this.#fail(error, settings);
    }
    this.#opening = false;
    this.#resume();
  }

  async #open(settings: SettingsOf<K>): Promise<Run<K>> {
    const remote = await this.#options.open(settings);
    try {
      const firsts = await Promise.all(
        remote.map((job, i) => job.advance(noWork, this.#options.request(i, []))),
      );
      const jobs = remote.map((job, i) => new PacedJob(job, firsts[i], this.#pacing(i, settings)));
      return { settings, jobs, lead: jobs[0] };
    } catch (error) {
      for (const job of remote) job.close();
      throw error;
    }
  }

  /** A job moves only while its run is the one on screen. */
  #pacing(index: number, settings: SettingsOf<K>): Pacing<K> {
    const speed = (): number =>
      this.playing && this.#visible && !this.stale ? this.#options.speed() : 0;
    return {
      speed,
      request: () => this.#options.request(index, this.#jobs),
      onFailure: (error) => this.stale || this.#fail(error, settings),
      onSnapshot: () => {
        // The lead's snapshot includes the others' results. If it is not moving, it needs a refresh.
        const mayStand = speed() === 0 || this.#jobs.some(({ finished }) => finished);
        if (index === 0 || this.#fault) this.#options.onChange();
        else if (mayStand && !this.finished) this.shown?.lead.refresh();
      },
    };
  }

  #fail(error: unknown, settings: SettingsOf<K>): void {
    const lost = error instanceof WorkerLostError;
    if (lost && ++this.workerLosses <= mostRestarts) {
      this.#want({ ...settings });
      return;
    }
    this.#wanted = undefined;
    this.refusal = error instanceof Error ? error : new Error(String(error));
    if (lost) this.refusal = new Error(`The worker keeps stopping (${error.message}).`);
    this.#options.onChange();
  }
}
