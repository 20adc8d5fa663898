import source from "worker:source";
import { errorOf } from "../../../wasm/src/refusal.js";
import { workerBlocked } from "./platform.js";
import type {
  Answer,
  Batch,
  JobKind,
  Question,
  RemoteJob,
  RequestOf,
  SceneOf,
  SettingsOf,
  SnapshotOf,
  ToWorker,
} from "./protocol.js";
import { WorkerLostError } from "./protocol.js";
import { Watchdog } from "./watchdog.js";

/** A question that waits for its answer. */
interface Pending {
  question: Question;
  watchdog: Watchdog;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Most answers come within this time, so a closed job's answer is awaited no longer. */
const graceMilliseconds = 300;
/** New jobs avoid a worker whose answers take longer than this. */
const slowSeconds = 2;

let sourceUrl: string | undefined;
let lastJob = 0;

/** The page's end of one worker. */
export class WorkerClient {
  /** How many are open. */
  jobs = 0;
  readonly #worker: Worker;
  readonly #idleSeconds: number;
  readonly #pending: Pending[] = [];
  readonly #clock: ReturnType<typeof setInterval>;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  /** How long the worker has been at its current question, and how long the last one took. */
  #silentSeconds = 0;
  #lastAnswerSeconds = 0;
  #hasAnswered = false;
  #loss: Error | undefined;

  /** A WebAssembly memory never shrinks, so the worker is ended after `idleSeconds` without a job. */
  constructor(module: WebAssembly.Module, idleSeconds: number) {
    this.#idleSeconds = idleSeconds;
    sourceUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    try {
      this.#worker = new Worker(sourceUrl);
    } catch {
      throw new Error(workerBlocked);
    }
    this.#worker.onmessage = (event: MessageEvent<Answer>) => this.#receive(event.data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#end(this.#hasAnswered ? new WorkerLostError(event.message) : new Error(workerBlocked));
    };
    // Counting ticks, not reading the clock, lets a laptop sleep.
    this.#clock = setInterval(() => this.#tick(), 1000);
    this.#tell({ type: "core", module });
  }

  get alive(): boolean {
    return this.#loss === undefined;
  }

  /** Questions not yet answered. */
  get load(): number {
    return this.#pending.length;
  }

  /** A new question would have to wait for seconds. */
  get isSlow(): boolean {
    return this.load > 0 && Math.max(this.#silentSeconds, this.#lastAnswerSeconds) > slowSeconds;
  }

  /** `signal` closes the job, also while it is still opening. */
  async open<K extends JobKind>(
    kind: K,
    settings: SettingsOf<K>,
    signal?: AbortSignal,
  ): Promise<RemoteJob<K>> {
    const job = ++lastJob;
    const watchdog = new Watchdog();
    clearTimeout(this.#idleTimer);
    this.jobs++;
    let isClosed = false;
    const close = (): void => {
      if (!isClosed) this.#close(job);
      isClosed = true;
    };
    signal?.addEventListener("abort", close);
    try {
      signal?.throwIfAborted();
      return {
        scene: (await this.#ask({ type: "open", job, kind, settings }, watchdog)) as SceneOf<K>,
        advance: (batch: Batch, request: RequestOf<K>) =>
          this.#ask({ type: "advance", job, batch, request }, watchdog) as Promise<SnapshotOf<K>>,
        close,
      };
    } catch (error) {
      close();
      throw error;
    }
  }

  #close(job: number): void {
    this.#tell({ type: "close", job });
    setTimeout(() => this.#abandon(job), graceMilliseconds);
    if (--this.jobs > 0) return;
    this.#idleTimer = setTimeout(
      () => this.#end(new WorkerLostError("idle")),
      1000 * this.#idleSeconds,
    );
  }

  /** A call into the core cannot be interrupted, so only ending the worker stops unwanted work. */
  #abandon(job: number): void {
    const unwanted = this.#pending.filter(({ question }) => question.job === job);
    const reason = new WorkerLostError("no longer wanted");
    if (unwanted.length > 0 && this.jobs === 0) this.#end(reason);
    for (const { reject } of unwanted) reject(reason);
  }

  #tick(): void {
    const [current] = this.#pending;
    if (current && ++this.#silentSeconds > current.watchdog.limitSeconds)
      this.#end(new WorkerLostError("no answer"));
  }

  #tell(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  #ask(question: Question, watchdog: Watchdog): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#loss) return reject(this.#loss);
      this.#tell(question);
      this.#pending.push({ question, watchdog, resolve, reject });
    });
  }

  #end(reason: Error): void {
    this.#loss = reason;
    this.#worker.terminate();
    clearInterval(this.#clock);
    for (const { reject } of this.#pending.splice(0)) reject(reason);
  }

  #receive(answer: Answer): void {
    this.#hasAnswered = true;
    if (answer.type === "crash") this.#end(new WorkerLostError(answer.message));
    const answered = this.#pending.shift();
    if (!answered || answer.type === "crash") return;
    const { question, watchdog, resolve, reject } = answered;
    const isWork = question.type === "advance" && question.batch.iterations > 0;
    watchdog.noteAnswer(this.#silentSeconds, isWork);
    this.#lastAnswerSeconds = this.#silentSeconds;
    this.#silentSeconds = 0;
    if (answer.type === "value") resolve(answer.value);
    else reject(errorOf(answer.failure));
  }
}
