import source from "worker:source";
import { FormulaError } from "../../../wasm/src/core.js";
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

export interface Timeouts {
  /** A worker that dies may do so in silence, so one that is silent for this long counts as lost. */
  answerSeconds: number;
  /** A WebAssembly memory never shrinks, so ending a worker without jobs is what frees it. */
  idleSeconds: number;
}

let sourceUrl: string | undefined;
let lastJob = 0;

/** The page's end of one worker. */
export class WorkerClient {
  /** How many are open. */
  jobs = 0;
  readonly #worker: Worker;
  readonly #idleSeconds: number;
  readonly #waiting: { resolve(value: unknown): void; reject(error: Error): void }[] = [];
  readonly #watchdog: ReturnType<typeof setInterval>;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #silentSeconds = 0;
  #hasAnswered = false;
  #loss: Error | undefined;

  constructor(module: WebAssembly.Module, { answerSeconds, idleSeconds }: Timeouts) {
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
    this.#watchdog = setInterval(() => {
      this.#silentSeconds = this.#waiting.length > 0 ? this.#silentSeconds + 1 : 0;
      if (this.#silentSeconds > answerSeconds) this.#end(new WorkerLostError("no answer"));
    }, 1000);
    this.#tell({ type: "core", module });
  }

  get alive(): boolean {
    return this.#loss === undefined;
  }

  /** Questions not yet answered. */
  get load(): number {
    return this.#waiting.length;
  }

  async open<K extends JobKind>(kind: K, settings: SettingsOf<K>): Promise<RemoteJob<K>> {
    const job = ++lastJob;
    clearTimeout(this.#idleTimer);
    this.jobs++;
    let closed = false;
    const close = (): void => {
      if (closed) return;
      closed = true;
      this.#tell({ type: "close", job });
      if (--this.jobs > 0) return;
      this.#idleTimer = setTimeout(
        () => this.#end(new WorkerLostError("idle")),
        1000 * this.#idleSeconds,
      );
    };
    try {
      return {
        scene: (await this.#ask({ type: "open", job, kind, settings })) as SceneOf<K>,
        advance: (batch: Batch, request: RequestOf<K>) =>
          this.#ask({ type: "advance", job, batch, request }) as Promise<SnapshotOf<K>>,
        close,
      };
    } catch (error) {
      close();
      throw error;
    }
  }

  #tell(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  #ask(question: Question): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#loss) return reject(this.#loss);
      this.#tell(question);
      this.#waiting.push({ resolve, reject });
    });
  }

  #end(reason: Error): void {
    this.#loss = reason;
    this.#worker.terminate();
    clearInterval(this.#watchdog);
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }

  #receive(answer: Answer): void {
    this.#silentSeconds = 0;
    this.#hasAnswered = true;
    if (answer.type === "crash") this.#end(new WorkerLostError(answer.message));
    else if (answer.type === "value") this.#waiting.shift()?.resolve(answer.value);
    else if (!answer.span) this.#waiting.shift()?.reject(new Error(answer.message));
    else this.#waiting.shift()?.reject(new FormulaError(answer.message, answer.span));
  }
}
