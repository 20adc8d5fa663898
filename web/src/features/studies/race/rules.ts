// The rules of the race, which are the same for every sampler. None of them reads a clock.

/** One run of one sampler at one step. */
export interface Trial {
  /** Undefined for a scheme that takes none. */
  step?: number;
  /** Those after which the errors were measured. */
  iterations: number[];
  /** One curve for each measure. */
  errors: number[][];
  /** Over the whole run, since a browser's clock is too coarse for the first iterations. */
  secondsPerIteration: number;
  diverged: boolean;
}

/** To bring one of the errors down to `accuracy`. */
export interface Goal {
  measure: number;
  accuracy: number;
}

export const mostTrials = 10;

/** After 1, 2, …, 8, 10, 12, 14, 16, 20, …: four to each doubling. */
export function nextCheckpoint(checkpoint: number): number {
  return checkpoint + 2 ** Math.max(Math.floor(Math.log2(checkpoint)) - 2, 0);
}

/** The first quarter of a run so far, rounded down to a checkpoint. */
export function burnInOf(iterations: number): number {
  let burnIn = 0;
  while (nextCheckpoint(burnIn) <= iterations / 4) burnIn = nextCheckpoint(burnIn);
  return burnIn;
}

/** The seconds after which a trial meets the goal for good, or Infinity. */
export function arrival(trial: Trial, { measure, accuracy }: Goal): number {
  const errors = trial.errors[measure];
  let first = errors.length;
  while (first > 0 && errors[first - 1] <= accuracy) first--;
  if (trial.diverged || first === errors.length) return Infinity;
  return trial.iterations[first] * trial.secondsPerIteration;
}

function finalError({ errors, diverged }: Trial, { measure }: Goal): number {
  return diverged ? Infinity : (errors[measure].at(-1) ?? Infinity);
}

function byStep(trials: Trial[]): Trial[] {
  return [...trials].sort((a, b) => (a.step ?? 0) - (b.step ?? 0));
}

/**
 * The first of one sampler's trials to arrive or, if none does, the one that ends closest. A tie goes
 * to the smaller step: larger ones tie by diverging, or by never moving.
 */
export function bestTrial(trials: Trial[], goal: Goal): Trial {
  return byStep(trials).reduce((best, trial) => {
    const [time, bestTime] = [arrival(trial, goal), arrival(best, goal)];
    if (time !== bestTime) return time < bestTime ? trial : best;
    return finalError(trial, goal) < finalError(best, goal) ? trial : best;
  });
}

/** If the best step is the smallest or the largest tried, the next one beyond it. */
export function stepBeyondBest(trials: Trial[], goal: Goal): number | undefined {
  const best = bestTrial(trials, goal);
  const ladder = byStep(trials);
  if (best.step === undefined) return undefined;
  if (best === ladder[0]) return best.step / 2;
  return best === ladder.at(-1) ? best.step * 2 : undefined;
}

/** The ladder grows until the best step for every goal has a worse one on either side. */
export function nextStep(trials: Trial[], goals: Goal[]): number | undefined {
  if (trials.length >= mostTrials) return undefined;
  return goals.map((goal) => stepBeyondBest(trials, goal)).find((step) => step !== undefined);
}

/** Whether a sampler arrives, and none of the others before it. Each is given by its trials. */
export function wins(own: Trial[], all: Trial[][], goal: Goal): boolean {
  const time = arrival(bestTrial(own, goal), goal);
  return time < Infinity && all.flat().every((trial) => arrival(trial, goal) >= time);
}
