/** The counts 1, 2, 3, … thinning out to a fixed ratio, so a curve's length grows only as log n. */
export class Checkpoints {
  next = 1;
  readonly #ratio: number;

  constructor(ratio: number) {
    this.#ratio = ratio;
  }

  /** Whether `count` has reached the next checkpoint, which then moves on. */
  pass(count: number): boolean {
    if (count < this.next) return false;
    this.next = Math.max(count + 1, Math.round(count * this.#ratio));
    return true;
  }
}
