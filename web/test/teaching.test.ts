import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../wasm/test/support.js";
import { gallery } from "../src/features/plane/gallery.js";
import { slow } from "./labels.js";
import { openSite, paperPlane } from "./support.js";

const open = await openSite();

const typeset = async (figure) => (await figure.text(".formula")).replace(/\s/g, "");

test("a typed formula runs, is typeset back, and survives mistakes", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.choose("scheme", "implicit");
  await figure.choose("target", "own");
  // Every keystroke is tried, and most leave the formula unfinished.
  figure.allowErrors(/^At character|cannot be normalised|undefined in places/);
  await figure.type("formula", "2ABS(X-1) + 1/2 y²");
  await figure.untilStatus("running");
  assert.equal(await typeset(figure), "U(x,y)=2|x−1|+12y2");
  assert.deepEqual((await figure.table("moments")).Target, [1, 0, 0.5, 1, 0]);
  assert.deepEqual((await figure.read("figure")).schemes, ["implicit"]);
  await figure.find('option[value="prox-sub"][disabled]');

  await figure.page.keyboard.type("^z");
  await figure.untilError(/"z" is not known/, ".problem");
  assert.equal(await figure.text("mark"), "z");
  assert.equal(await typeset(figure), "U(x,y)=2|x−1|+12y2");
  await figure.until((lab, least) => lab.iteration >= least, (await figure.read("iteration")) + 3);

  await figure.type("formula", "x^2 + 0y");
  await figure.untilError(/cannot be normalised/, ".problem");
  await figure.type("formula", "log(x) + y^2");
  await figure.untilError(/undefined in places/, ".problem");
});

test("a target's moments are right or declined in words, and slow chains say so", async (t) => {
  const figure = await open(t, paperPlane);
  const show = (settings) =>
    figure.page.evaluate(
      `document.querySelector("langevin-lab").figure = ${JSON.stringify({ chains: 500, ...settings })}`,
    );
  await show({ target: { formula: "(1-x)^2/20 + 5(y-x^2)^2" }, step: 1e-4, speed: 500 });
  await figure.untilText(".warning", /has not mixed/);
  assert.deepEqual((await figure.table("moments")).Target, [1, 11, 10, 240.1, 20]);

  await show({ target: { formula: "log(1+x^2) + y^2/2" } });
  await figure.untilText('[data-shows="declined"]', /infinite or undefined.*no distance/);
  await figure.untilIteration(3);
  assert.deepEqual((await figure.table("moments")).Target, [
    Number.NaN,
    0,
    Number.NaN,
    1,
    Number.NaN,
  ]);
  assert.equal(await figure.page.$(">>> canvas.chart"), null);
  assert.ok((await figure.inked()) > 0.02);
});

test("on every target of the gallery, MALA meets the quadrature", slow, async (t) => {
  const figure = await open(t, paperPlane);
  await figure.choose("scheme", "metropolis");
  await figure.choose("speed", "max");
  await figure.type("chains", "4000");
  for (const [name, { step }] of Object.entries(gallery)) {
    await figure.choose("target", name);
    const time = { "double-well": 60, ring: 60, mixture: 300, funnel: 60, banana: 60 }[name] ?? 8;
    await figure.untilIteration(time / step);
    const { MALA: chains, Target: exact } = await figure.table("moments");
    const dimensions = exact.length === 2 ? 1 : 2;
    for (let i = 0; i < dimensions; i++) {
      const variance = dimensions + i;
      assertNear(chains[i], exact[i], 5 * Math.sqrt(exact[variance] / 4000), `${name}: mean`);
      assertNear(
        chains[variance] / exact[variance],
        1,
        5 * Math.sqrt(5 / 4000),
        `${name}: variance`,
      );
    }
  }
});

test("diagnostics say undefined with the reason, then find the chains' effective size", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.press("pause");
  await figure.type("weight", "0");
  await figure.type("chains", "1000");
  await figure.type("step", "0.01");
  await (await figure.find('[data-shows="diagnostics"] summary')).click();
  await figure.untilText('[data-shows="ess"]', /undefined, because a chain needs at least 12/);

  await figure.choose("speed", "max");
  await figure.press("play");
  await figure.untilIteration(30_000);
  await figure.press("pause");
  await figure.untilStatus("paused");
  // An autoregression with the factor 0.99 takes 199 iterations for one effective draw.
  const expected = (4 * (await figure.read("iteration"))) / 199;
  assertNear(Math.log((await figure.number("ess")) / expected), 0, 0.5);
  assertNear(await figure.number("rhat"), 1, 0.03);
  assert.ok((await figure.number("ess-rate")) > 0);

  await figure.choose("scheme", "metropolis");
  await figure.type("step", "1000");
  await figure.press("play");
  await figure.untilText('[data-shows="rhat"]', /undefined, because the values do not change/);
});

test("reduced motion starts paused, and keys act only on the focused figure", async (t) => {
  const before = (page) =>
    page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  const figure = await open(t, paperPlane, { before });
  const { keyboard } = figure.page;
  await figure.untilStatus("paused");
  await keyboard.press("s");
  await (await figure.control("seed")).focus();
  await keyboard.press("s");

  await (await figure.find(".figure")).focus();
  await keyboard.press("s");
  await figure.untilIteration(1);
  assert.equal(await figure.read("iteration"), 1);
  await keyboard.press("r");
  await figure.until((element) => element.iteration === 0);
  await keyboard.press("Space");
  await figure.untilStatus("running");

  const fontSize = async () =>
    (await figure.find(".figure")).evaluate((inner) =>
      Number.parseFloat(getComputedStyle(inner).fontSize),
    );
  const small = await fontSize();
  await keyboard.press("f");
  await figure.until((element) => document.fullscreenElement === element);
  assert.ok((await fontSize()) > small);
});
