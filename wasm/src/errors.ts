/** A chain has blown up. The run stays at its last sound iteration, the one before `iteration`. */
export class DivergedError extends Error {
  override readonly name: string = "DivergedError";
  readonly iteration: number;

  constructor(message: string, iteration: number) {
    super(message);
    this.iteration = iteration;
  }
}
