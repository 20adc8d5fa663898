import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "valibot";
import { importBundled } from "../../scripts/bundle.js";
import { assertNear, average, lab } from "../../wasm/test/support.js";
import { course, studyOf } from "../site/build/course.js";
import { Handles } from "../src/runtime/handles.js";
import { planePages, settingsOf, sourceOf, triesIn } from "./course_support.js";
import { slow } from "./labels.js";
import { core, runLive } from "./study_support.js";

const { LineJob } = await importBundled("web/src/features/studies/live/line_job.ts");
const { PlaneJob } = await importBundled("web/src/features/plane/job/job.ts");
const { planeFigure } = await importBundled("web/src/features/plane/settings.ts");

// Each test holds a page's text to its moving chains.

const after = (iterations, study, settings) => runLive(study, settings, () => iterations);
const laneOf = (result, index = 0) => result.snapshot.lanes[index];
const placeOf = (result, index = 0) => laneOf(result, index).groups[0].places[0];
const lengthsOf = ({ start, parts: [drift, noise] }) => [
  drift.end[0] - start[0],
  noise.end[0] - drift.end[0],
];
/** The two valleys are two bell curves, of width ½, at ∓1.1. */
const leftShare = (rise) => {
  const tail = 0.0139;
  return (1 - tail + Math.exp(-rise) * tail) / (1 + Math.exp(-rise));
};

test("the answers differ most in the missing part, and elsewhere more under more noise", () => {
  const [little, much] = [0.03, 0.15].map((noise) => {
    const [first, second] = after(0, "start-why", { noise }).snapshot.lanes.map(
      ({ picture }) => picture.pixels,
    );
    const distanceIn = (left, top) => {
      const at = (i) => (top + Math.floor(i / 12)) * 78 + left + (i % 12);
      return Math.sqrt(
        average(Array.from({ length: 144 }, (_, i) => (first[at(i)] - second[at(i)]) ** 2)),
      );
    };
    return { hidden: distanceIn(29, 13), seen: distanceIn(60, 2) };
  });
  assert.ok(
    little.hidden > 3 * little.seen && much.hidden > much.seen,
    JSON.stringify([little, much]),
  );
  assert.ok(much.seen > 1.5 * little.seen);
});

test("the ball ends in the valley on its own side", () => {
  for (const from of [2.5, 2.4, 0.4, -0.2, -2.5])
    assertNear(placeOf(runLive("start-ball", { from })), 1.1 * Math.sign(from), 1e-2);
});

test("a step a twentieth as long has a twentieth of the drift, and 1/√20 of the noise", () => {
  const [long, short] = [0.2, 0.01].map((step) =>
    lengthsOf(laneOf(after(1, "start-noise", { step })).step),
  );
  assertNear(long[0], -0.2 * 4 * (2.4 - 1.1), 1e-5);
  assertNear(long[0] / short[0], 20, 1e-3);
  assertNear(long[1] / short[1], Math.sqrt(20), 1e-3);
});

test("the visits grow into exp(−U), with piles in the ratio that the floors set", slow, () => {
  for (const rise of [0, 1, 2]) {
    const result = runLive("start-visits", { rise });
    const { bars, numbers } = laneOf(result);
    assertNear(result.scene.numbers.leftOfZero, leftShare(rise), 1e-3);
    // A million steps cross the hill some 2,000 times.
    assertNear(numbers.leftOfZero, leftShare(rise), 4.5 * Math.sqrt(0.25 / 2000));
    const peaks = [bars.slice(0, 22), bars.slice(23)].map((half) => Math.max(...half));
    assertNear(Math.log(peaks[0] / peaks[1]), rise, 0.2);
  }
});

test("few chains and many need some hundreds of steps alike", () => {
  for (const chains of [100, 20_000]) {
    const share = (iterations) =>
      laneOf(after(iterations, "start-chains", { chains })).numbers.leftOfZero;
    const error = 4.5 * Math.sqrt(0.25 / chains);
    assert.ok(share(100) < 0.3 + error / 2);
    assertNear(share(2000), leftShare(0.7), error);
  }
});

test("beside a kink the drift keeps the length τw", () => {
  for (const weight of [0, 5]) {
    for (let k = 1; k < 40; k++) {
      const { step } = laneOf(after(k, "start-kink", { weight }));
      const [x] = step.start;
      assertNear(lengthsOf(step)[0], -0.04 * (x + weight * Math.sign(x)), 1e-6);
    }
  }
});

test("long steps settle on a law of their own, and short ones near the target but late", () => {
  const target = { center: [0, 0], penalty: "l1", weight: 2, operator: "identity" };
  const variances = [0.4, 0.1, 0.005].map((step) => {
    const result = runLive("start-bias", { step });
    const own = lab.exactLaw(target, { scheme: "explicit", step }).covariance[0][0];
    assertNear(laneOf(result).numbers.variance / own, 1, 4.5 * Math.sqrt(5 / 20_000));
    return own / result.scene.numbers.variance;
  });
  assert.ok(variances[0] > 3 && variances[1] > 1.2 && variances[2] < 1.03, String(variances));
  assert.ok(laneOf(after(100, "start-bias", { step: 0.005 })).numbers.mean > 0.3);
});

test("the lessons' chains do what their texts say", () => {
  const kink = runLive("lesson-kink");
  const [explicit, implicit, myula] = kink.snapshot.lanes.map(({ groups }) => groups[0].path);
  assert.ok(explicit.slice(1).every((x, k) => x * explicit[k] < 0));
  assert.ok(implicit.slice(1).every((x) => x === 0) && myula.every((x) => x > 0));

  const pairs = runLive("lesson-forgetting", { weight: 5 }).snapshot.lanes;
  const gaps = pairs.map(({ groups: [a, b] }) => Math.abs(a.places[0] - b.places[0]));
  assert.ok(gaps[0] > 0 && gaps[1] === 0);

  for (const step of [0.02, 1.5, 1.9, 2.1, 2.5]) {
    const result = runLive("lesson-stability", { step });
    assert.equal(result.snapshot.fault, undefined);
    assert.equal(laneOf(result).outOfRange > 0.9, step > 2);
    assert.equal(Math.abs(laneOf(result).numbers.mean) < 25, step < 2);
  }

  const atoms = runLive("lesson-atoms").snapshot.lanes.map(({ numbers }) => numbers.onKink);
  assertNear(atoms[0], 0, 1e-4);
  assertNear(atoms[1], 0.32, 0.02);

  const wide = runLive("lesson-averages", { step: 0.24 });
  assertNear(laneOf(wide).numbers.mean, wide.scene.numbers.mean, 0.015);
  assert.ok(laneOf(wide).numbers.variance > 5 * wide.scene.numbers.variance);

  assertNear(laneOf(runLive("lesson-wells", { barrier: 2 })).numbers.leftOfZero, 0.5, 0.04);
  const [, whole, single] = runLive("lesson-dimensions").snapshot.lanes;
  assert.ok(whole.acceptance < 0.03 && single.acceptance > 0.2);
});

/** For each of the first 20 steps, whether a ball or over a third of a crowd is out of the picture. */
function absencesOnLine(live) {
  const [low, high] = live.range;
  const isOut = ({ places }) =>
    places.filter((x) => x < low || x > high).length > places.length / 3;
  return stepsOf(LineJob, live).snapshots.map(({ lanes }) =>
    lanes.some(({ groups }) => groups.some(isOut)),
  );
}

function absencesOnPlane(figure) {
  const { scene, snapshots } = stepsOf(PlaneJob, { figure }, { diagnose: false });
  return snapshots.map(({ chains: [{ trail }] }) =>
    scene.window
      .slice(0, scene.line ? 1 : 2)
      .some(({ low, high }, i) => !(trail.at(-1)[i] >= low && trail.at(-1)[i] <= high)),
  );
}

function stepsOf(Job, settings, request) {
  const handles = new Handles();
  try {
    const job = new Job(core, handles, settings);
    const step = () =>
      structuredClone(job.advance({ iterations: 1, milliseconds: Infinity }, request));
    return { scene: job.scene, snapshots: Array.from({ length: 20 }, step) };
  } finally {
    handles.free();
  }
}

/** A long step may throw a ball out for a moment, and an arrow then points to it. */
function assertInSight(absences, what) {
  const { length } = absences.filter(Boolean);
  assert.ok(length <= 3, `${what}: out for ${length} steps`);
}

test(
  "the ball or crowd of every Try is in the picture for nearly all of its first 20 steps",
  slow,
  () => {
    const tried = { balls: 0, crowds: 0 };
    for (const page of course.filter((name) => !planePages.includes(name))) {
      for (const settings of triesIn(sourceOf(page))) {
        const { live } = after(0, studyOf(page), settings);
        // A chain on a picture has no place to leave.
        if (!live) continue;
        const absences = absencesOnLine(live);
        // This Try is there to show the chains leave.
        if (page === "lessons-stability" && settings.step > 2)
          assert.ok(!absences[0] && absences.at(-1));
        else assertInSight(absences, `${page} ${JSON.stringify(settings)}`);
        tried[live.chains ? "crowds" : "balls"]++;
      }
    }
    assert.ok(tried.balls >= 10 && tried.crowds >= 10, JSON.stringify(tried));
  },
);

test(
  "the chain of every Try on the plane is in the picture for nearly all of its first 20 steps",
  slow,
  () => {
    for (const page of planePages) {
      for (const change of triesIn(sourceOf(page))) {
        const figure = parse(planeFigure, { view: "plane", ...settingsOf(page), ...change });
        // A trace follows its chain anywhere, and a crowd is seen by its histogram.
        if (figure.show?.includes("trace") || figure.chains > 1) continue;
        assertInSight(absencesOnPlane(figure), `${page} ${JSON.stringify(change)}`);
      }
    }
  },
);

test("the ball on the kink's page reaches the bottom within five seconds, at both weights", () => {
  for (const weight of [0, 5]) {
    const { path } = laneOf(after(7, "start-kink", { weight })).groups[0];
    assert.ok(
      path.some((x) => Math.abs(x) < 0.15),
      `${path}`,
    );
  }
});
