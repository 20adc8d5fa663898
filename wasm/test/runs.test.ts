import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { DivergedError } from "langevin-lab";
import {
  assertNear,
  average,
  imageOptions,
  lab,
  monteCarloTolerances,
  observed,
  reference,
  sampler,
  target,
} from "./support.js";

test("every plane setting reaches the core: each scheme settles on its own law", () => {
  const chains = 100_000;
  for (const law of reference("plane").filter((entry) => entry.sampler?.step === 0.1)) {
    const run = lab.plane({ target: law.target, sampler: law.sampler, chains, seed: 3 });
    run.advance(150);
    const { mean, covariance } = run.moments();
    for (const i of [0, 1]) {
      const [ofMean, ofVariance] = monteCarloTolerances(law.covariance[i][i], chains);
      assertNear(mean[i], law.mean[i], ofMean, "mean");
      assertNear(covariance[i][i], law.covariance[i][i], ofVariance, "variance");
    }
    run.dispose();
  }
});

test("every image setting reaches the core: the variance matches each reference", () => {
  for (const law of reference("image").filter((entry) => entry.sampler?.scheme === "explicit")) {
    const { observed, model, sampler } = law;
    const run = lab.image({ observed, model, sampler, burnIn: 5000 });
    run.advance(405_000);
    assertNear(average(run.variance()) / average(law.variance), 1, 0.015, law.name);
    assertNear(average(run.mean()), average(law.mean), 1e-3, law.name);
  }
});

test("a seed gives one chain, however advance is cut up", () => {
  const cuts = fc.array(fc.nat(20), { maxLength: 6 });
  const property = fc.property(
    cuts,
    fc.nat(),
    fc.integer({ min: 1, max: 600 }),
    (pieces, seed, chains) => {
      const [whole, cut] = [0, 1].map(() => lab.plane({ target, sampler, chains, seed }));
      for (const piece of pieces) cut.advance(piece);
      whole.advance(cut.iteration);
      assert.deepEqual(cut.positions(), whole.positions());
    },
  );
  fc.assert(property, { seed: 1 });
});

test("chains begin at the start, and arrays are copies", () => {
  const run = lab.plane({ target, sampler, chains: 2, start: [3, -4] });
  const before = run.positions();
  run.advance(5);
  run.dispose();
  assert.deepEqual(before, { x: Float32Array.of(3, 3), y: Float32Array.of(-4, -4) });
  assert.deepEqual(lab.image(imageOptions).state(), Float32Array.from(observed.pixels));
});

test("only a scheme that rejects has an acceptance rate", () => {
  const run = lab.plane({ target, sampler: { scheme: "metropolis", step: 0.1 } });
  run.advance(50);
  assert.ok(run.acceptance > 0.2 && run.acceptance < 0.9);
  assert.equal(lab.plane({ target, sampler }).acceptance, undefined);
});

test("a step beyond the theory warns, runs, and reports its divergence", () => {
  const run = lab.plane({ target, sampler: { scheme: "explicit", step: 3 }, chains: 10 });
  assert.match(run.warnings[0], /2\/L/);
  assert.throws(() => run.advance(1000), /diverged at iteration \d+.*smaller step/);
  assert.throws(
    () => run.advance(1),
    (error) => error instanceof DivergedError && error.iteration === run.iteration + 1,
  );
  assert.ok(run.positions().x.every(Number.isFinite));
  assert.deepEqual(lab.plane({ target, sampler }).warnings, []);
});

test("a run that has stalled says so in its warnings", () => {
  const flat = { width: 12, height: 12, pixels: Array(144).fill(0.5) };
  const run = lab.image({
    ...imageOptions,
    observed: flat,
    sampler: { scheme: "metropolis", step: 1e-5 },
  });
  assert.deepEqual(run.warnings, []);
  run.advance(100);
  assert.match(run.warnings[0], /has stalled/);
  assert.deepEqual(run.notes, [{ kind: "stalled", message: run.warnings[0] }]);
});

test("using frees a run at the end of its block", () => {
  const run = lab.plane({ target, sampler });
  {
    using held = run;
    held.advance(1);
  }
  assert.throws(() => run.advance(1), /disposed/);
});

test("evaluate gives U and a subgradient", () => {
  assert.deepEqual(lab.evaluate({ ...target, penalty: "l1" }, [2, 0]), {
    value: 2.5 + 10,
    subgradient: [2 + 5, -1],
  });
});

test("without a sampler, a run is exact", () => {
  const [plane, image] = [reference("plane")[0], reference("image")[0]];
  const chains = lab.plane({ target: plane.target, chains: 20_000 });
  chains.advance(320);
  const variance = plane.covariance[0][0];
  assertNear(
    chains.moments().covariance[0][0],
    variance,
    monteCarloTolerances(variance, 20_000)[1],
  );

  const run = lab.image({ observed: image.observed, model: image.model, burnIn: 200 });
  run.advance(50_000);
  assertNear(average(run.variance()) / average(image.variance), 1, 0.01);
});
