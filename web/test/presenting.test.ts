import assert from "node:assert/strict";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { course, studyOf } from "../site/build/course.js";
import { planePages } from "./course_support.js";
import { slow } from "./labels.js";
import {
  Figure,
  openPage,
  openSite,
  paperPlane,
  patience,
  pausedDenoising,
  pausedPlane,
  scratchFolder,
  writeFiles,
} from "./support.js";

const open = await openSite();
const viewport = { width: 1280, height: 720 };
const four = ["explicit", "implicit", "myula", "metropolis"];

async function show(figure, settings) {
  await figure.page.$eval(
    "langevin-lab",
    (element, all) => {
      element.figure = all;
    },
    settings,
  );
  await figure.untilStatus("paused");
}

/** The parts that reach beyond the screen, and the share of it that `plots` cover. */
function screenUse(figure, plots) {
  return figure.page.$eval(
    "langevin-lab",
    (element, selector) => {
      const boxes = (parts) =>
        [...element.shadowRoot.querySelectorAll(parts)]
          .map((part) => [part, part.getBoundingClientRect()])
          .filter(([, { width }]) => width > 0);
      const cutOff = boxes("canvas, button, input, select, .key, .equation, figcaption")
        .filter(
          ([, box]) =>
            box.top < 0 || box.left < 0 || box.bottom > innerHeight || box.right > innerWidth,
        )
        .map(([part]) => part.outerHTML.slice(0, 60));
      // A plot is square, whatever its canvas is.
      const area = boxes(selector).reduce(
        (sum, [part, { width, height }]) =>
          sum + (part.matches(".plot, .close-up") ? Math.min(width, height) ** 2 : width * height),
        0,
      );
      return { cutOff, share: area / (innerWidth * innerHeight) };
    },
    plots,
  );
}

test(
  "one to four schemes take most of a full screen, and no figure is cut off",
  slow,
  async (t) => {
    const figure = await open(t, pausedPlane, { viewport });
    await figure.press("full-screen");
    await figure.find(".presenting");
    const cases = [1, 2, 3, 4].flatMap((count) => [
      [{ schemes: four.slice(0, count), step: 0.1 }, ".plot", 0.5],
      [{ schemes: four.slice(0, count), chains: 1 }, "canvas", 0.35],
    ]);
    cases.push([{ view: "image" }, "canvas", 0.45]);
    for (const study of course.filter((page) => !planePages.includes(page)).map(studyOf))
      cases.push([{ view: "study", study }, "canvas", 0.4]);
    for (const [settings, plots, least] of cases) {
      await show(figure, settings);
      const { cutOff, share } = await screenUse(figure, plots);
      assert.deepEqual(cutOff, [], JSON.stringify(settings));
      assert.ok(share > least, `${JSON.stringify(settings)}: ${share}`);
    }
    await show(figure, { schemes: ["implicit"], step: 0.1 });
    assert.match(await figure.lettering(".plot"), /32% settle here/);
    assert.ok(await (await figure.control("target")).isHidden());
    await figure.press("all-controls");
    await figure.until(
      ({ shadowRoot }) => shadowRoot.querySelector('[name="target"]').offsetWidth > 0,
    );
  },
);

test("Space plays and pauses and Page Down steps, wherever the focus is", async (t) => {
  const figure = await open(t, pausedPlane);
  const { page } = figure;
  await figure.untilStatus("paused");
  const focusOn = [
    () => undefined,
    () => figure.press("restart"),
    () => figure.press("with-myula"),
    async () => (await figure.control("target")).focus(),
    async () => (await figure.control("step")).focus(),
    async () => (await figure.find('[type="range"]')).focus(),
    () => page.click("#theme"),
  ];
  for (const focus of focusOn) {
    await focus();
    await figure.untilStatus("paused");
    const settings = await figure.read("figure");
    await page.keyboard.press("Space");
    await figure.untilStatus("running");
    await page.keyboard.press("Space");
    await figure.untilStatus("paused");
    await page.keyboard.press("Escape");
    const before = await figure.read("iteration");
    for (const _ of [1, 2, 3]) await page.keyboard.press("PageDown");
    await figure.untilIteration(before + 3);
    assert.deepEqual(
      [await figure.read("status"), await figure.read("figure")],
      ["paused", settings],
    );
  }

  // Without a mouse, Space is the only way to tick a box.
  await (await figure.control("with-implicit")).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await figure.until((element) => !element.figure.schemes.includes("myula"));
});

test("Copy link gives the figure on screen, paused if that is asked for", async (t) => {
  const before = (page) =>
    page.evaluateOnNewDocument(
      "navigator.clipboard.writeText = async (text) => { globalThis.copied = text }",
    );
  const figure = await open(t, "lessons-bias.html", { before });
  const { page } = figure;
  await figure.type("step", "0.2");
  await figure.until((element) => element.figure.settings.step === 0.2);
  await (await figure.find(".share")).click();
  await page.click(".sharing input");
  await page.click(".sharing button");
  const link = await (await page.waitForFunction("globalThis.copied", patience)).jsonValue();

  const copy = new Figure(await openPage(t, page.browser(), link));
  await copy.untilStatus("paused");
  assert.equal((await copy.read("figure")).settings.step, 0.2);
  assert.equal(await copy.number("iteration"), 0);
  await copy.curveEnds("Distance to the target");
});

test("a saved page runs with no other file, and can be saved again", async (t) => {
  let figure = await open(t, paperPlane);
  const settings = { target: { formula: "|x| + y^2" }, seed: 5, chains: 300 };
  await figure.page.$eval(
    "langevin-lab",
    (element, all) => {
      element.figure = all;
    },
    settings,
  );
  await figure.untilIteration(1);
  const shown = await figure.read("figure");
  const folder = scratchFolder();
  for (const name of ["first.html", "second.html"]) {
    const saved = await figure.save("figure.html");
    assert.match(String(saved), /MIT License/);
    writeFiles(folder, { [name]: saved });
    const requests = [];
    const before = (page) => page.on("request", (request) => requests.push(request.url()));
    figure = new Figure(
      await openPage(t, figure.page.browser(), `file://${folder}/${name}`, { before }),
    );
    await figure.untilIteration(5);
    assert.deepEqual(await figure.read("figure"), shown);
    assert.deepEqual(
      requests.filter((url) => !url.startsWith("blob:")),
      [`file://${folder}/${name}`],
    );
  }
});

test("a saved PNG has the plots and their caption, and no hint or control", async (t) => {
  for (const [name, caption] of [
    ["plane", /the target .* 10,000 chains on .* step τ = 0.01/],
    ["images", /Observed .* Filling in the picture “Astronaut/],
    ["start-bias", /Variance: .*U = x²\/2 \+ 2\|x\|/],
  ]) {
    const figure = await open(t, `${name}.html`);
    await figure.find("canvas");
    await figure.page.evaluate(() => {
      globalThis.written = [];
      const { fillText } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        if (!this.canvas.isConnected) written.push(text);
        fillText.call(this, text, ...place);
      };
    });
    assert.ok((await figure.save("figure.png")).length > 10_000);
    const written = await figure.page.evaluate('written.join(" ").replace(/ +/g, " ")');
    assert.match(written, caption);
    assert.doesNotMatch(written, /click|Restart|Speed|Set it to/i);
  }
});

test("a saved page holds the visitor's own picture, as it was cropped", async (t) => {
  const figure = await open(t, pausedDenoising);
  await (await figure.control("file")).uploadFile(`${root}web/src/shared/samples/coins.png`);
  await figure.type("width", "40");
  await figure.untilText('[data-shows="facts"]', /sampled at 40 ×/);
  await figure.untilStatus("paused");
  const folder = scratchFolder();
  writeFiles(folder, { "own.html": await figure.save("figure.html") });
  const [settings, psnr] = [await figure.read("figure"), await figure.number("observed-psnr")];

  const copy = new Figure(await openPage(t, figure.page.browser(), `file://${folder}/own.html`));
  await copy.untilText('[data-shows="facts"]', /sampled at 40 ×/);
  await copy.untilIteration(5);
  assert.deepEqual(
    [await copy.read("figure"), await copy.number("observed-psnr")],
    [settings, psnr],
  );
});

test("a clicker's Page Up leaves the slider and the menu that were touched last as they are", async (t) => {
  const figure = await open(t, pausedPlane, { viewport });
  await figure.press("full-screen");
  await figure.find(".presenting");
  const before = await figure.read("figure");
  for (const control of ['[type="range"][aria-label="Step τ"]', '[name="speed"]']) {
    await (await figure.find(control)).focus();
    await figure.page.keyboard.press("PageUp");
    assert.deepEqual(await figure.read("figure"), before);
  }
});
