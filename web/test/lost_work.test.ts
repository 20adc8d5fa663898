import assert from "node:assert/strict";
import { test } from "node:test";
import { drag, placesOn } from "./pointing.js";
import {
  Figure,
  linkTo,
  openBrowser,
  openPage,
  openSite,
  pausedPlane,
  scratchFolder,
  withPython,
  writeFiles,
} from "./support.js";

// Detours that a visitor takes, in a real browser. The tests of each state try far more of them.

const open = await openSite();
const folder = scratchFolder();
const tableOf = (shift) =>
  [
    "a,b,twice a,y",
    ...Array.from({ length: 20 }, (_, i) => [i % 7, (i * i) % 5, 2 * (i % 7), i + shift * (i % 3)]),
  ].join("\n");
writeFiles(folder, {
  "first.csv": tableOf(1),
  "second.csv": tableOf(2),
  "bad.csv": "a,b\n1,2,3\n",
});
withPython(
  {},
  `[Image.fromarray(np.random.default_rng(side).integers(99, 140, (side, side, 3), np.uint8)).save(f"{side}.png") for side in (40, 60)]`,
  folder,
);

const facts = '[data-shows="facts"]';
const otherFile = '[data-shows="other-file"]';
const blankMask = { kind: "mask", width: 1, height: 1, runs: "1" };
const pictures = (settings) => linkTo("images", { view: "image", scheme: "auto", ...settings });

async function upload(figure, name) {
  await (await figure.control("file")).uploadFile(`${folder}/${name}`);
  await figure.untilText(name.endsWith(".png") ? facts : "option", new RegExp(`^${name}`));
}

/** Reloads once the address has caught up. The figure then asks for its file. */
async function reload(figure) {
  await figure.until(({ figure: { version, ...settings } }) => {
    const code = location.hash.slice(3).replaceAll("-", "+").replaceAll("_", "/");
    return atob(code) === JSON.stringify(settings);
  });
  figure.allowErrors(/Choose it again/);
  await figure.page.reload();
  await figure.untilError(/Choose it again\. It has \d+/);
}

/** Copies the text from a field of its own, and pastes it with the keys: into a control, or the page. */
async function paste(figure, text, name, clicked) {
  const { page } = figure;
  const source = await page.evaluateHandle((value) => {
    const field = Object.assign(document.createElement("textarea"), { value });
    field.style.cssText = "position: fixed; top: 0";
    document.body.append(field);
    field.focus();
    field.select();
    return field;
  }, text);
  await page.keyboard.down("Control");
  await page.keyboard.press("KeyC", { commands: ["Copy"] });
  await source.evaluate((field) => {
    field.remove();
    getSelection().removeAllRanges();
  });
  if (clicked) {
    await page.keyboard.up("Control");
    await page.click(clicked);
    await page.keyboard.down("Control");
  }
  if (name) await (await figure.control(name)).focus();
  await page.keyboard.press("KeyV", { commands: ["Paste"] });
  await page.keyboard.up("Control");
}

async function copiedLink({ page }) {
  await page.evaluate(() => {
    navigator.clipboard.writeText = async (text) => {
      globalThis.copied = text;
    };
  });
  await page.$eval(".sharing button", (button) => button.click());
  await page.waitForSelector(".sharing output:not(:empty)");
  const [link, remark] = await page.$eval(".sharing output", (output) => [
    globalThis.copied,
    output.textContent,
  ]);
  return { remark, figure: JSON.parse(Buffer.from(link.split("#1.")[1], "base64url")) };
}

test("a typed formula outlasts another target, and a link copied during a mistake holds it", async (t) => {
  const figure = await open(t, pausedPlane);
  figure.allowErrors(/^At character/);
  await figure.untilStatus("paused");
  await figure.choose("target", "own");
  await figure.type("formula", "x^4 + y^4 +");
  await figure.untilText(".problem", /^x\^4 \+ y\^4 \+.*At /);
  const link = await copiedLink(figure);
  assert.equal(link.figure.target.formula, "x^4 + y^4 +");
  assert.match(link.remark, /shows an error/);
  for (const target of ["ring", "l1 identity", "own"]) await figure.choose("target", target);
  await figure.until(
    ({ shadowRoot }) => shadowRoot.querySelector("[name=formula]")?.value === "x^4 + y^4 +",
  );
});

test("a refused entry is told when a link is copied, and goes when the setting is set", async (t) => {
  const figure = await open(t, pausedPlane);
  const shown = async () =>
    (await figure.control("step")).evaluate((input) => [
      input.value,
      input.nextElementSibling.textContent,
    ]);
  for (const step of [0.5, 0.5]) {
    await figure.type("step", "-3");
    await figure.untilText(".problem", /^Step τ must be/);
    assert.match((await copiedLink(figure)).remark, /“Step τ” was refused/);
    await figure.edit({ step });
    await figure.untilStatus("paused");
    assert.deepEqual(await shown(), ["0.5", ""]);
  }
});

test("a table keeps its columns through a sample and a reload, and gives them to no other", async (t) => {
  const figure = await open(t, "regression.html?paused");
  await upload(figure, "first.csv");
  // The controls move when the plots arrive, and a click in that moment would miss.
  await figure.untilStatus("paused");
  await figure.press("feature-2");
  await figure.type("weight", "0.7");
  const chosen = await figure.read("figure");
  for (const name of ["stackloss", "own"]) await figure.choose("table", name);
  assert.deepEqual(await figure.read("figure"), chosen);
  await figure.page.$eval("langevin-lab", (element) => element.setAttribute("seed", 2));
  assert.deepEqual(await figure.read("figure"), { ...chosen, seed: 2 });
  await figure.untilStatus("paused");

  await reload(figure);
  await upload(figure, "second.csv");
  await figure.untilText(otherFile, /second.csv is not the table that the settings were made for/);
  const { features, model } = await figure.read("figure");
  assert.deepEqual([features, model.weight], [undefined, undefined]);
  await figure.untilStatus("paused");
  await figure.press("use-settings");
  assert.deepEqual((await figure.read("figure")).features, [0, 1]);
  await upload(figure, "first.csv");
  assert.deepEqual(await figure.read("figure"), { ...chosen, seed: 2 });
});

test("a refused weight stays refused through Restart and Play, and its results stay faded", async (t) => {
  const figure = await open(t, "regression.html?paused");
  await upload(figure, "first.csv");
  await figure.untilStatus("paused");
  figure.allowErrors(/weight/);
  await figure.type("weight", "0");
  for (const name of ["restart", "play"]) {
    await figure.untilError(/weight/);
    await figure.press(name);
    assert.equal(await figure.read("status"), "error");
  }
  await figure.untilText(".stale .notice", /faded results/);
  assert.equal(await figure.page.$('>>> [name="summary.csv"]'), null);
  assert.equal((await figure.read("figure")).model.weight, 0);
});

test("the error of a failed paste goes with the next press or paste, and the table stays", async (t) => {
  const figure = await open(t, "regression.html?paused");
  await figure.untilStatus("paused");
  const errors = () => figure.page.$$(">>> .error");
  for (const place of [undefined, "paste"]) {
    const before = await figure.read("figure");
    await paste(figure, "a,b\n1,2,3\n", place);
    await figure.untilError(/^The pasted table: /);
    await figure.press("restart");
    await figure.untilStatus("paused");
    assert.equal((await errors()).length, 0);
    assert.deepEqual(await figure.read("figure"), before);
  }
  await paste(figure, "one word", "paste");
  await figure.untilError(/^The pasted table: /);
  await paste(figure, tableOf(1), "paste");
  await figure.untilText(facts, /^20 rows are used/);
  assert.equal((await errors()).length, 0);
});

for (const clicked of ["h1", "#theme"]) {
  test(`a table can be pasted after a click on ${clicked}`, async (t) => {
    const figure = await open(t, "regression.html?paused");
    await figure.untilStatus("paused");
    await paste(figure, tableOf(1), undefined, clicked);
    await figure.untilText(facts, /^20 rows are used/);
  });
}

test("a paste into a field of the page stays there", async (t) => {
  const figure = await open(t, "regression.html?paused");
  await figure.untilStatus("paused");
  await figure.page.$eval("h1", (heading) => heading.setAttribute("contenteditable", ""));
  await paste(figure, "x,y\n1,2\n3,5", undefined, "h1");
  assert.match(await figure.page.$eval("h1", (heading) => heading.textContent), /3,5/);
});

test("errors about a file and about having nothing to save go when the reader goes on", async (t) => {
  const table = await open(t, "regression.html?paused");
  await (await table.control("file")).uploadFile(`${folder}/bad.csv`);
  await table.untilError(/^bad.csv/);
  await table.press("restart");
  await table.until(({ shadowRoot }) => !shadowRoot.querySelector(".error"));

  const race = await open(t, "race.html");
  race.allowErrors(/nothing to save/);
  await race.press("figure.png");
  await race.untilError(/nothing to save yet/);
  await race.press("play");
  await race.untilStatus("running");
  await race.press("cancel");
});

test("paint outside a crop returns with its Undo, and an observation outlasts a sample", async (t) => {
  const figure = await open(t, pictures({ operator: blankMask }));
  await upload(figure, "40.png");
  await figure.press("use-observed");
  const at = await placesOn(figure, "Observed");
  await drag(figure, at(0.1, 0.2), at(0.1, 0.8));
  const painted = await figure.read("figure");
  assert.ok(painted.operator.runs.length > 20);
  await figure.type("left", "20");
  await figure.until((element) => element.figure.operator.runs === "800");
  await figure.press("whole");
  await figure.until((element) => element.figure.operator.width === 40);
  for (const name of ["coins", "own"]) await figure.choose("picture", name);
  assert.deepEqual(await figure.read("figure"), painted);
  await figure.press("undo");
  assert.equal((await figure.read("figure")).operator.runs, "1600");
});

test("settings saved after a look at a sample reload as an observation in colour", async (t) => {
  const figure = await open(t, pictures());
  await upload(figure, "40.png");
  await figure.untilStatus("paused");
  await figure.press("use-observed");
  await figure.type("noise", "0.07");
  const chosen = await figure.read("figure");
  assert.deepEqual([chosen.mode, chosen.cut.colour], ["observed", true]);
  for (const name of ["coins", "own"]) await figure.choose("picture", name);
  writeFiles(folder, { "observation.json": await figure.save("settings.json") });
  const assertRestored = async (restored) => {
    await upload(restored, "40.png");
    assert.equal(await (await restored.control("colour")).evaluate(({ value }) => value), "kept");
    assert.deepEqual(await restored.read("figure"), chosen);
  };

  await reload(figure);
  await assertRestored(figure);

  const fresh = await open(t, pictures(), { allowed: [/Choose it again/] });
  await (await fresh.control("load")).uploadFile(`${folder}/observation.json`);
  await fresh.untilError(/Choose it again/);
  await assertRestored(fresh);
});

test("strokes in the instant after a picture opens land on its grid, and all are kept", async (t) => {
  const figure = await open(t, pictures({ operator: blankMask, estimateWeight: true }));
  await figure.untilStatus("paused");
  await figure.page.$eval("langevin-lab", (element) => {
    const dabTwice = () => {
      const canvas = element.shadowRoot.querySelector(".armed canvas");
      const { x, y, width, height } = canvas.getBoundingClientRect();
      canvas.setPointerCapture = () => undefined;
      for (const across of [0.3, 0.7]) {
        const at = { clientX: x + across * width, clientY: y + height / 2 };
        for (const type of ["pointerdown", "pointerup"])
          canvas.dispatchEvent(new PointerEvent(type, { ...at, isPrimary: true, bubbles: true }));
      }
    };
    element.addEventListener("change", dabTwice, { once: true });
  });
  await upload(figure, "60.png");
  const { width, runs } = (await figure.read("figure")).operator;
  assert.equal(width, 60);
  // Each of the 8 rows of the brush has two gaps, and each gap adds two runs.
  assert.ok(runs.split(" ").length > 2 * 2 * 7, runs);
});

test("after a reload, another photo starts afresh and says so", async (t) => {
  const figure = await open(t, pictures());
  await upload(figure, "60.png");
  await figure.type("left", "30");
  await figure.untilText(facts, /30 × 60/);
  await figure.type("noise", "0.2");
  await reload(figure);
  await upload(figure, "40.png");
  await figure.untilText(otherFile, /40.png is not the picture .* 60 × 60 pixels/);
  const { cut, model } = await figure.read("figure");
  assert.deepEqual([cut.crop.left, model.noise], [0, 0.05]);
  await upload(figure, "60.png");
  await figure.untilText(facts, /30 × 60/);
  assert.equal((await figure.read("figure")).model.noise, 0.2);
});

test("a page saved during a refusal holds one picture, with that picture's settings", async (t) => {
  const figure = await open(t, pictures());
  await figure.untilStatus("paused");
  figure.allowErrors(/single pixels/);
  await figure.edit({ scheme: "gibbs", operator: { kind: "fourier", pattern: "low", share: 0.5 } });
  await figure.untilError(/single pixels/);
  await upload(figure, "40.png");
  await figure.untilError(/single pixels/);
  writeFiles(folder, { "page.html": await figure.save("figure.html") });
  const copy = new Figure(
    await openPage(t, await openBrowser(), `file://${folder}/page.html`, {
      allowed: [/single pixels/],
    }),
  );
  await copy.untilText(facts, /is sampled at 40 × 40/);
  assert.equal((await copy.read("figure")).scheme, "gibbs");
  assert.doesNotMatch(
    await copy.page.$eval("body", (body) => body.firstElementChild.textContent),
    /Photographer/,
  );
});

test("a figure on an own table is embedded as a saved page, not as a snippet that cannot run", async (t) => {
  const figure = await open(t, "regression.html?paused");
  const { page } = figure;
  await upload(figure, "first.csv");
  assert.match((await copiedLink(figure)).remark, /does not hold your table/);
  await page.$eval(".sharing a", (link) => link.click());
  const advice = /Save as one HTML file.*<iframe src="langevin-regression-figure.html"/s;
  assert.match(await page.$eval(".sharing output", (output) => output.textContent), advice);
  figure.allowErrors(/Choose it again/);
  await page.goto(await page.$eval(".sharing a", (link) => link.href));
  await figure.untilError(/Choose it again/);
  assert.match(await page.$eval("#by-file:not([hidden])", (part) => part.textContent), advice);
  assert.ok(await (await page.$("#snippet")).isHidden());
});

test("settings of another kind do not close the visitor's file", async (t) => {
  writeFiles(folder, { "plane.json": '{"view": "plane"}' });
  const figure = await open(t, "regression.html?paused", { allowed: [/another kind/] });
  await upload(figure, "first.csv");
  await (await figure.control("load")).uploadFile(`${folder}/plane.json`);
  await figure.untilError(/^plane.json holds another kind of figure.*would close first.csv/);
  assert.equal((await figure.read("figure")).table, "own");
});

test("a sample that is chosen while a file is being read has the last word", async (t) => {
  for (const [path, first, second, menu, sample] of [
    ["regression.html?paused", "first.csv", "second.csv", "table", "stackloss"],
    [pictures(), "40.png", "60.png", "picture", "coins"],
  ]) {
    const figure = await open(t, path);
    await upload(figure, first);
    await figure.page.evaluate(() => {
      const { arrayBuffer } = Blob.prototype;
      const gate = new Promise((resolve) => Object.assign(globalThis, { finishReading: resolve }));
      Blob.prototype.arrayBuffer = async function () {
        await gate;
        return arrayBuffer.call(this);
      };
    });
    await (await figure.control("file")).uploadFile(`${folder}/${second}`);
    await figure.untilText(".hint", /^Reading/);
    await figure.choose(menu, sample);
    await figure.untilText(".hint", /never leaves your browser/);
    await figure.page.evaluate("finishReading()");
    await figure.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 1500)));
    assert.equal((await figure.read("figure"))[menu], sample);
  }
});
