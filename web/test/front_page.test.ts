import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../wasm/test/support.js";
import { drag } from "./pointing.js";
import { linkTo, openHost, openSite, patience } from "./support.js";

const open = await openSite();
const host = await openHost();
const viewport = { width: 1440, height: 900 };

const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;

async function parametersOf(figure) {
  const { parameters } = await figure.read("figure");
  return [...parameters.matchAll(/= ([^ ;]+)/g)].map(([, value]) => Number(value));
}

/** Runs in the page. The text in the window, that of the figure's buttons included. */
function textInWindow() {
  const roots = [document.body, document.querySelector("langevin-lab").shadowRoot];
  return roots
    .flatMap((root) => [...root.querySelectorAll("*")])
    .filter(
      (element) => element.checkVisibility() && element.getBoundingClientRect().top < innerHeight,
    )
    .flatMap(({ childNodes }) => [...childNodes].filter((node) => node instanceof Text))
    .map(({ data }) => data)
    .join(" ");
}

test("the first screen is a large figure, few words and three ways on", async (t) => {
  const figure = await open(t, "", { viewport });
  const { page } = figure;
  await figure.untilIteration(30);
  const { x, y, width, height } = await (await figure.find("canvas")).boundingBox();
  assert.ok(width * height >= 0.4 * 1440 * 900 && x + width <= 1440 && y + height <= 900);
  const words = `${await page.evaluate(textInWindow)} ${await figure.lettering()}`.match(
    /[\p{L}\d]+/gu,
  );
  assert.ok(words.length > 40 && words.length <= 70, words.join(" "));
  assert.equal((await page.$$("header nav a")).length, 5);
  const ways = await page.$$eval(".ways a", (all) => all.map((way) => way.getAttribute("href")));
  assert.deepEqual(ways, ["start-why.html", "plane.html", "data.html"]);
});

test("the front page's chains follow the pointer, and its address stays bare", async (t) => {
  const figure = await open(t, "index.html", { viewport });
  await figure.untilIteration(1);
  const { x, y, width, height } = await (await figure.find("canvas")).boundingBox();
  await figure.page.mouse.move(x + 0.9 * width, y + 0.5 * height);
  await figure.untilIteration((await figure.read("iteration")) + 400);
  assert.ok(meanOf((await figure.positions()).x) > 0.5);
  assert.equal(await figure.page.evaluate("location.hash"), "");
});

test("a link to the front page opens its figure, and Back leads past it", async (t) => {
  const figure = await open(t, "terms.html");
  const { page } = figure;
  await page.goto(new URL(linkTo("index", { seed: 7 }), page.url()).href);
  await page.waitForFunction('location.pathname.endsWith("plane.html")', patience);
  await figure.untilStatus("paused");
  const { seed, target } = await figure.read("figure");
  assert.deepEqual([seed, target.penalty], [7, "mixed"]);
  assert.ok(await (await figure.find('[data-shows="moments"]')).isVisible());
  await page.goBack();
  assert.match(page.url(), /terms.html$/);
});

test("a link that is pasted while the front page is open leads to its page", async (t) => {
  const figure = await open(t, "index.html");
  await figure.untilIteration(1);
  const [, code] = linkTo("index", { view: "regression", seed: 3 }).split("#");
  await figure.page.evaluate(`location.hash = "${code}"`);
  await figure.page.waitForFunction('location.pathname.endsWith("regression.html")', patience);
  await figure.until((element) => element.figure?.seed === 3);
});

const pointed = (parameters, pointer) =>
  `<langevin-lab formula="(x - a)^2 + (y - b)^2" parameters="${parameters}" pointer="${pointer}"
    range="-4 4 -2 2" show="cloud" controls="none"></langevin-lab>`;

test("the pointer and the arrow keys set the parameters that a tag names, within their ranges", async (t) => {
  const figure = await host(t, pointed("a = 0; b = 0 from -1 to 0.5", "a b"));
  await figure.untilIteration(5);
  const { x, y, width, height } = await (await figure.find("canvas")).boundingBox();
  await figure.page.mouse.move(x + 0.25 * width, y + 0.1 * height);
  const [a, b] = await parametersOf(figure);
  assertNear(a, -2, 0.02);
  assert.equal(b, 0.5);
  await (await figure.find(".figure")).focus();
  for (const key of ["ArrowRight", "ArrowDown"]) await figure.page.keyboard.press(key);
  const moved = await parametersOf(figure);
  assertNear(moved[0], a + 0.8, 1e-9);
  assertNear(moved[1], 0.1, 1e-9);
  await drag(figure, [x + 0.3 * width, y + 0.5 * height], [x + 0.75 * width, y + 0.5 * height]);
  assertNear((await parametersOf(figure))[0], 2, 0.02);
  assert.deepEqual((await figure.read("figure")).range, [-4, 4, -2, 2]);
});

test("a pointer that names no parameter is reported", async (t) => {
  const figure = await host(t, pointed("a = 0; b = 0", "a c"));
  await figure.untilText(".warning", /no parameter “c”/);
});
