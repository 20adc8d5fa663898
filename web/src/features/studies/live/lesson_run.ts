import type { Status } from "../../../runtime/run_loop.js";
import type { Runner } from "../../../shared/view.js";

/** The buttons and keys work a lesson's moving chains. Its charts are computed in any case. */
export class LessonRun implements Runner {
  /** As for every study. */
  readonly iteration = 0;
  readonly #chains: Runner;
  readonly #charts: Runner;

  constructor(chains: Runner, charts: Runner) {
    this.#chains = chains;
    this.#charts = charts;
  }

  get status(): Status {
    const both = [this.#chains.status, this.#charts.status];
    return (
      (["error", "loading", "running"] as const).find((each) => both.includes(each)) ?? "paused"
    );
  }

  get error(): string | undefined {
    return this.#chains.error ?? this.#charts.error;
  }

  get playing(): boolean {
    return this.#chains.playing;
  }

  play(): void {
    this.#chains.play();
  }

  pause(): void {
    this.#chains.pause();
  }

  step(): void {
    this.#chains.step();
  }

  restart(): void {
    this.#chains.restart();
    if (this.#charts.error !== undefined) this.#charts.restart();
  }

  setVisible(visible: boolean): void {
    this.#chains.setVisible(visible);
    this.#charts.setVisible(visible);
  }

  dispose(): void {
    this.#chains.dispose();
    this.#charts.dispose();
  }
}
