/** A job that has shown its pace gets this long at least, and so many times its slowest answer. */
const [leastSeconds, margin] = [15, 20];
/** Until then nothing tells a slow device from a dead worker, so the wait is very long. */
const untriedSeconds = 600;

/** How long one job takes to answer on this device, and so when its silence means a dead worker. */
export class Watchdog {
  #slowestSeconds = 0;
  #hasWorked = false;

  /** `isWork` is false for a question that asks for no iterations, which says little of the pace. */
  noteAnswer(seconds: number, isWork: boolean): void {
    this.#slowestSeconds = Math.max(this.#slowestSeconds, seconds);
    this.#hasWorked ||= isWork;
  }

  get limitSeconds(): number {
    return Math.max(this.#hasWorked ? leastSeconds : untriedSeconds, margin * this.#slowestSeconds);
  }
}
