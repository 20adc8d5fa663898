import assert from "node:assert/strict";
import { test } from "node:test";
import { readPicture } from "langevin-lab";
import { SteadyNotes } from "../src/shared/notes.js";
import { slow } from "./labels.js";
import { linkTo, openSite, pausedDenoising, scratchFolder, writeFiles } from "./support.js";

const open = await openSite();

/** Runs in the page. The canvases whose box depends on their pixels, or moves within some frames. */
async function restlessCanvases() {
  const canvases = [
    ...document.querySelector("langevin-lab").shadowRoot.querySelectorAll("canvas"),
  ];
  const boxes = () => canvases.map((canvas) => JSON.stringify(canvas.getBoundingClientRect()));
  const frames = async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  };
  await frames(3);
  const settled = boxes();
  await frames(4);
  const later = boxes();
  for (const canvas of canvases) canvas.height = 3 * canvas.height + 1;
  const stretched = boxes();
  return canvases
    .filter((_, i) => later[i] !== settled[i] || stretched[i] !== settled[i])
    .map(({ className }) => className);
}

async function assertStill(figure, sizes) {
  await figure.until(({ status }) => status !== "loading");
  for (const [width, height, deviceScaleFactor] of sizes) {
    await figure.page.setViewport({ width, height, deviceScaleFactor });
    assert.deepEqual(await figure.page.evaluate(restlessCanvases), [], `${width} × ${height}`);
  }
}

const screens = [
  [1366, 768, 1],
  [1308, 768, 1.25],
  [1334, 768, 1],
  [1464, 768, 1.5],
  [1425, 800, 1],
  [1093, 614, 1.25],
  [820, 1180, 2],
  [393, 851, 2.75],
];

for (const [name, path] of Object.entries({
  "the course's plane": "start-plane.html?paused",
  "one chain": linkTo("plane", { chains: 1 }),
  "three single chains": linkTo("plane", { chains: 1, schemes: ["explicit", "implicit", "myula"] }),
  "a lesson": "lessons-kink.html?paused",
  pictures: linkTo("images", { view: "image" }),
  "a regression": "regression.html?paused",
})) {
  test(
    `${name}: no canvas's pixels feed back into the layout, at any width or scaling`,
    slow,
    async (t) => {
      const figure = await open(t, path);
      await assertStill(figure, screens);
      await figure.page.setViewport({ width: 1366, height: 768 });
      for (const button of ["full-screen", "all-controls"]) {
        await figure.press(button);
        await figure.find('[name="all-controls"]');
        assert.deepEqual(await figure.page.evaluate(restlessCanvases), [], button);
      }
    },
  );
}

test("long column names stay apart on a phone, and a saved figure has its axis under the last row", async (t) => {
  const names = Array.from(
    { length: 10 },
    (_, i) => `Average monthly household income before tax, wave ${i}`,
  );
  const wave = (row, column) => Math.sin(row * row * (column + 1) + column);
  const rows = Array.from({ length: 40 }, (_, row) => [...names, "y"].map((_, i) => wave(row, i)));
  const folder = scratchFolder();
  writeFiles(folder, {
    "long.tsv": [[...names, `${names[0]}0`], ...rows].map((row) => row.join("\t")).join("\n"),
  });
  const viewport = { width: 390, height: 844, hasTouch: true, isMobile: true };
  const figure = await open(t, "regression.html?paused", { viewport });
  await (await figure.control("file")).uploadFile(`${folder}/long.tsv`);
  await figure.find('[name="coefficient-10"]');
  const boxes = await figure.page.$$eval(">>> .coefficients > button", (buttons) =>
    buttons.map((button) => [button.offsetTop, button.offsetTop + button.scrollHeight]),
  );
  for (let i = 1; i < boxes.length; i++) assert.ok(boxes[i][0] >= boxes[i - 1][1], `row ${i}`);

  await figure.page.evaluate(() => {
    const { rect, fillText } = CanvasRenderingContext2D.prototype;
    Object.assign(globalThis, { boxes: [], squeezes: [] });
    // Each canvas is drawn within a box of its own.
    CanvasRenderingContext2D.prototype.rect = function (left, top, width, height) {
      if (!this.canvas.isConnected && top > 0) globalThis.boxes.push({ top, height });
      rect.call(this, left, top, width, height);
    };
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y, room = 1e6) {
      globalThis.squeezes.push(this.measureText(text).width / room);
      fillText.call(this, text, x, y, room);
    };
  });
  const picture = await readPicture(await figure.save("figure.png"));
  const { boxes: drawn, squeezes } = await figure.page.evaluate("({ boxes, squeezes })");
  const axisAt = drawn.findIndex(({ height }) => height < 30);
  const [row, axis, chart] = drawn.slice(axisAt - 1).map(({ top }) => top);
  assert.ok(axis > row + 30 && chart > axis && picture.height > chart);
  assert.ok(Math.max(...squeezes) < 1.1, `text is squeezed ${Math.max(...squeezes)} times`);
});

test("a picture's long name does not widen a phone's page", async (t) => {
  const [folder, name] = [scratchFolder(), `Screenshot_${"20240612_".repeat(8)}.csv`];
  writeFiles(folder, { [name]: "0.1,0.5,0.2\n0.7,0.3,0.9\n0.4,0.8,0.6\n" });
  const viewport = { width: 320, height: 700, hasTouch: true, isMobile: true };
  const figure = await open(t, pausedDenoising, { viewport });
  await (await figure.control("file")).uploadFile(`${folder}/${name}`);
  await figure.untilText('[data-shows="facts"]', /^Screenshot/);
  assert.equal(await figure.page.evaluate("document.documentElement.scrollWidth"), 320);
});

for (const [width, height, isPresenting] of [
  [375, 667],
  [1366, 768],
  [1366, 768, true],
]) {
  test(`a run's warning moves nothing at ${width} × ${height}${isPresenting ? " in full screen" : ""}`, async (t) => {
    const unmixed = { target: { formula: "x^2 + y^2/1e6" }, step: 0.1, chains: 100, speed: 500 };
    const schemes = isPresenting ? ["explicit", "metropolis"] : ["explicit"];
    const figure = await open(t, linkTo("plane", { ...unmixed, schemes }), {
      viewport: { width, height },
    });
    await figure.untilStatus("paused");
    if (isPresenting) {
      await figure.press("full-screen");
      await figure.find(".presenting");
    }
    await figure.page.evaluate("document.fonts.ready.then(() => {})");
    const places = () =>
      figure.page.$$eval('>>> :is(.plot, .run-warnings, [name="next"], [name="step"])', (all) =>
        all.map((part) => [part.offsetTop, part.offsetHeight]),
      );
    const before = await places();
    await (await figure.control("play")).evaluate((button) => button.click());
    await figure.untilText(".warning", /has not mixed/);
    assert.deepEqual(await places(), before);

    const status = await figure.find('[role="status"]:has(.warning)');
    await status.focus();
    assert.equal(await status.evaluate((box) => box.scrollHeight - box.clientHeight), 0);
    assert.deepEqual(await places(), before);
  });
}

test("a warning that comes and goes near its threshold is shown without a break", () => {
  const [steady, unmixed] = [new SteadyNotes(), [{ kind: "unmixed", message: "" }]];
  const seen = [
    [201, unmixed],
    [218, []],
    [226, unmixed],
    [354, []],
    [460, []],
  ];
  assert.deepEqual(
    seen.map((args) => steady.at(...args).length),
    [1, 1, 1, 1, 0],
  );
});
