import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { lab, target } from "./support.js";

const chains = 10_000;

/** Within 4.5 standard errors of a Gaussian's mean and variance. */
function assertLaw(run, mean, variance) {
  const found = run.moments();
  assert.ok(Math.abs(found.mean[0] - mean) < 4.5 * Math.sqrt(variance / chains), `${found.mean}`);
  const ratio = found.covariance[0][0] / variance;
  assert.ok(Math.abs(ratio - 1) < 4.5 * Math.sqrt(2 / chains), `${ratio}`);
}

test("a target on a line follows its parameters, from scattered starts", () => {
  const line = { formula: "(x - m)^2/(2σ^2)", parameters: { m: 0, σ: 1 }, dimensions: 1 };
  const run = lab.plane({ target: line, sampler: { scheme: "hmc", step: 0.2 }, spread: 3 });
  assertLaw(run, 1, 9);
  run.advance(50);
  assertLaw(run, 0, 1);
  const before = run.positions();
  run.setParameters({ m: 2, σ: 0.5 });
  assert.deepEqual(run.positions(), before);
  run.advance(50);
  assertLaw(run, 2, 0.25);
  assert.ok(run.positions().y.every((y) => y === 0));
  assert.throws(() => run.setParameters({ n: 1 }), /parameters must be among .*"n"/);
  assert.throws(() => run.setParameters({ m: "1" }), /parameters.m must be/);
  assert.throws(() => run.setParameters([1]), /parameters must be an object of numbers/);
  run.dispose();
});

test("a region reaches the moments, the value and the chains", () => {
  const half = { formula: "x + y^2/2", within: "x > a", parameters: { a: 3 } };
  assert.ok(Math.abs(lab.targetMoments(half).mean[0] - 4) < 1e-3);
  assert.equal(lab.evaluate(half, [2, 0]).value, Infinity);
  const run = lab.plane({ target: half, sampler: { scheme: "implicit", step: 0.1 }, chains: 500 });
  run.advance(100);
  assert.equal(Math.min(...run.positions().x), 3);
  run.dispose();
});

test("the fields of a typed target are checked by name", () => {
  for (const [change, words] of [
    [{ dimensions: 3 }, /target.dimensions must be 1 or 2/],
    [{ within: ["x > 0"] }, /target.within must be text/],
    [{ within: "x > z" }, /target.within, at character 5/],
    [{ parameters: { a: Number.NaN } }, /target.parameters.a must be/],
    [{ parameters: "a = 1" }, /target.parameters must be an object of numbers/],
  ]) {
    assert.throws(() => lab.plane({ target: { formula: "x^2 + y^2", ...change } }), words);
  }
  const withRule = (rule) => () =>
    lab.plane({ target, sampler: { scheme: "rule", step: 1, rule } });
  assert.throws(withRule("z = x\nx = q"), /sampler.rule, at line 2, column 5/);
  assert.throws(withRule(5), /sampler.rule must be text/);
});

test("every rule in the manual samples a Gaussian", () => {
  const manual = readFileSync(`${root}docs/rules.md`, "utf8");
  const rules = [...manual.matchAll(/^```\n(.*?)^```/gms)].map(([, rule]) => rule);
  assert.equal(rules.length, 3);
  for (const rule of rules) {
    const sampler = { scheme: "rule", step: 0.02, rule };
    const run = lab.plane({ target: { formula: "(x + 1)^2/2 + y^2" }, sampler });
    run.advance(800);
    assertLaw(run, -1, 1);
    run.dispose();
  }
});
