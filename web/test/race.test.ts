import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, average, lab, reference, target } from "../../wasm/test/support.js";
import { pictureSchemes } from "../src/ui/schemes.js";
import { slow } from "./labels.js";
import { core, figureOf, last, runTask, withCountingClock } from "./study_support.js";
import { openSite, shownNumber } from "./support.js";

const open = await openSite();

/** A picture of 21 × 14 pixels, and its posterior's moments. */
const small = reference("image")[0];
const problem = { picture: small.observed, model: small.model };
const goals = [
  { measure: 0, accuracy: 0.01 },
  { measure: 1, accuracy: 0.3 },
];
/** Steps at which the small picture's variances have a bias of at most 3%. */
const smallStep = (scheme) => (scheme === "kinetic" ? 0.003 : 1e-5);

const rms = (values) => Math.sqrt(average(Array.from(values, (value) => value ** 2)));

function errorsOf({ mean, variance }, exact = small) {
  return [
    rms(exact.mean.map((value, i) => value - mean[i])),
    rms(exact.variance.map((value, i) => value - variance[i])) / rms(exact.variance),
  ];
}

/** One sampler's trials on the small picture, each of so many iterations. */
function trialsOf(sampler, iterations, exact = small) {
  const entrant = { problem, sampler, seconds: iterations, goals };
  return withCountingClock(
    () => 1,
    () => runTask("imageRace", entrant, exact),
  ).finished;
}

/** Holds a table to its chart: each cell is the best of a ladder that brackets it. */
function assertRanking(chart, rows, accuracies) {
  for (const [column, accuracy] of accuracies.entries()) {
    const arrival = ({ x, y }) => x[y.findLastIndex((error) => error > accuracy) + 1] ?? Infinity;
    const first = Math.min(...chart.curves.map(arrival));
    for (const [name, cells] of Object.entries(rows)) {
      const own = chart.curves.filter(({ label }) => label.split(" at ")[0] === name);
      const time = Math.min(...own.map(arrival));
      const cell = cells[column];
      if (time === Infinity) {
        assert.equal(cell, "–");
        continue;
      }
      const [, star, milliseconds, step] = /^(★\s)?(\S+)\sms(?: at (\S+))?$/.exec(cell);
      assertNear(shownNumber(milliseconds) / 1000, time, 0.05 * time, cell);
      assert.equal(star !== undefined, time === first, cell);
      if (own.length === 1) continue;
      assertNear(arrival(chart[`${name} at ${step}`]), time, 1e-9);
      const steps = own.map(({ label }) => shownNumber(label.split(" at ")[1]));
      assert.ok(Math.min(...steps) < shownNumber(step) && shownNumber(step) < Math.max(...steps));
    }
  }
}

test(
  "on the plane the table ranks bracketed steps, and the bias decides how far each gets",
  slow,
  () => {
    for (const [operator, seconds] of [
      ["identity", 0.1],
      ["difference", 0.6],
      ["identity", 10],
    ]) {
      const settings = { problem: operator, seconds, samplers: "explicit metropolis gibbs" };
      const pace = ({ scheme }) => (scheme === "explicit" ? 0.003 : 0.009);
      const {
        charts: [chart],
        tables: [rows],
      } = withCountingClock(pace, () => figureOf("race", settings));
      assert.deepEqual(Object.keys(rows), ["Explicit", "MALA"]);
      assertRanking(chart, rows, [0.1, 0.02, 0.004]);
      for (const { x } of chart.curves) assertNear(x.at(-1), seconds, 0.01);

      const noise = 2 * Math.sqrt(chart["perfect samples"]);
      const law = lab.exactLaw({ ...target, operator }, { scheme: "explicit", step: 0.125 });
      assertNear(Math.sqrt(last(chart["Explicit at 0.125"])), Math.sqrt(law.squaredBias), noise);
      if (seconds === 10) assertNear(Math.sqrt(last(chart["MALA at 0.125"])), 0, noise);
    }
  },
);

test("on a picture the step that is quickest to the mean loses on the variance", () => {
  const { charts, tables } = withCountingClock(
    () => 1e-4,
    () => figureOf("race", { seconds: 0.1 }),
  );
  assertRanking(charts[0], tables[0], [0.01, 0.003, 0.001]);
  assertRanking(charts[1], tables[1], [0.2, 0.1, 0.05]);
  for (const chart of charts) {
    const least = Math.min(...chart.curves.map(last));
    assert.ok(chart["the reference's own noise"] < least / 3);
  }
  assert.equal(Object.keys(tables[1]).length, 4);
  for (const name of ["Explicit", "Kinetic"]) {
    const step = tables[0][name][0].split(" at ")[1];
    assert.ok(last(charts[1][`${name} at ${step}`]) > 0.25, name);
  }
  assert.match(tables[1]["Metropolis-within-Gibbs"][0], /^★/);
});

test("the table marks a best step that is the last of its ladder", () => {
  const { tables } = withCountingClock(
    () => 0.1,
    () => {
      // Each trial ends closer than the one before, so no ladder is long enough.
      let error = 5;
      core.measure = () => {
        error *= 0.99;
        return error;
      };
      return figureOf("race", { problem: "identity", seconds: 0.1, samplers: "explicit" });
    },
  );
  assert.deepEqual(tables[0].Explicit, Array(3).fill("–\u00a0†"));
});

test("every sampler is scored on the last three quarters of its run so far", () => {
  for (const scheme of pictureSchemes) {
    const sampler = ["gibbs", "overrelaxed", "auto"].includes(scheme)
      ? { scheme }
      : { scheme, step: smallStep(scheme) };
    const [trial] = trialsOf(sampler, 160);
    for (const iterations of [12, 160]) {
      const burnIn = iterations / 4;
      const run = lab.image({ observed: small.observed, model: small.model, sampler, burnIn });
      run.advance(iterations);
      const at = trial.iterations.indexOf(iterations);
      for (const [i, error] of errorsOf({ mean: run.mean(), variance: run.variance() }).entries())
        assertNear(trial.errors[i][at], error, 1e-4 * error, scheme);
    }
  }
});

test("a step that diverges loses its trial, and the ladder goes on", () => {
  const trials = trialsOf({ scheme: "explicit", step: 0.0128 }, 400);
  assert.deepEqual(
    trials.slice(0, 3).map(({ diverged }) => diverged),
    [true, true, false],
  );
  assert.ok(trials.some(({ errors }) => errors[0].at(-1) < 0.01));
});

test("the reference knows its own noise, and shares none with the entrant of its scheme", () => {
  const exact = runTask("raceReference", { problem, samples: 3072 });
  // Neighbours move together, which leaves about 100 independent errors: 7% in their rms.
  for (const [i, error] of errorsOf(exact).entries()) assertNear(exact.noise[i] / error, 1, 0.4);
  const [{ errors }] = trialsOf({ scheme: "gibbs" }, 4096, exact);
  for (const i of [0, 1]) assertNear(errors[i].at(-1) / exact.noise[i], Math.SQRT2, 0.55);
});

test("the page races the samplers that are ticked", async (t) => {
  const figure = await open(t, "race.html");
  await figure.choose("problem", "identity");
  for (const name of ["myula", "kinetic", "pmala"]) await figure.press(`samplers-${name}`);
  await figure.type("seconds", "0.2");
  await figure.press("play");
  await figure.untilDone();
  assert.deepEqual(Object.keys(await figure.table("table")), ["Explicit", "P-MALA"]);
  assert.match(await figure.text("tbody"), /★/);
  const csv = (await figure.save("data.csv")).toString();
  assert.match(csv, /Explicit at 0.0313,seconds on one core,[\d.e-]+,axis-wise W₂²,\d/);
  assert.doesNotMatch(csv, /NaN|Infinity|…/);
});
