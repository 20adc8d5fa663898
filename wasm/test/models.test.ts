import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { lab } from "./support.js";

const cases = JSON.parse(readFileSync(`${root}native_tests/data/models.json`, "utf8"));
const caseOf = (wanted) => cases.find(({ name }) => name === wanted);
const rmsGap = (a, b) => Math.sqrt(b.reduce((sum, x, i) => sum + (a[i] - x) ** 2, 0) / b.length);

for (const name of [
  "absolute loss",
  "bounds",
  "open edges",
  "counts",
  "blurred counts",
  "log prior",
]) {
  test(`a picture with ${name} has the reference's posterior`, () => {
    const { observed, model, mean, variance } = caseOf(name);
    const run = lab.image({ observed, model, burnIn: 1000 });
    run.advance(41_000);
    // At least one sweep in 40 counts as independent.
    const error = Math.sqrt(variance.reduce((a, b) => a + b) / variance.length / 1000);
    assert.ok(rmsGap(run.mean(), mean) < 1.5 * error, `${rmsGap(run.mean(), mean)} and ${error}`);
    assert.deepEqual(run.notes, []);
    run.dispose();
  });
}

test("bounds hold for the mode and the quantiles, and may be infinite", () => {
  const { observed, model } = caseOf("bounds");
  const narrow = { ...model, lower: 0.35, upper: 0.7 };
  const run = lab.image({ observed, model: narrow, quantiles: [0.001, 0.999] });
  run.advance(500);
  const mode = lab.mostProbable({ observed, model: narrow }).pixels;
  for (const values of [run.quantile(0.001), run.quantile(0.999), mode])
    assert.ok(values.every((value) => value >= 0.35 && value <= 0.7));
  run.dispose();
  const modeWith = (bounds) => lab.mostProbable({ observed, model: { ...model, ...bounds } });
  assert.deepEqual(
    modeWith({ lower: -Infinity, upper: Infinity }),
    modeWith({ lower: undefined, upper: undefined }),
  );
  assert.throws(() => modeWith({ lower: 2 }), /model.upper must be above the lower bound, 2/);
});

test("a logistic regression finds the log-odds of two groups, and its model repeats the run", () => {
  const data = { features: [[0, 0, 0, 0, 1, 1, 1, 1, 1]], response: [1, 0, 0, 0, 1, 1, 1, 0, 0] };
  const run = lab.regression({ ...data, model: { loss: "logistic", weight: 0 } });
  const again = lab.regression({ ...data, model: run.model });
  for (const each of [run, again]) each.advance(9000);
  // Under a flat prior the log-odds of a group has the mean ψ(ones) − ψ(zeros).
  const [intercept, effect] = run.summary();
  assert.ok(Math.abs(intercept.mean + 1.5) < 4.5 * intercept.mcseMean);
  assert.ok(Math.abs(effect.mean - 2) < 4.5 * effect.mcseMean);
  assert.deepEqual(again.summary(), run.summary());
  for (const each of [run, again]) each.dispose();
  assert.throws(
    () => lab.regression({ ...data, response: data.response.map((y) => y + 1), model: run.model }),
    /response\[0\] must be 0 or 1/,
  );
});
