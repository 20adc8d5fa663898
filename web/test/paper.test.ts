import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "fast-png";
import { assertNear, average, lab, reference, target } from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import { core, figureOf, last, runTask, valueAt, withCountingClock } from "./study_support.js";
import { Figure, openSite } from "./support.js";

const open = await openSite();

async function runStudy(t, name) {
  const { page } = await open(t, "paper.html");
  const figure = new Figure(page, `langevin-lab[study="${name}"]`);
  await figure.press("play");
  return figure;
}

const labels = { explicit: "Explicit", implicit: "Implicit", myula: "MYULA" };

/** The curves of a finished figure in the page, from the file that it saves. */
async function assertSavedCurves(figure, count) {
  const csv = (await figure.save("data.csv")).toString();
  const points = [...csv.matchAll(/^(.*,"\w+, τ = [^"]+",(?!column)[^,]+),([^,]+),[^,]+,(.*)$/gm)];
  assert.equal(new Set(points.map(([, curve]) => curve)).size, count);
  for (const [line, , x, y] of points) assert.ok(x > 0 && y > 0 && y < Infinity, line);
  return csv;
}

/** `floor` is the axis-wise W₂² of perfect samples. */
function assertPlateaus(rows, operator, floor) {
  const laws = reference("plane").filter(
    (law) => law.sampler && law.target.operator === operator && law.target.penalty === "mixed",
  );
  assert.equal(laws.length, 9);
  for (const { sampler, squaredBias } of laws) {
    const [distance, , bias] = rows[`${labels[sampler.scheme]}, τ = ${sampler.step}`];
    assertNear(bias, Math.log10(squaredBias), 0.015);
    // W₂ is a distance, so the sample's own error moves it by at most that error.
    assertNear(10 ** (distance / 2), Math.sqrt(squaredBias), 2 * Math.sqrt(floor));
    if (sampler.step === 0.1) assertNear(distance, bias, 0.08);
    if (sampler.step === 0.001) assert.ok(distance > bias + 1);
  }
}

test("the mixed penalty has a kink at 0, and to the left of it a slope like a root", () => {
  const [value, slope] = figureOf("paper-penalty").charts.map(({ curves }) => curves[0]);
  for (const [i, t] of value.x.entries()) {
    assertNear(value.y[i], t >= 0 ? t : (2 / 3) * (-t) ** 1.5, 1e-12);
    assertNear(slope.y[i], t > 0 ? 1 : -Math.sqrt(-t), 1e-12);
  }
});

test(
  "without an operator the plateaus are the exact bias and the paper's L1, and can be saved",
  slow,
  async (t) => {
    const figure = await runStudy(t, "paper-identity");
    await figure.untilDone();
    const rows = await figure.table("table");
    const [floor] = runTask("noiseFloors", { target, measures: [["axes", 10_000]] });
    assertPlateaus(rows, "identity", floor);
    assert.ok(Math.log10(floor) < rows["Explicit, τ = 0.001"][1]);
    for (const step of ["0.1", "0.01", "0.001", "10⁻⁴"]) {
      for (const scheme of ["Explicit", "MYULA"])
        assertNear(...rows[`${scheme}, τ = ${step}`].slice(3), 0.05);
    }
    const [distance, quotedDistance, , l1, quotedL1] = rows["Implicit, τ = 0.1"];
    assert.ok(distance < quotedDistance - 0.2 && l1 < quotedL1 - 0.05);
    assert.equal(rows["Implicit, τ = 0.01"][4], -0.68);
    assert.equal(rows["Implicit, τ = 10⁻⁴"][1], Number.NaN);

    const csv = await assertSavedCurves(figure, 48);
    assert.match(csv, /^\ufeffpanel,series,x name,x,y name,y\n/);
    assert.match(csv, /"MYULA, τ = 10⁻⁴",iteration k,50000,W₂²,\d/);
    const png = decode(await figure.save("figure.png"));
    assert.ok(png.width > 1000 && png.height > 800 && new Set(png.data).size > 100);
  },
);

test("measured at x − τ∇F(x), implicit chains give the paper's values", () => {
  const step = 0.1;
  const ruler = core.openRuler(core.openSplitLaw(target, undefined));
  const run = lab.plane({ target, sampler: { scheme: "implicit", step } });
  run.advance(80);
  const [x, y] = Object.values(run.positions()).map((values, axis) =>
    values.map((value) => value - step * (value - target.center[axis])),
  );
  // The atom moves to y = 0.1, a bin's edge. NumPy's edge lies just above that, and ours just below.
  const lowered = y.map((value) => value - 1e-6);
  assertNear(Math.log10(core.measure(ruler, "l1", { x, y: lowered })), -0.03, 0.02);
  const transports = [0, 1000, 2000].map((first) => {
    const some = { x: x.slice(first, first + 1000), y: y.slice(first, first + 1000) };
    return core.measure(ruler, "transport", some);
  });
  // The paper's value is itself of 1,000 chains, and good to about 0.03.
  assertNear(Math.log10(average(transports)), -1.37, 0.1);
});

test(
  "with the difference the distances fall to their plateaus, and MYULA's gap is small",
  slow,
  () => {
    const {
      charts,
      tables: [rows],
    } = figureOf("paper-difference");
    const [, overTime] = charts;
    const floor = overTime["noise floor"];
    assertPlateaus(rows, "difference", floor);
    assert.deepEqual(
      charts.map(({ curves }) => curves.length),
      [12, 12, 12, 12],
    );
    for (const curve of overTime.curves) {
      // The start is 3.6 from the target in W₂², and the diffusion shrinks that at the rate 2.
      for (const time of [1, 2, 3]) {
        const bound = Math.sqrt(3.6) * Math.exp(-time) + Math.sqrt(last(curve));
        assert.ok(Math.sqrt(valueAt(curve, time)) < bound + Math.sqrt(floor), curve.label);
      }
      assert.ok(curve.y[0] > 10 * last(curve));
    }
    for (const step of ["0.1", "0.01", "0.001", "10⁻⁴"]) {
      const [myula, explicit] = ["MYULA", "Explicit"].map((name) => rows[`${name}, τ = ${step}`]);
      for (const column of [0, 2, 3]) assertNear(myula[column], explicit[column], 0.3);
    }

    const meanGap = (penalty) => {
      const { mean } = lab.exactLaw({ ...target, operator: "difference", penalty });
      return mean[1] - mean[0];
    };
    assertNear(meanGap("mixed"), -0.075, 5e-4);
    assertNear(meanGap("l1"), 0.037, 5e-4);
  },
);

test(
  "in denoising MYULA's mean is the farther, and the smaller step is still noisy",
  slow,
  async (t) => {
    const figure = await runStudy(t, "paper-denoising");
    await figure.untilDone();
    const rows = await figure.table("table");
    const [mean, variance] = rows["Explicit, τ = 10⁻⁵"];
    assert.ok(mean < -1.8 && variance < -4.6);
    assert.ok(rows["MYULA, τ = 10⁻⁵"][0] > mean + 0.15);
    // A tenth of the time leaves about ten times the squared error.
    assertNear(rows["Explicit, τ = 10⁻⁶"][0], mean + 1, 0.2);
    await assertSavedCurves(figure, 8);
  },
);

test(
  "in deconvolution the chains near the exact reference, which improves the picture",
  slow,
  () => {
    const {
      charts,
      tables: [rows],
      pictures,
    } = figureOf("paper-deconvolution");
    assert.match(charts[0].title, /against Metropolis-within-Gibbs$/);
    const error = (title) => core.summedSquaredError(pictures[title], pictures.Original);
    assert.ok(error("Mean: reference") < 0.85 * error("Observed"));
    // What is left is noise, so it is measured against the posterior's own spread.
    const variances = pictures["Variance: reference"];
    const sizes = [variances, variances.map((each) => each ** 2)].map(
      (values) => average(values) * values.length,
    );
    for (const [moment, chart] of charts.entries()) {
      for (const scheme of ["Explicit", "MYULA"]) {
        const [large, small] = ["10⁻⁵", "10⁻⁶"].map((step) => chart[`${scheme}, τ = ${step}`]);
        assert.ok(last(large) < sizes[moment] / 25 && last(large) < last(small) / 5, large.label);
        assertNear(rows[large.label][moment], Math.log10(last(large)), 0.006);
      }
    }
  },
);

test("each row of a timing table is the time of 1,000 iterations of its own sampler", () => {
  const paces = { explicit: 1, implicit: 2, myula: 3 };
  const pace = ({ scheme, step }) => -Math.log10(step) * paces[scheme] * 1e-4;
  for (const [study, schemes, steps] of [
    ["paper-plane-timing", ["explicit", "implicit", "myula"], [0.1, 0.01, 0.001, 1e-4]],
    ["paper-image-timing", ["explicit", "myula"], [1e-5, 1e-6]],
  ]) {
    const { tables } = withCountingClock(pace, () => figureOf(study));
    const samplers = schemes.flatMap((scheme) => steps.map((step) => ({ scheme, step })));
    assert.equal(tables.length, 2);
    for (const rows of tables.map(Object.values)) {
      assert.equal(rows.length, samplers.length);
      for (const [i, [ours]] of rows.entries()) assertNear(ours, 1000 * pace(samplers[i]), 1e-6);
    }
  }
});

test("the timing table measures every row beside the quoted time", async (t) => {
  const figure = await runStudy(t, "paper-image-timing");
  await figure.untilDone();
  const rows = Object.values(await figure.table("table"));
  assert.deepEqual(
    rows.map(([, quoted]) => quoted),
    [0.71, 0.71, 60.1, 60.6],
  );
  assert.ok(rows.every(([measured]) => measured > 0));
});

test("the paper's own setting shows the time left, and can be cancelled", async (t) => {
  const figure = await runStudy(t, "paper-deconvolution");
  await figure.choose("size", "full");
  await figure.untilStatus("paused");
  await figure.press("play");
  await figure.untilText('[data-shows="progress"]', /(min|h) left/);
  await figure.press("cancel");
  await figure.untilText('[data-shows="progress"]', /Stopped/);
  assert.equal(await figure.read("status"), "paused");
});
