import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { assertNear, average, lab } from "../../wasm/test/support.js";
import { drag } from "./pointing.js";
import { openHost } from "./support.js";

// Figures as an author makes them, in a page of their own.

const open = await openHost();
const tag = (attributes) => `<langevin-lab ${attributes}></langevin-lab>`;
const whole = { script: "langevin-lab.js" };

function panelsOf(figure) {
  return figure.page.$$eval('>>> [part~="panel"]', (panels) =>
    panels.filter((panel) => panel.getClientRects().length > 0).map((panel) => panel.part[1]),
  );
}

test("one plot and one slider, which moves the target under the running chains", async (t) => {
  const figure = await open(
    t,
    tag(
      `formula="(x - m)^2 + y^2" parameters="m = 0 from -2 to 2; b = 3" speed="200" show="plot" controls="parameters"`,
    ),
  );
  await figure.untilIteration(300);
  assert.deepEqual([await panelsOf(figure), await figure.visibleText()], [["plot"], "m"]);
  const before = await figure.read("iteration");
  await (await figure.find('[type="range"][aria-label="m"]')).press("End");
  await figure.find('canvas[aria-label*="The target has mean (2.00, 0.00)"]');
  const moved = await figure.read("iteration");
  assert.ok(moved >= before);
  await figure.untilIteration(moved + 300);
  assertNear(average((await figure.positions()).x), 2, 0.04);
  assert.equal((await figure.read("figure")).parameters, "m = 2 from -2 to 2; b = 3");
});

test("positions() gives the package's chains, with the scatter, the constraint and the latest values", async (t) => {
  const figure = await open(
    t,
    tag(
      `formula="a x^2" within="x > 0" parameters="a = 1" start="1" spread="2" chains="12000" paused`,
    ),
  );
  await figure.untilStatus("paused");
  await figure.set({ parameters: "a = 30" });
  await figure.press("restart");
  await figure.untilStatus("paused");
  await figure.press("next");
  await figure.untilIteration(1);
  const target = { formula: "a x^2", within: "x > 0", parameters: { a: 30 }, dimensions: 1 };
  const run = lab.plane({
    target,
    sampler: { scheme: "explicit", step: 0.01 },
    start: [1, 0],
    spread: 2,
    chains: 12_000,
  });
  run.advance(1);
  assert.deepEqual((await figure.positions()).x, [...run.positions().x]);
  assert.deepEqual(
    Object.values(await figure.table("moments")).map((row) => row.length),
    [2, 2],
  );
});

test("a value without a density is named, and the figure recovers", async (t) => {
  const figure = await open(
    t,
    tag(`formula="a x^2" parameters="a = 1 from 0 to 2" show="plot" controls="parameters"`),
  );
  await figure.untilIteration(2);
  const slider = await figure.find('[type="range"][aria-label="a"]');
  await slider.press("Home");
  await figure.untilError(/cannot be normalised/);
  assert.equal(await figure.read("status"), "error");
  await slider.press("End");
  await figure.untilStatus("running");
  assert.equal(await figure.visibleText(), "a");
});

test("each panel of the plane shows alone, and a trace is low", async (t) => {
  const figure = await open(t, tag(`formula="|x| + y^2" chains="1" controls="none" show="trace"`));
  await figure.untilIteration(3);
  assert.ok((await figure.read("offsetHeight")) < 300);
  for (const [show, panels = [show]] of [
    ["autocorrelation"],
    ["distance"],
    ["moments"],
    ["step"],
    ["trail", ["plot"]],
    ["marginals", ["marginals", "marginals"]],
  ]) {
    await figure.set({ show });
    await figure.find(`[part~="${panels[0]}"]`);
    await figure.untilIteration(3);
    assert.deepEqual(await panelsOf(figure), panels);
  }
  await figure.set({ show: "plots" });
  await figure.untilError(/show must be some of plot, cloud, marginals.*got “plots”/);
});

test("pictures, regressions and lessons show the panels that are listed", async (t) => {
  const figure = await open(
    t,
    tag(`picture="text" scheme="auto" show="uncertainty" controls="none"`),
    whole,
  );
  await figure.find('canvas[aria-label^="Uncertainty"][aria-label*="a map of"]');
  assert.deepEqual([await panelsOf(figure), await figure.visibleText()], [["uncertainty"], ""]);
  assert.equal(
    await figure.page.$eval("langevin-lab", (element) => element.positions()),
    undefined,
  );
  await figure.set({ show: "mode profile" });
  await figure.find('canvas[aria-label^="Mode"][aria-label*="picture of"]');
  assert.deepEqual(await panelsOf(figure), ["mode", "profile"]);

  const regression = await open(
    t,
    tag(`view="regression" loss="absolute" show="joint table" controls="none"`),
    whole,
  );
  await regression.untilIteration(1);
  assert.deepEqual(await panelsOf(regression), ["joint", "table"]);
  assert.equal((await regression.read("figure")).model.loss, "absolute");

  const lesson = await open(t, tag(`study="lesson-wells" show="plot" controls="none"`), whole);
  await lesson.find("canvas.line");
  assert.deepEqual(await panelsOf(lesson), ["plot"]);
});

test("the plot zooms about the pointer, pans, and returns to the author's range", async (t) => {
  const figure = await open(
    t,
    tag(`formula="x^2 + y^2" range="-4 4 -2 2" show="plot" controls="none" paused`),
  );
  const { page } = figure;
  const { x, y, width, height } = await (await figure.find("canvas.plot")).boundingBox();
  assertNear(width / height, 2, 0.01);
  const middle = [x + width / 2, y + height / 2];
  const range = async () => (await figure.read("figure")).range;
  await page.mouse.move(...middle);
  await page.mouse.wheel({ deltaY: -100 });
  assert.deepEqual(await range(), [-4, 4, -2, 2]);
  await page.keyboard.down("Control");
  await page.mouse.wheel({ deltaY: -100 });
  await page.keyboard.up("Control");
  await figure.find('[name="unzoom"]');
  const zoomed = await range();
  assertNear(zoomed[1] - zoomed[0], 8 * Math.exp(-0.25), 0.01);
  await drag(figure, middle, [middle[0] - 100, middle[1]]);
  const panned = await range();
  assert.ok(panned[0] > zoomed[0] + 0.8 && panned[2] === zoomed[2], String(panned));
  await figure.press("unzoom");
  assert.deepEqual(await range(), [-4, 4, -2, 2]);
  await (await figure.find(".figure")).press("-");
  assert.deepEqual(await range(), [-6, 6, -3, 3]);
});

test("two fingers zoom the line", async (t) => {
  const viewport = { width: 390, height: 844, hasTouch: true, isMobile: true };
  const figure = await open(
    t,
    tag(`formula="x^2" range="-4 4" show="plot" controls="none" paused`),
    { viewport },
  );
  await figure.find("canvas.line");
  const session = await figure.page.createCDPSession();
  for (const [type, gap] of [
    ["touchStart", 40],
    ["touchMove", 60],
    ["touchMove", 80],
  ]) {
    const touchPoints = [-gap, gap].map((offset) => ({ x: 195 + offset, y: 100 }));
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await figure.until(({ figure: { range } }) => Math.abs(range[1] - range[0] - 4) < 0.01);
});

test("a host styles the figure through its parts and variables", async (t) => {
  const style = `<style>langevin-lab { --langevin-lab-explicit: lime; --langevin-lab-height: 150px } ::part(slider) { opacity: 0.5 }</style>`;
  const figure = await open(t, style + tag(`formula="x^2" show="marginals" controls="step"`));
  await figure.untilIteration(5);
  const [height, isLime] = await (await figure.find("canvas")).evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return [canvas.clientHeight, new Uint32Array(data.buffer).includes(0x8800ff00)];
  });
  assert.deepEqual([height, isLime], [150, true]);
  const slider = await figure.find('[aria-label="Step τ"]');
  assert.equal(await slider.evaluate((element) => getComputedStyle(element).opacity), "0.5");
});

test("every tag in the manual runs, in at most five lines with its script", async (t) => {
  const manual = readFileSync(`${root}docs/embedding.md`, "utf8").split("## Recipes")[0];
  const tags = manual.match(/<langevin-lab [^`]*?><\/langevin-lab>/g);
  assert.ok(tags.length >= 7);
  for (const each of tags) {
    assert.ok(each.split("\n").length <= 4, each);
    const figure = await open(t, each, /picture=|view=/.test(each) ? whole : {});
    await figure.untilIteration(2);
    assert.equal(await figure.page.$(">>> .notices .notice"), null, each);
    await figure.page.goto("about:blank");
  }
});

test("new values start a diverged scheme again, and reach the last good rule", async (t) => {
  const figure = await open(
    t,
    tag(
      `formula="a x^2/2" parameters="a = 30" step="0.1" scheme="explicit metropolis" speed="200" show="moments"`,
    ),
  );
  await figure.untilText("th", /Explicit, diverged/);
  await figure.set({ parameters: "a = 1" });
  await figure.untilText("th", /^Explicit$/);

  figure.allowErrors(/of the rule/);
  await figure.set({ rule: "x = x -" });
  await figure.untilStatus("error");
  await figure.set({ parameters: "a = 4" });
  await figure.untilText("tr:last-child", /Target.*0\.250/);
});
