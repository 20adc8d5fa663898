import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, average, imageOptions, lab, reference, target } from "./support.js";

test("exactLaw matches every reference", () => {
  for (const expected of reference("plane")) {
    const law = lab.exactLaw(expected.target, expected.sampler);
    const entries = ({ mean, covariance, massOnKink }) => [mean, covariance, massOnKink].flat(2);
    assert.equal(entries(law).length, entries(expected).length);
    for (const [i, value] of entries(expected).entries()) assertNear(entries(law)[i], value, 1e-4);
    assertNear(law.squaredBias, expected.squaredBias, 0.02 * expected.squaredBias);
  }
});

test("beliefPropagation matches the reference", () => {
  for (const { mean, variance, ...options } of reference("belief_propagation")) {
    const result = lab.beliefPropagation(options);
    for (const i of mean.keys()) {
      assertNear(result.mean[i], mean[i], 2e-6);
      assertNear(result.variance[i], variance[i], 1e-7);
    }
  }
});

test("squaredWasserstein matches every reference", () => {
  for (const { a, b, squared } of reference("transport")) {
    assertNear(lab.squaredWasserstein(a, b), squared, 1e-6 * squared);
  }
});

test("gibbs reaches every posterior", () => {
  for (const { observed, model, variance } of reference("image").filter((law) => !law.sampler)) {
    const run = lab.image({ observed, model, sampler: { scheme: "gibbs" }, burnIn: 1000 });
    run.advance(61_000);
    assertNear(average(run.variance()) / average(variance), 1, 0.015);
  }
});

test("what the references cannot handle is refused by name", () => {
  const { observed, model } = imageOptions;
  const point = { x: [0], y: [0] };
  const isotropic = { ...model, tv: "isotropic" };
  assert.throws(() => lab.beliefPropagation({ observed, model: isotropic }), /isotropic/);
  assert.throws(() => lab.beliefPropagation({ observed, model, range: [0] }), /range/);
  assert.throws(() => lab.exactLaw(target, { scheme: "overrelaxed" }), /overrelaxed/);
  assert.throws(() => lab.squaredWasserstein(point, { ...point, weights: [] }), /b.weights/);
});

test("formulas match every reference", () => {
  for (const { formula, at = [0, 0], refusalNames, ...expected } of reference("formulas")) {
    const evaluate = () => lab.evaluate({ formula }, at);
    if (refusalNames) {
      assert.throws(evaluate, ({ message }) => message.includes(refusalNames));
      continue;
    }
    assertNear(evaluate().value, expected.value, 2e-6);
    for (const i of [0, 1]) assertNear(evaluate().subgradient[i], expected.subgradient[i], 2e-6);
  }
  assert.deepEqual(lab.evaluate({ formula: `x${"+x".repeat(499)}` }, [1, 0]).subgradient, [500, 0]);
  assert.throws(() => lab.exactLaw({ formula: "x^2" }), /target.formula is not a known field/);
});

test("targetMoments gives any target's moments, null where there are none, and refuses no density", () => {
  const entries = ({ mean, covariance }) => [mean, covariance].flat(2);
  const cases = [
    ...reference("plane")
      .filter(({ sampler }) => !sampler)
      .map((law) => [law.target, entries(law)]),
    [{ formula: "(1-x)^2/20 + 5(y-x^2)^2" }, [1, 11, 10, 20, 20, 240.1]],
    [{ formula: "log(1+x^2) + y^2/2" }, [null, 0, null, null, null, 1]],
  ];
  for (const [each, expected] of cases) {
    for (const [i, value] of entries(lab.targetMoments(each)).entries()) {
      assert.equal(value === null, expected[i] === null);
      assertNear(value, expected[i], 1e-4 * (1 + expected[i] ** 2) ** 0.5);
    }
  }
  assert.throws(() => lab.targetMoments({ formula: "x^2" }), /cannot be normalised/);
});

test("diagnose matches every reference", () => {
  for (const { name, chains, ...expected } of reference("diagnostics")) {
    const { reason, ...actual } = lab.diagnose(chains);
    assert.equal(reason, expected.rhat === null ? "the values do not change" : undefined);
    assert.deepEqual(Object.keys(actual), Object.keys(expected));
    for (const [key, value] of Object.entries(expected)) {
      if (value === null) assert.equal(actual[key], null);
      else assertNear(actual[key] / value, 1, 1e-5, `${name}: ${key}`);
    }
  }
});
