import source from "worker:source";
import { FormulaError } from "../../../wasm/src/core.js";
import type { Answer, Question, ToWorker } from "../worker/protocol.js";
import { workerBlocked } from "./platform.js";

/** The worker has died, and its jobs with it. */
export class WorkerLostError extends Error {}

/** A worker that dies may do so in silence. No batch takes nearly this long. */
const patienceInSeconds = 15;

let sourceUrl: string | undefined;

/** The page's end of one worker. */
export class Line {
  readonly #worker: Worker;
  readonly #waiting: { resolve(value: unknown): void; reject(error: Error): void }[] = [];
  readonly #watchdog: ReturnType<typeof setInterval>;
  #silentSeconds = 0;
  #hasAnswered = false;
  #loss: Error | undefined;

  constructor(module: WebAssembly.Module, patience = patienceInSeconds) {
    sourceUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    try {
      this.#worker = new Worker(sourceUrl);
    } catch {
      throw new Error(workerBlocked);
    }
    this.#worker.onmessage = (event: MessageEvent<Answer>) => this.#receive(event.data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.end(this.#hasAnswered ? new WorkerLostError(event.message) : new Error(workerBlocked));
    };
    // Counting ticks, not reading the clock, lets a laptop sleep.
    this.#watchdog = setInterval(() => {
      this.#silentSeconds = this.#waiting.length > 0 ? this.#silentSeconds + 1 : 0;
      if (this.#silentSeconds > patience) this.end(new WorkerLostError("no answer"));
    }, 1000);
    this.tell({ type: "core", module });
  }

  get alive(): boolean {
    return this.#loss === undefined;
  }

  /** Questions not yet answered. */
  get load(): number {
    return this.#waiting.length;
  }

  tell(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  ask(question: Question): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#loss) return reject(this.#loss);
      this.tell(question);
      this.#waiting.push({ resolve, reject });
    });
  }

  end(reason: Error): void {
    this.#loss = reason;
    this.#worker.terminate();
    clearInterval(this.#watchdog);
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }

  #receive(answer: Answer): void {
    this.#silentSeconds = 0;
    this.#hasAnswered = true;
    if (answer.type === "crash") this.end(new WorkerLostError(answer.message));
    else if (answer.type === "value") this.#waiting.shift()?.resolve(answer.value);
    else if (!answer.span) this.#waiting.shift()?.reject(new Error(answer.message));
    else this.#waiting.shift()?.reject(new FormulaError(answer.message, answer.span));
  }
}
