import type { JobKind, RequestOf, SceneOf, SnapshotOf } from "./protocol.js";
import { noWork, type RemoteJob } from "./protocol.js";

export interface Pacing<K extends JobKind> {
  /** Iterations per second: 0 to stand still, Infinity for as fast as possible. */
  speed(): number;
  request(): RequestOf<K>;
  onSnapshot(): void;
  onFailure(error: unknown): void;
}

/** Short enough that new settings, which wait for a batch to end, feel immediate. */
const batchMilliseconds = 60;
/** Iterations that a batch has no time for are dropped, so steps that were asked for get longer. */
const steppingMilliseconds = 2000;
/** Flat out, snapshots thin out to one in so many seconds, which leaves the time to the sampling. */
const longestSilence = 0.45;

/** Keeps one job moving at a given speed, with one batch under way at a time. */
export class PacedJob<K extends JobKind> {
  snapshot: SnapshotOf<K>;
  /** Time spent waiting for batches. */
  busySeconds = 0;
  readonly #job: RemoteJob<K>;
  readonly #pacing: Pacing<K>;
  /** Iterations that are due. Undefined if not even a fresh snapshot is. */
  #due: number | undefined;
  #reportedAt = 0;
  #active = false;
  #closed = false;

  constructor(job: RemoteJob<K>, first: SnapshotOf<K>, pacing: Pacing<K>) {
    this.#job = job;
    this.snapshot = first;
    this.#pacing = pacing;
  }

  get scene(): SceneOf<K> {
    return this.#job.scene;
  }

  get finished(): boolean {
    return this.snapshot.done || this.snapshot.fault !== undefined;
  }

  /** Renews the snapshot, even while standing still. */
  refresh(): void {
    this.advanceBy(0);
  }

  /** Does this many iterations even while standing still. */
  advanceBy(iterations: number): void {
    this.#due = (this.#due ?? 0) + iterations;
    this.wake();
  }

  /** A snapshot for another request, which leaves the one on screen alone. */
  peek(request: RequestOf<K>): Promise<SnapshotOf<K>> {
    return this.#job.advance(noWork, request);
  }

  /** To be called when the speed may have left 0. */
  wake(): void {
    if (this.#active) return;
    this.#active = true;
    this.#loop().catch((error) => {
      if (!this.#closed) this.#pacing.onFailure(error);
    });
  }

  close(): void {
    this.#closed = true;
    this.#job.close();
  }

  async #loop(): Promise<void> {
    let accrued = 0;
    let before = performance.now();
    while (!this.#closed) {
      const speed = this.finished ? 0 : this.#pacing.speed();
      if (speed === 0 && this.#due === undefined && this.#reportedAt === this.busySeconds) break;
      const now = performance.now();
      // What a slow machine cannot keep up with is dropped, not owed.
      const seconds = Math.min((now - before) / 1000, 0.1);
      accrued = speed === Infinity ? 1e9 : (accrued % 1) + speed * seconds;
      before = now;
      if (accrued >= 1 || speed === 0 || this.#due !== undefined)
        await this.#advance(Math.floor(accrued), speed === Infinity);
      if (speed > 0 && speed < Infinity) await new Promise(requestAnimationFrame);
    }
    this.#active = false;
  }

  async #advance(paced: number, flatOut: boolean): Promise<void> {
    const iterations = this.finished ? 0 : paced + (this.#due ?? 0);
    const silence = this.busySeconds - this.#reportedAt;
    const quiet =
      flatOut &&
      this.#due === undefined &&
      silence < Math.min(this.busySeconds / 5, longestSilence);
    const milliseconds = paced === 0 ? steppingMilliseconds : batchMilliseconds;
    this.#due = undefined;
    const batch = { iterations, milliseconds, quiet };
    const started = performance.now();
    const snapshot = await this.#job.advance(batch, this.#pacing.request());
    if (this.#closed) return;
    this.busySeconds += (performance.now() - started) / 1000;
    if (!snapshot) return;
    this.#reportedAt = this.busySeconds;
    this.snapshot = { ...snapshot, fault: this.snapshot.fault ?? snapshot.fault };
    this.#pacing.onSnapshot();
  }
}
