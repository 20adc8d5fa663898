import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { spreadApart } from "../src/ui/draw/labels.js";
import { linkTo, openHost, openSite, scratchFolder, writeFiles } from "./support.js";

const open = await openSite();
const host = await openHost();

/** Runs in the page. It unfolds everything, and names what then scrolls up and down inside the page. */
async function innerScrollers() {
  const figures = [...document.querySelectorAll("langevin-lab")].map(
    ({ shadowRoot }) => shadowRoot,
  );
  const all = () => [document.body, ...figures].flatMap((root) => [...root.querySelectorAll("*")]);
  for (const details of all().filter(({ localName }) => localName === "details"))
    details.open = true;
  for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
  return all()
    .filter((element) => /auto|scroll/.test(getComputedStyle(element).overflowY))
    .filter(({ scrollHeight, clientHeight }) => scrollHeight > clientHeight + 1)
    .map(({ className }) => className);
}

async function assertOneScroller(figure) {
  for (const [width, height] of [
    [1366, 600],
    [390, 844],
  ]) {
    await figure.page.setViewport({ width, height });
    assert.deepEqual(await figure.page.evaluate(innerScrollers), [], `${width} × ${height}`);
  }
}

test("neither a tall lesson nor several single chains scroll inside the page", async (t) => {
  const several = linkTo("plane", { chains: 1, schemes: ["explicit", "implicit", "myula"] });
  for (const path of ["lessons-bias.html?paused", several]) {
    const figure = await open(t, path);
    await figure.untilStatus("paused");
    await assertOneScroller(figure);
  }
});

test("a wide table lists its strongest coefficients, and all of them on request", async (t) => {
  const names = Array.from({ length: 31 }, (_, i) => `column ${i}`);
  const rows = Array.from({ length: 60 }, (_, row) =>
    names.map((_, i) => Math.sin(row * row * (i + 1) + i)),
  );
  const folder = scratchFolder();
  writeFiles(folder, { "wide.csv": [names, ...rows].join("\n") });
  const figure = await open(t, "regression.html?paused");
  await (await figure.control("file")).uploadFile(`${folder}/wide.csv`);
  await figure.untilText(".posteriors", /30 coefficients.*Show all 30/);
  const listed = async () => (await figure.page.$$(">>> .coefficient")).length;
  assert.equal(await listed(), 12);
  await figure.press("all-coefficients");
  await figure.untilText(".posteriors", /Show the first 12/);
  assert.equal(await listed(), 30);
  await assertOneScroller(figure);
});

test("the plane opens on a shaded lasso with labelled marks, and its address keeps what is unfolded", async (t) => {
  const figure = await open(t, "plane.html");
  await figure.untilIteration(25);
  assert.equal((await figure.read("figure")).target.penalty, "l1");
  const words = await figure.lettering(".plot");
  for (const label of ["each dot is a chain", "the target", "kink", "start", "one chain"])
    assert.ok(words.includes(label), `${label} is not among ${words}`);
  assert.equal(await figure.page.$(">>> .key"), null);
  const moments = await figure.find('[data-shows="moments"]');
  assert.equal(await moments.evaluate((table) => table.checkVisibility()), false);

  const before = await figure.read("iteration");
  await (await figure.find(".measures > summary")).click();
  await figure.until((element) => element.figure.statistics);
  assert.ok((await figure.read("iteration")) >= before);
});

test("the shading deepens with the density, and spares the hole in a ring", async (t) => {
  const figure = await host(
    t,
    `<langevin-lab formula="8(sqrt(x^2 + y^2) - 2)^2" range="-4 4" start="-3 -3" show="cloud" paused></langevin-lab>`,
  );
  await figure.untilStatus("paused");
  const opacities = await (await figure.find("canvas")).evaluate((canvas) =>
    [0, 1.5, 2, 2.5, 3.5].map((x) => {
      const place = [((x + 4) / 8) * canvas.width, canvas.height / 2];
      return canvas.getContext("2d").getImageData(...place, 1, 1).data[3];
    }),
  );
  const [hole, inner, ridge, outer, beyond] = opacities;
  assert.deepEqual([hole, beyond], [0, 0]);
  assert.ok(inner > 0 && outer > 0 && ridge > 2 * Math.max(inner, outer), String(opacities));
});

test("a chart names its lines at their ends, and a figure without `key` names no marks", async (t) => {
  const figure = await host(
    t,
    '<langevin-lab scheme="explicit implicit" show="plot distance"></langevin-lab>',
  );
  await figure.untilIteration(5);
  assert.doesNotMatch(await figure.lettering(".plot"), /target|chain/);
  // A legend would be written before the axes.
  assert.match(await figure.lettering(".chart"), /iteration.*Explicit \| Implicit/);
});

test("labels that are spread apart keep their order and their distance", () => {
  const heights = fc.array(fc.integer({ min: 0, max: 100 }), { maxLength: 8 });
  const property = fc.property(heights, (wanted) => {
    const spread = spreadApart(wanted, 10, 100);
    for (const [i, height] of spread.entries()) {
      assert.ok(height >= 0 && height <= 100);
      for (const [j, other] of spread.entries()) {
        if (i !== j) assert.ok(Math.abs(other - height) >= 10);
        if (wanted[j] > wanted[i]) assert.ok(other > height);
      }
    }
  });
  fc.assert(property, { seed: 1 });
});

test("the text's formulas and a step's equation share one font", async (t) => {
  const figure = await open(t, "start-walk.html?paused");
  const fontOf = (element) => getComputedStyle(element).fontFamily;
  assert.equal(
    await (await figure.find(".equation")).evaluate(fontOf),
    await figure.page.$eval("math", fontOf),
  );
});

test("sharing is one control, which opens by keyboard", async (t) => {
  const figure = await open(t, "plane.html?paused");
  const { page } = figure;
  await figure.untilStatus("paused");
  const offered = () =>
    page.$$eval(
      ">>> :is(.sharing *, .toolbar details button)",
      (all) => all.filter((each) => each.checkVisibility()).length,
    );
  assert.equal(await offered(), 0);
  await (await figure.find(".share")).focus();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate("document.activeElement.textContent"), "Copy link");
  assert.ok((await offered()) > 6);
});
