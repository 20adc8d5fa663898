import assert from "node:assert/strict";
import { test } from "node:test";
import { DivergedError } from "langevin-lab";
import { assertNear, lab, reference } from "./support.js";

const gaussian = {
  subgradient: (x) => x,
  value: (x) => x.reduce((sum, each) => sum + each ** 2 / 2, 0),
};

function finished(options, iterations = 3000) {
  const run = lab[options.potential ? "custom" : "regression"](options);
  run.advance(iterations);
  return run;
}

test("every regression goes straight in, and its summary is that of its draws", () => {
  for (const { features, response, model, mean, errorOfMean } of reference("regression")) {
    const run = finished({ features, response, model });
    const [summary, draws] = [run.summary(), run.draws()];
    assert.deepEqual(
      [run.model, run.warnings],
      [{ ...model, prior: "lasso", estimates: "fixed" }, []],
    );
    assert.deepEqual([draws.length, draws[0].length, draws[0][0].length], [mean.length, 4, 2000]);
    for (const [j, row] of summary.entries())
      assertNear(row.mean, mean[j], 4.5 * Math.hypot(row.mcseMean, errorOfMean[j]));
    assert.equal(lab.diagnose(draws[1]).essBulk, summary[1].essBulk);
  }
});

test("a regression's estimates follow its units, and giving them repeats the run", () => {
  const [{ features, response }] = reference("regression");
  const run = finished({ features, response });
  assert.deepEqual(finished({ features, response, model: run.model }).draws(), run.draws());
  const units = [1e-6, 1, 1e6];
  const other = finished({
    features: features.map((column, j) => column.map((value) => (value + 1e5) * units[j])),
    response: response.map((value) => value * 1e9),
  });
  assertNear((other.model.weight * 1e9) / run.model.weight, 1, 0.02);
  const [rows, others] = [run.summary().slice(1), other.summary().slice(1)];
  for (const [j, { mean, sd }] of rows.entries())
    assertNear((others[j].mean * units[j]) / 1e9, mean, 0.08 * sd);
  assert.throws(
    () => lab.regression({ features, response, model: { loss: "l1" } }),
    /model.loss must be one of/,
  );
  assert.throws(
    () => lab.regression({ features: [["a"]], response }),
    /features.0 must be an array of numbers/,
  );
});

test("a potential in JavaScript is sampled in any units, and keeps its `this`", () => {
  class Laplace {
    #scales = [0.001, 1, 300];
    value(x) {
      return this.#scales.reduce((sum, scale, i) => sum + Math.abs(x[i]) / scale, 0);
    }
    subgradient(x) {
      return this.#scales.map((scale, i) => Math.sign(x[i]) / scale);
    }
  }
  const run = finished({ potential: new Laplace(), start: [0, 0, 0] }, 5000);
  assert.deepEqual(run.warnings, []);
  for (const [i, scale] of [0.001, 1, 300].entries()) {
    const { q95, essTail } = run.summary()[i];
    assert.ok(essTail > 1000);
    assertNear(q95 / scale, Math.LN10, 4.5 * Math.sqrt(19 / essTail));
  }
});

test("a scheme gets the members that it needs, and names those that are missing", () => {
  const { subgradient } = gaussian;
  const sampler = { scheme: "implicit", step: 0.5 };
  assert.throws(
    () => lab.custom({ potential: { subgradient }, start: [0] }),
    /"explicit".*value\(\)/,
  );
  assert.throws(() => lab.custom({ potential: gaussian, start: [0], sampler }), /prox\(\)/);
  assert.throws(
    () => lab.custom({ potential: { value: gaussian.value }, start: [0] }),
    /"random-walk".*subgradient\(\)/,
  );
  const walk = { scheme: "random-walk", step: 2.4 };
  const walked = finished(
    { potential: { value: gaussian.value }, start: [0], sampler: walk },
    20000,
  );
  assertNear(walked.summary()[0].sd ** 2, 1, 0.1);
  // With U as G, a step is (x + noise)/(1 + τ), whose variance settles at 2/(2 + τ).
  const potential = {
    subgradient,
    smoothGradient: () => [0],
    prox: ([x], strength) => [x / (1 + strength)],
  };
  assertNear(finished({ potential, start: [0], sampler }, 9000).summary()[0].sd ** 2, 0.8, 0.05);
});

test("what goes wrong in a potential is reported as such, and the Lab lives on", () => {
  const cause = new RangeError("too far");
  const failingAfter = (calls, fail) => ({
    ...gaussian,
    subgradient: (x) => (calls-- > 0 ? x : fail()),
  });
  const throwing = () => {
    throw cause;
  };
  assert.throws(
    () => finished({ potential: { subgradient: (x) => x, lipschitz: throwing }, start: [0] }),
    { message: "potential.lipschitz() threw: too far", cause },
  );
  for (const calls of [0, 500]) {
    const start = [1, 2];
    assert.throws(() => finished({ potential: failingAfter(calls, throwing), start }), {
      message: "potential.subgradient() threw: too far",
      cause,
    });
    assert.throws(
      () => finished({ potential: failingAfter(calls, () => [0, Number.NaN]), start }),
      (error) =>
        error instanceof DivergedError && /subgradient\(\) returned NaN at/.test(error.message),
    );
    assert.throws(
      () => finished({ potential: failingAfter(calls, () => {}), start }),
      /must be an array of numbers; got undefined/,
    );
    assert.throws(
      () => finished({ potential: failingAfter(calls, () => [1]), start }),
      /as long as start, 2/,
    );
  }
  const run = lab.custom({ potential: failingAfter(100, () => run.dispose()), start: [0] });
  for (let i = 0; i < 2000; i++) assert.throws(() => run.advance(100), /must not use the run/);
  run.dispose();

  const partly = { ...gaussian, value: (x) => (x[0] > 1 ? Number.NaN : gaussian.value(x)) };
  assert.match(
    finished({ potential: partly, start: [0] }).warnings.join(),
    /value\(\) returned NaN at .* leave those points out/,
  );
  assertNear(finished({ potential: gaussian, start: [0] }).summary()[0].sd, 1, 0.08);
});

test("chains start apart, so a run that has not mixed says so", () => {
  const run = finished(
    { potential: gaussian, start: [0, 0], sampler: { scheme: "explicit", step: 1e-6 } },
    1150,
  );
  assert.ok(run.summary()[0].rhat > 2);
  assert.match(run.warnings.join(), /has not mixed/);
  assert.match(
    finished({ potential: gaussian, start: [0], burnIn: 10 }).warnings.join(),
    /first draws are not exact/,
  );
});
