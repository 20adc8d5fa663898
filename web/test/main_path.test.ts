import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, average, lab } from "../../wasm/test/support.js";
import { settingsOf, sourceOf, triesIn } from "./course_support.js";
import { runLive, runPlane, runStudy } from "./study_support.js";

// Each test holds the claims of one page to its figure, under the settings of its Try buttons.

/** For each button of the page. Many chains take the place of one, where a claim is about a law. */
function tried(page, iterations, change = {}) {
  return triesIn(sourceOf(page)).map((button) =>
    runPlane({ ...settingsOf(page), ...button, ...change }, iterations),
  );
}

const crowd = { chains: 10_000 };
const chainsOf = ({ snapshot }, index = 0) => snapshot.chains[index];
const varianceOf = (shown, index) => chainsOf(shown, index).moments.covariance[0][0];
const shareOf = (holds, shown, index) => average(chainsOf(shown, index).cloud.x.map(holds));
const isRight = (x) => x > 0;

test("Bayes' rule: the posterior is the product, and follows the more certain factor", () => {
  const means = triesIn(sourceOf("start-bayes")).map(
    (button) => runLive("start-bayes", button, () => 0).scene.numbers.mean,
  );
  assertNear(means[0], 1.96, 0.005);
  assertNear(means[1], 0.31, 0.005);
  const [prior, likelihood, posterior] = runStudy("start-bayes")[0].chart.series.map(({ y }) => y);
  const ratios = [60, 150, 210].map((i) => posterior[i] / (prior[i] * likelihood[i]));
  for (const ratio of ratios) assertNear(ratio / ratios[0], 1, 0.002);
});

test("the potential: it is the sum, and lowest at the reading less σ², or at 0", () => {
  const lowest = triesIn(sourceOf("start-potential")).map((button) => {
    const [prior, data, { x, y }] = runStudy("start-potential", button)[0].chart.series;
    assertNear(y[40], prior.y[40] + data.y[40], 1e-9);
    return x[y.indexOf(Math.min(...y))];
  });
  assertNear(lowest[0], 2, 0.02);
  assertNear(lowest[1], 0, 0.02);
});

test("the noise's factor c gives the variance c/2", () => {
  const runs = tried("start-factor", 1200);
  for (const [i, variance] of [0.5, 2, 1].entries())
    assertNear(varianceOf(runs[i]) / variance, 1, 0.065);
  assert.deepEqual(
    runs.map(({ snapshot }) => snapshot.verdict.kind),
    ["differs", "differs", "matches"],
  );
});

test("on the plane the drift is perpendicular to the contour", () => {
  const { start, parts } = chainsOf(tried("start-plane", 3)[0]).step;
  const drift = parts[0].end.map((value, i) => value - start[i]);
  const along = (length) => [start[0] - length * drift[1], start[1] + length * drift[0]];
  const target = { ...settingsOf("start-plane").target, operator: "identity" };
  assertNear(
    lab.evaluate(target, along(0.01)).value,
    lab.evaluate(target, along(-0.01)).value,
    1e-5,
  );
});

test("Implicit lands on the kink in about four steps of ten, and Explicit never", () => {
  const [explicit, implicit] = tried("start-prox", 100, crowd).map((shown) =>
    shareOf((x) => x === 0, shown),
  );
  assert.equal(explicit, 0);
  assertNear(implicit, 0.4, 0.04);
});

test("the random walk's ratio is that of the densities, and its visits have the target's law", () => {
  const U = ([x]) => (x * x) / 2 + Math.abs(x);
  const steps = Array.from(
    { length: 30 },
    (_, k) => chainsOf(runPlane(settingsOf("start-walk"), k + 1)).step,
  );
  for (const { start, parts, ratio } of steps)
    assertNear(Math.log(ratio), U(start) - U(parts[0].end), 1e-4);
  const uphill = steps.filter(({ ratio }) => ratio < 1).map(({ accepted }) => accepted);
  assert.ok(uphill.includes(true) && uphill.includes(false));
  const long = tried("start-walk", 60_000)[1];
  assertNear(varianceOf(long) / long.scene.moments.covariance[0][0], 1, 0.07);
});

test("a long step costs Explicit bias, and MALA rejections", () => {
  const [short, , long] = tried("start-mala", 600);
  const exact = long.scene.moments.covariance[0][0];
  assert.ok(varianceOf(long, 0) > 50 * exact);
  for (const shown of [short, long]) assertNear(varianceOf(shown, 1) / exact, 1, 0.09);
  assert.ok(chainsOf(short, 1).acceptance > 0.9 && chainsOf(long, 1).acceptance < 0.2);
});

test("Gibbs forgets at once without correlation, and creeps along a narrow ridge", () => {
  const start = [-2, -2];
  const [free, ridge] = tried("start-gibbs", 1, { ...crowd, start });
  assertNear(chainsOf(free).moments.mean[0], 0, 0.045);
  assertNear(Math.sqrt(varianceOf(ridge)), 1 / 7, 0.006);
  assertNear(
    chainsOf(tried("start-gibbs", 50, { chains: 2000, start })[1]).moments.mean[0],
    -2 / Math.E,
    0.1,
  );

  // The first curve is the normal law about r y.
  const { step, conditionals } = chainsOf(runPlane(settingsOf("start-gibbs"), 1));
  const peak = conditionals[0].curve.find(({ density }) => density === 1);
  assertNear(peak.at[0], 0.8 * step.start[1], 0.03);
});

test("HMC accepts nearly all paths of short leaps, and few of long ones", () => {
  const [short, long] = tried("start-hmc", 200, { chains: 500 }).map(
    (shown) => chainsOf(shown).acceptance,
  );
  assert.ok(short > 0.95 && long < 1 / 3, `${short} ${long}`);
});

test("NUTS keeps its path's length, with four times the leaps at a quarter of the step", () => {
  const [long, short] = triesIn(sourceOf("start-nuts")).map((button) => {
    const leapsAt = (seed) =>
      chainsOf(runPlane({ ...settingsOf("start-nuts"), ...button, seed }, 5)).step.parts.length - 2;
    return average(Array.from({ length: 25 }, (_, seed) => leapsAt(seed)));
  });
  assert.ok(short > 3 * long && short < 5.5 * long, `${long} ${short}`);
});

test("the middle step forgets fastest, in about ten steps", () => {
  const runs = tried("start-correlation", 2000);
  const [short, middle, long] = runs.map(({ snapshot }) => snapshot.report.autocorrelation[10]);
  assert.ok(Math.abs(middle) < 0.08 && short > 0.5 && long > 0.4, `${short} ${middle} ${long}`);
  assert.ok(chainsOf(runs[0]).acceptance > 0.88 && chainsOf(runs[2]).acceptance < 0.05);
});

test("an effective draw takes about 55 draws with the short step, and 4 or 5 with the longer", () => {
  const [short, long] = [
    [0, 30_000],
    [1, 2000],
  ].map(([button, iterations]) => {
    const { essBulk } = tried("start-ess", iterations)[button].snapshot.report;
    return (4 * iterations) / essBulk;
  });
  assertNear(short, 55, 10);
  assertNear(long, 4.5, 0.8);
});

test("R-hat stays near 1.7 behind a high barrier, unless all chains start on one side", () => {
  for (const iterations of [300, 3000, 10_000]) {
    const { rhat } = tried("start-rhat", iterations)[0].snapshot.report;
    assertNear(rhat, 1.7, 0.08);
  }
  const [, low, unlucky] = tried("start-rhat", 10_000);
  assert.ok(low.snapshot.report.rhat <= 1.01 && unlucky.snapshot.report.rhat < 1.005);
  assert.equal(shareOf(isRight, unlucky), 0);
});

test("only Implicit piles chains on the wall, and its pile shrinks like √τ", () => {
  const isOnWall = (x) => x === 0;
  const [long, short] = [
    tried("start-constraints", 200)[0],
    runPlane(
      { ...settingsOf("start-constraints"), schemes: ["implicit"], step: 0.001, chains: 5000 },
      3000,
    ),
  ];
  assert.deepEqual(
    [0, 2].map((i) => shareOf(isOnWall, long, i)),
    [0, 0],
  );
  assertNear(chainsOf(long, 1).onKinks[0], 0.23, 0.02);
  assertNear(shareOf(isOnWall, short), 0.025, 0.01);
});

test("tempering gives the right valley three quarters, and MALA never finds it", () => {
  const [mala, tempering] = tried("start-tempering", 100_000);
  assert.equal(shareOf(isRight, mala), 0);
  assertNear(shareOf(isRight, tempering), 0.75, 0.04);
  const target = { ...settingsOf("start-tempering").target, dimensions: 1 };
  assert.ok(lab.evaluate(target, [0, 0]).value - lab.evaluate(target, [-2, 0]).value > 20);
  assert.deepEqual(
    chainsOf(tempering).step.rungs.map(({ temperature }) => temperature),
    [1, 2, 4, 8, 16, 32],
  );
});

test("a blur lets chains cross, and taking it away slowly leaves three quarters on the right", () => {
  assert.equal(shareOf(isRight, tried("start-smoothing", 1500)[0]), 0);
  const { target, step, start } = settingsOf("start-smoothing");
  const run = lab.plane({
    target: { ...target, dimensions: 1, parameters: { blur: 2 } },
    sampler: { scheme: "explicit", step },
    start,
    chains: 4000,
  });
  run.advance(1500);
  for (let twentieths = 40; twentieths >= 0; twentieths--) {
    run.setParameters({ blur: twentieths / 20 });
    run.advance(50);
  }
  assertNear(average(run.positions().x.map(isRight)), 0.75, 0.04);
});

test("slow annealing ends at the target, and quick annealing does not", () => {
  const [slow, quick] = tried("start-annealing", 1500);
  assert.deepEqual(
    [slow, quick].map(({ snapshot }) => snapshot.verdict.kind),
    ["matches", "differs"],
  );
  assertNear(shareOf(isRight, quick), 0.1, 0.04);
});
