import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { importBundled } from "../../scripts/bundle.js";
import { assertNear } from "../../wasm/test/support.js";
import { exercises } from "../site/build/exercises.js";
import { readParameters, writeParameters } from "../src/features/plane/parameters.js";
import { Handles } from "../src/runtime/handles.js";
import { core } from "./study_support.js";

// The plane's job, without a browser.

const { PlaneJob } = await importBundled("web/src/features/plane/job/job.ts");
const { checkPlane } = await importBundled("web/src/features/plane/settings.ts");

function jobFor(t, formula, settings = {}) {
  const handles = new Handles();
  t.after(() => handles.free());
  const figure = checkPlane({ view: "plane", target: { formula }, ...settings });
  const job = new PlaneJob(core, handles, { figure });
  const run = (iterations, live) =>
    job.advance({ iterations, milliseconds: Infinity }, { diagnose: false, live });
  return { job, run };
}

const endsOf = ({ window }) => window.flatMap(({ low, high }) => [low, high]);

test("parameters are read as people write them, and read back as they were written", () => {
  assert.deepEqual(readParameters("a = 1 from 0 to 5; σ=0,5, n = 2 from 1 to 9 by 1\n"), [
    { name: "a", value: 1, ends: [0, 5], stride: undefined },
    { name: "σ", value: 0.5 },
    { name: "n", value: 2, ends: [1, 9], stride: 1 },
  ]);
  for (const [text, words] of [
    ["a", /“a” is not a parameter/],
    ["a = 7 from 0 to 5", /must lie in its range/],
    ["a = 1 from 5 to 0", /must go up/],
    ["a = one", /The parameter a must be a number/],
    ["a = 1; a = 2", /given twice/],
  ])
    assert.throws(() => readParameters(text), words);
  const value = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((each) => each + 0);
  const property = fc.property(value, (each) => {
    const parameters = [{ name: "a", value: each, ends: [each - 1, each + 1], stride: 0.5 }];
    assert.deepEqual(readParameters(writeParameters(parameters)), parameters);
  });
  fc.assert(property, { seed: 1 });
});

test("new values change the target under the chains, and the axes stay", (t) => {
  const { job, run } = jobFor(t, "(x - m)^2/2", { parameters: "m = 0 from 0 to 2", step: 0.05 });
  const [before, ends] = [run(200), endsOf(job.scene)];
  assert.ok(ends[1] > 5, "the axis has room for the slider's end");
  const live = { values: { m: 2 } };
  const { scene, chains, iteration } = run(0, live);
  assert.deepEqual(
    [iteration, chains[0].cloud, endsOf(scene)],
    [200, before.chains[0].cloud, ends],
  );
  assertNear(scene.moments.mean[0], 2, 1e-6);
  const { density, range } = scene.line;
  const peak =
    range[0] +
    ((range[1] - range[0]) * (density.indexOf(Math.max(...density)) + 0.5)) / density.length;
  assertNear(peak, 2, 0.03);
  assertNear(run(200, live).chains[0].moments.mean[0], 2, 0.04);
});

test("values that one scheme refuses reach none, until others are given", (t) => {
  const settings = { parameters: "a = 1", schemes: ["explicit", "implicit"], step: 0.05 };
  const [{ run }, untouched] = [1, 2].map(() => jobFor(t, "x^2/2 + a|x|", settings));
  const { refusal, chains } = run(20, { values: { a: -1 } });
  assert.match(refusal, /not convex/);
  assert.deepEqual(chains[0].cloud, untouched.run(20).chains[0].cloud);
  assert.equal(run(1, { values: { a: 2 } }).refusal, undefined);
});

test("the automatic range follows the bulk of a funnel, and holds scattered starts", (t) => {
  const funnel = endsOf(jobFor(t, "y^2/18 + x^2 exp(-y)/2 + y/2").job.scene);
  assert.ok(
    funnel.every((end) => Math.abs(end) > 8 && Math.abs(end) < 14),
    String(funnel),
  );
  const { job, run } = jobFor(t, "x^2 + y^2", { start: [0, 0], spread: 5 });
  assertNear(run(0).chains[0].moments.covariance[1][1], 25, 1.5);
  assert.ok(endsOf(job.scene).every((end) => Math.abs(end) >= 10));
});

test("a region's edge is drawn where it is, and no bar straddles a wall", (t) => {
  const disc = jobFor(t, "x + y", { within: "x^2 + y^2 < 4" }).job.scene;
  const radii = disc.outside.map((ring) => ring.map((point) => Math.hypot(...point)));
  assert.ok(
    radii.some((ring) => ring.length > 100 && ring.every((radius) => Math.abs(radius - 2) < 0.002)),
  );
  assert.ok(Math.hypot(...disc.start) < 2);

  const { job, run } = jobFor(t, "0x", {
    within: "0.3 < x < 1.7",
    range: [0, 2.3],
    chains: 100_000,
    step: 0.1,
  });
  const bars = run(30).chains[0].marginals[0].filter((height) => height > 0);
  assert.ok(bars.length > 20 && job.scene.line.potential.some(Number.isNaN));
  for (const height of bars) assertNear(height, 1 / 1.4, 0.06);
});

for (const { title, attributes, rule, answer } of exercises) {
  test(`“${title}” fails with its first rule and passes with its answer`, (t) => {
    const { formula, within, step = 0.01, start = 1 } = attributes;
    const verdicts = (text) => {
      const settings = { within, step: Number(step), start: [Number(start), 0], show: ["verdict"] };
      const { run } = jobFor(t, formula, { ...settings, schemes: ["rule"], rule: text });
      return Array.from({ length: 30 }, () => run(100).verdict.kind);
    };
    const wrong = verdicts(rule);
    assert.ok(!wrong.includes("matches") && wrong.at(-1) === "differs", String(wrong));
    assert.deepEqual([...new Set(verdicts(answer).slice(20))], ["matches"]);
  });
}

test("the axes hold a target that a slider moves far, and follow one that a value takes away", (t) => {
  const [low, high] = endsOf(
    jobFor(t, "(x - m)^2/2", { parameters: "m = 0 from -10 to 10" }).job.scene,
  );
  assert.ok(low < -12 && high > 12, `${low} ${high}`);
  const { run } = jobFor(t, "(x - m)^2/2", { parameters: "m = 0" });
  const [left, right] = endsOf(run(0, { values: { m: 20 } }).scene);
  assert.ok(left > 10 && left < 17 && right > 23, `${left} ${right}`);
});
