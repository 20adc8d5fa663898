import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertNear,
  lab,
  monteCarloTolerances,
  reference,
  target,
} from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import { openSite, paperPlane } from "./support.js";

const open = await openSite();

function entriesOf({ mean, covariance }) {
  return [...mean, covariance[0][0], covariance[1][1], covariance[0][1]];
}

function assertShown(shown, moments) {
  for (const [i, value] of entriesOf(moments).entries()) assertNear(shown[i], value, 5.2e-4);
}

test("it starts by itself, and shows the chains that the package computes", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.untilIteration(5);
  await figure.press("pause");
  await figure.press("restart");
  await figure.until((f) => f.status === "paused" && f.iteration === 0);
  for (const _ of [1, 2, 3]) await figure.press("next");
  await figure.untilIteration(3);
  assert.equal(await figure.number("iteration"), 3);

  const run = lab.plane({ target, sampler: { scheme: "explicit", step: 0.01 } });
  run.advance(3);
  const rows = await figure.table("moments");
  assertShown(rows.Explicit, run.moments());
  assertShown(rows.Target, reference("plane")[0]);
  assert.ok((await figure.inked()) > 0.03);
});

test("the controls choose the target, scheme, step and chains", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.choose("target", "mixed difference");
  await figure.choose("scheme", "implicit");
  await figure.type("step", "0,1");
  await figure.type("chains", "200,000");
  await figure.choose("speed", "max");
  await figure.choose("display", "histogram");
  await figure.untilIteration(200);

  const laws = reference("plane").filter(
    (law) => law.target.operator === "difference" && law.target.penalty === "mixed",
  );
  const law = laws.find(({ sampler }) => sampler?.scheme === "implicit" && sampler.step === 0.1);
  const rows = await figure.table("moments");
  const [ofMean, ofVariance] = monteCarloTolerances(law.covariance[0][0], 200_000);
  for (const [i, value] of entriesOf(law).entries()) {
    assertNear(rows.Implicit[i], value, i < 2 ? ofMean : ofVariance);
  }
  assertShown(rows.Target, laws[0]);

  await figure.type("weight", "0");
  await figure.untilStatus("running");
  assert.deepEqual((await figure.table("moments")).Target, [0, 1, 1, 1, 0]);
});

test("a double click restarts the chains from that point, and a click leaves them alone", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.press("pause");
  const plot = await figure.find("canvas.plot");
  const { width, height } = await plot.boundingBox();
  const offset = { x: 0.2 * width, y: 0.85 * height };
  await plot.click({ offset });
  assert.deepEqual((await figure.read("figure")).start, [1, 2]);
  await plot.click({ offset, count: 2 });
  await figure.until((f) => f.status === "paused" && f.iteration === 0);
  const [x, y, variance] = (await figure.table("moments")).Explicit;
  assert.ok(x < -0.5 && y < -0.5, `(${x}, ${y}) is not at the lower left`);
  assert.equal(variance, 0);
});

test("too large a step warns, then stops with the iteration and keeps its picture", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.type("step", "3");
  await figure.untilText(".warning", /2\/L/);
  await figure.untilError(/diverged at iteration \d+\. Try a smaller step/);
  assert.equal(await figure.read("status"), "error");
  assert.doesNotMatch(await figure.text(".figure"), /NaN|undefined/);
  assert.ok((await figure.inked()) > 0.01);
  await figure.type("step", "0.1");
  await figure.untilStatus("running");
});

test("a scheme that diverges is named, and the one beside it goes on", async (t) => {
  const figure = await open(t, paperPlane);
  const target = { formula: "x^4+y^4+|x|" };
  await figure.edit({
    target,
    step: 0.3,
    schemes: ["explicit", "metropolis"],
    speed: 200,
    diagnostics: true,
  });
  await figure.untilText(".warning", /^Explicit: The chain diverged at iteration \d+\./);
  await figure.untilIteration(200);
  const rows = await figure.table("moments");
  assert.deepEqual(Object.keys(rows), ["Explicit, diverged", "MALA", "Target"]);
  assert.doesNotMatch(await figure.text(".figure"), /NaN/);
});

test("a wrong entry is named, and the run goes on", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.untilIteration(2);
  await figure.type("step", "<b>fast");
  await figure.untilText(".problem", /Step τ must be a number .*“<b>fast”/);
  await figure.untilIteration((await figure.read("iteration")) + 2);
});

test("a failure to load shows in the page", async (t) => {
  const before = (page) => page.evaluateOnNewDocument("delete globalThis.WebAssembly");
  const figure = await open(t, paperPlane, { before });
  await figure.untilError(/needs WebAssembly/);
  assert.equal(await figure.read("status"), "error");
});

test("it fits a phone, with a canvas as sharp as the screen", async (t) => {
  const viewport = { width: 375, height: 700, deviceScaleFactor: 3 };
  const figure = await open(t, paperPlane, { viewport });
  await figure.untilIteration(1);
  assert.equal(await figure.page.evaluate(() => document.documentElement.scrollWidth), 375);
  const density = await (await figure.find("canvas")).evaluate((c) => c.width / c.clientWidth);
  assertNear(density, 3, 0.01);
});

test("schemes run side by side, each beside its exact limit and with its distance", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.press("with-implicit");
  await figure.type("step", "0.1");
  await figure.choose("speed", "max");
  await figure.untilIteration(300);
  const laws = reference("plane").filter(({ sampler }) => sampler?.step === 0.1);
  const rows = await figure.table("moments");
  assertShown(rows["Explicit, limit"], laws[0]);
  assertShown(rows["Implicit, limit"], laws[1]);
  assert.match(await figure.text('[data-shows="remark"]'), /in the limit, 32% and 37%/);

  const distances = await figure.curveEnds("Axis-wise W₂²");
  assertNear(distances.Explicit, laws[0].squaredBias, 0.012);
  assertNear(distances.Implicit, laws[1].squaredBias, 0.004);
  await figure.choose("distance", "l1");
  await figure.untilIteration(300);
  assertNear((await figure.curveEnds("Histogram L¹")).Explicit, 10 ** -0.12, 0.05);
  await figure.choose("distance", "transport");
  await figure.untilIteration(30);
  assertNear((await figure.curveEnds("W₂² by exact transport")).Explicit, 0.13, 0.07);
});

test("a worker that dies is replaced, and the figure says so and keeps its settings", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.type("step", "0.02");
  await figure.untilIteration(30);
  for (const worker of figure.page.workers())
    await worker.evaluate('postMessage({ type: "crash", message: "test" })');
  await figure.untilText(".warning", /A worker stopped/);
  await figure.untilStatus("running");
  assert.equal((await figure.read("figure")).step, 0.02);
});

test("after a slider is dragged wildly, every result shown belongs to the settings shown", async (t) => {
  const figure = await open(t, paperPlane);
  const seen = await (await figure.find('[type="range"][aria-label="Weight"]')).evaluate(
    async (slider) => {
      const root = slider.getRootNode();
      const frames = [];
      for (let i = 0; i < 200; i++) {
        if (i % 20 < 8) {
          slider.value = (i * 7) % 20;
          slider.dispatchEvent(new Event("input"));
        }
        await new Promise(requestAnimationFrame);
        const variance = root.querySelector("tbody tr:last-child td:nth-child(4)")?.textContent;
        if (variance && !root.querySelector(".stale"))
          frames.push([root.querySelector('[name="weight"]').value, variance]);
      }
      return frames;
    },
  );
  await figure.untilStatus("running");
  seen.push([
    (await figure.read("figure")).target.weight,
    (await figure.table("moments")).Target[2],
  ]);
  for (const [weight, variance] of seen) {
    assertNear(
      Number(variance),
      lab.exactLaw({ ...target, weight: Number(weight) }).covariance[0][0],
      5.2e-4,
    );
  }
});

test(
  "chains that look sound in a run that has not mixed give no effective sample size",
  slow,
  async (t) => {
    const figure = await open(t, paperPlane);
    await figure.page.evaluate(() => {
      document.querySelector("langevin-lab").figure = {
        target: { formula: "x^2 + y^2/1e6" },
        step: 0.1,
        chains: 100,
        diagnostics: true,
      };
    });
    await figure.untilText(".warning", /has not mixed/);
    await figure.untilText('[data-shows="ess"]', /not known/);
  },
);
