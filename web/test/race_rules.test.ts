import assert from "node:assert/strict";
import { test } from "node:test";
import {
  arrival,
  bestTrial,
  burnInOf,
  mostTrials,
  nextCheckpoint,
  nextStep,
  stepBeyondBest,
  wins,
} from "../src/features/studies/race/rules.js";

const goal = { measure: 0, accuracy: 0.1 };

function trialOf(step, errors, more = {}) {
  const iterations = errors.map((_, i) => i + 1);
  return { step, iterations, errors: [errors], secondsPerIteration: 1, diverged: false, ...more };
}

/** A sampler whose error falls at the rate of its step to a bias of that size, and that diverges past 1. */
function modelTrial(step, length = 5000) {
  const errors = Array.from({ length }, (_, k) => step + Math.exp(-step * k));
  return trialOf(step, errors, { diverged: step > 1 });
}

function ladderFrom(first, goals, run = modelTrial) {
  const trials = [];
  for (let step = first; step !== undefined; step = nextStep(trials, goals)) trials.push(run(step));
  return trials;
}

test("the burn-in is a quarter of the run, and always ends on a checkpoint", () => {
  const checkpoints = [0];
  while (checkpoints.at(-1) < 1e7) checkpoints.push(nextCheckpoint(checkpoints.at(-1)));
  assert.deepEqual(checkpoints.slice(7, 15), [7, 8, 10, 12, 14, 16, 20, 24]);
  for (const count of checkpoints) assert.equal(burnInOf(count), Math.floor(count / 4));
  for (const count of [37, 999, 123_457]) {
    const burnIn = burnInOf(count);
    assert.ok(checkpoints.includes(burnIn) && burnIn <= count / 4 && burnIn >= count / 5);
  }
});

test("a trial arrives when its error falls for good, and never if it diverges", () => {
  const errors = [1, 0.05, 0.2, 0.1, 0.01];
  assert.equal(arrival(trialOf(1, errors, { secondsPerIteration: 0.5 }), goal), 2);
  assert.equal(arrival(trialOf(1, errors, { diverged: true }), goal), Infinity);
  for (const never of [[], [0.05, 0.2], [0.05, Number.NaN]])
    assert.equal(arrival(trialOf(1, never), goal), Infinity);
});

test("from any start, the ladder brackets the best step for every goal", () => {
  const goals = [goal, { measure: 0, accuracy: 0.02 }];
  for (const first of [1 / 512, 1 / 32, 1 / 2, 4]) {
    const trials = ladderFrom(first, goals);
    const steps = trials.map(({ step }) => step);
    const best = goals.map((each) => bestTrial(trials, each).step);
    assert.deepEqual(best, [1 / 16, 1 / 64]);
    assert.ok(steps.includes(1 / 8) && steps.includes(1 / 128));
    assert.ok(goals.every((each) => stepBeyondBest(trials, each) === undefined));
  }
});

test("where no step arrives, the ladder brackets the one that ends closest", () => {
  const hopeless = { measure: 0, accuracy: 1e-9 };
  const trials = ladderFrom(1 / 2, [hopeless], (step) => modelTrial(step, 100));
  assert.equal(bestTrial(trials, hopeless).step, 1 / 16);
  assert.equal(stepBeyondBest(trials, hopeless), undefined);
});

test("a ladder that runs out of trials says so, and a scheme without a step runs once", () => {
  const trials = ladderFrom(1, [goal], (step) => trialOf(step, [1 + 1 / step]));
  assert.equal(trials.length, mostTrials);
  assert.equal(stepBeyondBest(trials, goal), 2 * trials.at(-1).step);
  assert.equal(nextStep([trialOf(undefined, [1])], [goal]), undefined);
});

test("the first to arrive in seconds wins, and nobody wins by default", () => {
  const costly = [trialOf(1, [0.1], { secondsPerIteration: 5 })];
  const cheap = [trialOf(1, [1, 1, 1]), trialOf(2, [1, 1, 0.1])];
  const diverged = [trialOf(1, [0.1], { diverged: true })];
  const all = [costly, cheap, diverged];
  assert.deepEqual(
    all.map((own) => wins(own, all, goal)),
    [false, true, false],
  );
  assert.equal(wins(diverged, [diverged], goal), false);
});
