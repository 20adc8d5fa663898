import type { JobKind, SettingsOf } from "../worker/protocol.js";
import { type Captain, Crew } from "./crew.js";
import { WorkerLostError } from "./line.js";

export type Status = "loading" | "running" | "paused" | "error";

export interface RunOwner<K extends JobKind> extends Pick<Captain<K>, "split" | "request"> {
  /** Iterations per second while playing. */
  speed(): number;
  onChange(): void;
}

type Companion = { setVisible?(visible: boolean): void; dispose(): void };

export const mostRevivals = 3;
export const revivalNote = "A worker stopped, so the figure restarted with its settings.";

/**
 * The run behind a figure. New settings replace it only once they have opened, so settings that
 * are refused leave the last good run going.
 */
export class LiveRun<K extends JobKind> {
  /** What is on screen. */
  shown: Crew<K> | undefined;
  /** Why the latest settings are not running. */
  refusal: Error | undefined;
  revivals = 0;
  readonly #kind: K;
  readonly #owner: RunOwner<K>;
  readonly #companions: Companion[];
  #wanted: SettingsOf<K> | undefined;
  #opening = false;
  #playing = true;
  #visible = false;

  /** Companions are shown, hidden and disposed of together with this run. */
  constructor(kind: K, owner: RunOwner<K>, companions: Companion[] = []) {
    this.#companions = companions;
    this.#kind = kind;
    this.#owner = owner;
  }

  /** What is on screen does not belong to the latest settings. */
  get stale(): boolean {
    return this.#wanted !== undefined;
  }

  get playing(): boolean {
    return this.#playing && !this.shown?.finished;
  }

  get error(): string | undefined {
    return this.refusal?.message ?? (this.stale ? undefined : this.shown?.fault);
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

  /** Stops, for a reason that the owner has found. */
  refuse(reason: Error): void {
    this.#clear();
    this.refusal = reason;
    this.#owner.onChange();
  }

  restart(): void {
    const settings = this.#wanted ?? this.shown?.settings;
    if (settings) this.start({ ...settings });
  }

  play(): void {
    this.#playing = true;
    if (this.shown?.finished) this.restart();
    this.#resume();
  }

  pause(): void {
    this.#playing = false;
    this.#owner.onChange();
  }

  step(): void {
    this.pause();
    for (const driver of this.shown?.drivers ?? []) driver.nudge(1);
  }

  setVisible(visible: boolean): void {
    this.#visible = visible;
    this.#resume();
    for (const companion of this.#companions) companion.setVisible?.(visible);
  }

  dispose(): void {
    this.#clear();
    for (const companion of this.#companions) companion.dispose();
  }

  #clear(): void {
    this.#wanted = undefined;
    this.shown?.close();
    this.shown = undefined;
  }

  #want(settings: SettingsOf<K>): void {
    this.#wanted = settings;
    this.refusal = undefined;
    this.#resume();
  }

  #resume(): void {
    if (this.#visible && !this.#opening) void this.#openWanted();
    for (const driver of this.shown?.drivers ?? []) driver.wake();
    this.#owner.onChange();
  }

  /** Opens one job at a time, so a dragged slider skips the settings in between. */
  async #openWanted(): Promise<void> {
    const settings = this.#wanted;
    if (!settings) return;
    this.#opening = true;
    try {
      const crew = await this.#open(settings);
      if (this.#wanted === settings) {
        this.#clear();
        this.shown = crew;
      } else {
        crew.close();
      }
    } catch (error) {
      if (this.#wanted === settings) this.#fail(error, settings);
    }
    this.#opening = false;
    this.#resume();
  }

  #open(settings: SettingsOf<K>): Promise<Crew<K>> {
    return Crew.open(this.#kind, settings, {
      ...this.#owner,
      speed: () => (this.#playing && this.#visible && !this.stale ? this.#owner.speed() : 0),
      onSnapshot: () => this.#owner.onChange(),
      onFailure: (error) => this.stale || this.#fail(error, settings),
    });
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
