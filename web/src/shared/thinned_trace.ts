/** Evenly spaced values of a whole run, in bounded memory: when it is full, every other one goes. */
export class ThinnedTrace {
  stride = 1;
  /** The iteration of the first value. */
  readonly first: number;
  #values: number[] = [];
  readonly #capacity: number;

  constructor(first: number, capacity: number) {
    this.first = first;
    this.#capacity = capacity;
  }

  /** The iteration whose value is wanted next. */
  get next(): number {
    return this.first + this.#values.length * this.stride;
  }

  get values(): Float32Array {
    return Float32Array.from(this.#values);
  }

  add(value: number): void {
    this.#values.push(value);
    if (this.#values.length < this.#capacity) return;
    this.#values = this.#values.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }
}
