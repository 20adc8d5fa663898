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
  /** Opens the jobs that run these settings. `signal` tells when they are no longer wanted. */
  open(settings: SettingsOf<K>, signal: AbortSignal): Promise<RemoteJob<K>[]>;
  /** For the job at `index`, given the jobs that have started. */
  request(index: number, jobs: PacedJob<K>[]): RequestOf<K>;
  /** Iterations per second while playing. */
  speed(): number;
  onChange(): void;
  /** Words a refusal for the reader. By default its own message is shown. */
  explain?(reason: Error): string;
  /** These are shown, hidden and disposed of together with the run. */
  dependents?: { setVisible?(visible: boolean): void; dispose(): void }[];
}

/** The jobs of one set of settings, each at its own pace. Only the first one's snapshots are drawn. */
export interface Run<K extends JobKind> {
  readonly settings: SettingsOf<K>;
  readonly jobs: PacedJob<K>[];
  readonly lead: PacedJob<K>;
}

/** What has become of the latest settings. */
type Latest<Settings> =
  | { stage: "none" }
  /** They are still being prepared. */
  | { stage: "expected" }
  /** `reason` is why the same settings were refused before, if they were. */
  | { stage: "opening"; settings: Settings; reason?: Error }
  | { stage: "shown"; settings: Settings }
  /** Without settings, there is nothing to try again. */
  | { stage: "refused"; settings?: Settings; reason: Error };

export const mostRestarts = 3;
export const restartNote = "A worker stopped, so the figure restarted with its settings.";

/**
 * The run behind a figure. New settings replace it only once they have opened, so settings that
 * are refused leave the last good run going.
 */
export class RunLoop<K extends JobKind> {
  /** What is on screen. */
  shown: Run<K> | undefined;
  workerLosses = 0;
  readonly #options: RunOptions<K>;
  #latest: Latest<SettingsOf<K>> = { stage: "none" };
  /** Set while a run is opening. */
  #opening: AbortController | undefined;
  #playing = true;
  #visible = false;

  constructor(options: RunOptions<K>) {
    this.#options = options;
  }

  /** The run on screen, if it belongs to the latest settings. */
  get current(): Run<K> | undefined {
    return this.#latest.stage === "shown" ? this.shown : undefined;
  }

  /** The latest settings are on their way. */
  get loading(): boolean {
    return this.#latest.stage === "expected" || this.#latest.stage === "opening";
  }

  /** Why the latest settings are not running. */
  get refusal(): Error | undefined {
    return "reason" in this.#latest ? this.#latest.reason : undefined;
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
    if (this.current) return this.#fault ?? this.current.lead.snapshot.refusal;
    const { refusal } = this;
    return refusal && (this.#options.explain?.(refusal) ?? refusal.message);
  }

  get status(): Status {
    if (this.error !== undefined) return "error";
    if (!this.current) return "loading";
    return this.playing && this.#visible ? "running" : "paused";
  }

  get iteration(): number {
    return this.shown?.lead.snapshot.iteration ?? 0;
  }

  start(settings: SettingsOf<K>): void {
    this.workerLosses = 0;
    this.#moveTo({ stage: "opening", settings });
  }

  /** Stands still until `start` brings settings that are still being prepared. */
  expect(): void {
    this.#moveTo({ stage: "expected" });
  }

  /** Stops, for a reason that the caller has found. */
  refuse(reason: Error): void {
    this.#closeShown();
    this.#moveTo({ stage: "refused", reason });
  }

  /** Settings that were refused are tried again, and stay refused until they have opened. */
  restart(): void {
    const settings = "settings" in this.#latest && this.#latest.settings;
    if (!settings) return;
    this.workerLosses = 0;
    this.#moveTo({ stage: "opening", settings: { ...settings }, reason: this.refusal });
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
    this.#latest = { stage: "none" };
    this.#opening?.abort();
    this.#closeShown();
    for (const each of this.#options.dependents ?? []) each.dispose();
  }

  get #jobs(): PacedJob<K>[] {
    return this.shown?.jobs ?? [];
  }

  get #fault(): string | undefined {
    return this.#jobs.find(({ snapshot }) => snapshot.fault)?.snapshot.fault;
  }

  #closeShown(): void {
    for (const job of this.#jobs) job.close();
    this.shown = undefined;
  }

  #moveTo(latest: Latest<SettingsOf<K>>): void {
    this.#latest = latest;
    this.#opening?.abort();
    this.#resume();
  }

  #resume(): void {
    if (this.#visible && !this.#opening) void this.#openLatest();
    for (const job of this.#jobs) job.wake();
    this.#options.onChange();
  }

  /** Opens one run at a time, so a dragged slider skips the settings in between. */
  async #openLatest(): Promise<void> {
    if (this.#latest.stage !== "opening") return;
    const { settings } = this.#latest;
    this.#opening = new AbortController();
    const { signal } = this.#opening;
    try {
      const run = await this.#open(settings, signal);
      if (signal.aborted) {
        for (const job of run.jobs) job.close();
      } else {
        this.#closeShown();
        this.shown = run;
        this.#latest = { stage: "shown", settings };
      }
    } catch (error) {
      if (!signal.aborted) this.#latest = this.#afterFailure(error, settings);
    }
    this.#opening = undefined;
    this.#resume();
  }

  async #open(settings: SettingsOf<K>, signal: AbortSignal): Promise<Run<K>> {
    const remote = await this.#options.open(settings, signal);
    try {
      signal.throwIfAborted();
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
      this.playing && this.#visible && !this.loading ? this.#options.speed() : 0;
    return {
      speed,
      request: () => this.#options.request(index, this.#jobs),
      onFailure: (error) => {
        if (this.current) this.#moveTo(this.#afterFailure(error, settings));
      },
      onSnapshot: () => {
        // The lead's snapshot includes the others' results. If it is not moving, it needs a refresh.
        const mayStand = speed() === 0 || this.#jobs.some(({ finished }) => finished);
        if (index === 0 || this.#fault) this.#options.onChange();
        else if (mayStand && !this.finished) this.shown?.lead.refresh();
      },
    };
  }

  #afterFailure(error: unknown, settings: SettingsOf<K>): Latest<SettingsOf<K>> {
    if (!(error instanceof WorkerLostError)) {
      const reason = error instanceof Error ? error : new Error(String(error));
      return { stage: "refused", settings, reason };
    }
    if (++this.workerLosses <= mostRestarts) return { stage: "opening", settings: { ...settings } };
    const reason = new Error(`The worker keeps stopping (${error.message}).`);
    return { stage: "refused", settings, reason };
  }
}
