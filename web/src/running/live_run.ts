import type { JobKind, RequestOf, SettingsOf } from "../worker/protocol.js";
import { Driver } from "./driver.js";
import { WorkerLostError } from "./line.js";
import { openJob } from "./pool.js";

export type Status = "loading" | "running" | "paused" | "error";

export interface RunOwner<K extends JobKind> {
  /** Iterations per second while playing. */
  speed(): number;
  request(): RequestOf<K>;
  onChange(): void;
}

type Companion = Pick<LiveRun<JobKind>, "setVisible" | "dispose">;

export const mostRevivals = 3;
export const revivalNote = "A worker stopped, so the figure restarted with its settings.";

/**
 * The run behind a figure. New settings replace it only once they have opened, so settings that
 * are refused leave the last good run going.
 */
export class LiveRun<K extends JobKind> {
  /** What is on screen. */
  shown: { settings: SettingsOf<K>; driver: Driver<K> } | undefined;
  /** Why the latest settings are not running. */
  refusal: Error | undefined;
  revivals = 0;
  readonly #kind: K;
  readonly #owner: RunOwner<K>;
  readonly #companion: Companion | undefined;
  #wanted: SettingsOf<K> | undefined;
  #opening = false;
  #playing = true;
  #visible = false;

  /** A companion is shown, hidden and disposed of together with this run. */
  constructor(kind: K, owner: RunOwner<K>, companion?: Companion) {
    this.#companion = companion;
    this.#kind = kind;
    this.#owner = owner;
  }

  /** What is on screen does not belong to the latest settings. */
  get stale(): boolean {
    return this.#wanted !== undefined;
  }

  get playing(): boolean {
    return this.#playing && !this.shown?.driver.finished;
  }

  get error(): string | undefined {
    return this.refusal?.message ?? (this.stale ? undefined : this.shown?.driver.snapshot.fault);
  }

  get status(): Status {
    if (this.error !== undefined) return "error";
    if (!this.shown || this.stale) return "loading";
    return this.playing && this.#visible ? "running" : "paused";
  }

  get iteration(): number {
    return this.shown?.driver.snapshot.iteration ?? 0;
  }

  start(settings: SettingsOf<K>): void {
    this.revivals = 0;
    this.#want(settings);
  }

  restart(): void {
    const settings = this.#wanted ?? this.shown?.settings;
    if (settings) this.start({ ...settings });
  }

  play(): void {
    this.#playing = true;
    if (this.shown?.driver.finished) this.restart();
    this.#resume();
  }

  pause(): void {
    this.#playing = false;
    this.#owner.onChange();
  }

  step(): void {
    this.pause();
    this.shown?.driver.nudge(1);
  }

  setVisible(visible: boolean): void {
    this.#visible = visible;
    this.#resume();
    this.#companion?.setVisible(visible);
  }

  dispose(): void {
    this.#clear();
    this.#companion?.dispose();
  }

  #clear(): void {
    this.#wanted = undefined;
    this.shown?.driver.close();
    this.shown = undefined;
  }

  #want(settings: SettingsOf<K>): void {
    this.#wanted = settings;
    this.refusal = undefined;
    this.#resume();
  }

  #resume(): void {
    if (this.#visible && !this.#opening) void this.#openWanted();
    this.shown?.driver.wake();
    this.#owner.onChange();
  }

  /** Opens one job at a time, so a dragged slider skips the settings in between. */
  async #openWanted(): Promise<void> {
    const settings = this.#wanted;
    if (!settings) return;
    this.#opening = true;
    try {
      const driver = await this.#open(settings);
      if (this.#wanted === settings) {
        this.#clear();
        this.shown = { settings, driver };
      } else {
        driver.close();
      }
    } catch (error) {
      if (this.#wanted === settings) this.#fail(error, settings);
    }
    this.#opening = false;
    this.#resume();
  }

  async #open(settings: SettingsOf<K>): Promise<Driver<K>> {
    const job = await openJob(this.#kind, settings);
    try {
      const first = await job.advance({ iterations: 0, milliseconds: 0 }, this.#owner.request());
      return new Driver(job, first, {
        speed: () => (this.#playing && this.#visible && !this.stale ? this.#owner.speed() : 0),
        request: () => this.#owner.request(),
        onSnapshot: () => this.#owner.onChange(),
        onFailure: (error) => this.stale || this.#fail(error, settings),
      });
    } catch (error) {
      job.close();
      throw error;
    }
  }

  #fail(error: unknown, settings: SettingsOf<K>): void {
    const lost = error instanceof WorkerLostError;
    if (lost && ++this.revivals <= mostRevivals) {
      this.#want({ ...settings });
      return;
    }
    this.#wanted = undefined;
    this.refusal = error instanceof Error ? error : new Error(String(error));
    if (lost) this.refusal = new Error(`The worker keeps stopping (${error.message}).`);
    this.#owner.onChange();
  }
}
