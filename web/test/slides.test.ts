import assert from "node:assert/strict";
import { test } from "node:test";
import { openHost } from "./support.js";

// Panels as SVG, and runs as videos.

const open = await openHost();

async function savePanel(figure, name) {
  await figure.control("figure.png");
  return String(await figure.save(name));
}

/** Runs in the page. How much an SVG differs from the canvas, as a share of the canvas's ink. */
async function differenceOf(canvas, svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode();
  // Both are shrunk, so that the shapes of single dots do not count.
  const [width, height] = [40, 40];
  const inkOf = (source, margin) => {
    const whole = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    whole.fillStyle = "white";
    whole.fillRect(0, 0, canvas.width, canvas.height);
    whole.drawImage(source, -margin, -margin);
    const small = new OffscreenCanvas(width, height).getContext("2d");
    small.imageSmoothingQuality = "high";
    small.drawImage(whole.canvas, 0, 0, width, height);
    return [...small.getImageData(0, 0, width, height).data].map((value) => 255 - value);
  };
  const [painted, written] = [inkOf(canvas, 0), inkOf(image, 16)];
  const sum = (values) => values.reduce((total, value) => total + value);
  return sum(painted.map((value, i) => Math.abs(value - written[i]))) / sum(painted);
}

test("a panel's SVG looks like the panel, and its text stays text", async (t) => {
  const figure = await open(
    t,
    `<langevin-lab formula="|x| + y^2" within="x < 1 and y > -1" step="0.1"></langevin-lab>`,
  );
  await figure.untilIteration(20);
  await figure.press("pause");
  await figure.untilStatus("paused");
  const plot = await savePanel(figure, "explicit-plot.svg");
  assert.ok(plot.match(/<circle/g).length > 9000 && !plot.includes("<image"));
  assert.match(plot, />Explicit \(ULA\)<\/text>/);
  const difference = await (await figure.find("canvas.plot")).evaluate(differenceOf, plot);
  assert.ok(difference < 0.2, String(difference));
  assert.match(await savePanel(figure, "moments.svg"), />var y<\/text>/);

  const picture = await open(
    t,
    `<langevin-lab picture="text" show="observed" paused></langevin-lab>`,
    { script: "langevin-lab.js" },
  );
  const canvas = await picture.find('canvas[aria-label*="picture of"]');
  assert.ok((await canvas.evaluate(differenceOf, await savePanel(picture, "observed.svg"))) < 0.05);
});

/** Runs in the page. The size of a video, and how much its picture changes as it plays. */
async function watch(base64) {
  const video = Object.assign(document.createElement("video"), { muted: true });
  video.src = URL.createObjectURL(
    new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]),
  );
  const frame = () => {
    const context = new OffscreenCanvas(100, 100).getContext("2d");
    context.drawImage(video, 0, 0, 100, 100);
    return context.getImageData(0, 0, 100, 100).data;
  };
  await video.play();
  await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  const first = frame();
  await new Promise((resolve) => video.addEventListener("ended", resolve));
  const changed = frame().filter((value, i) => Math.abs(value - first[i]) > 30).length;
  return { side: Math.max(video.videoWidth, video.videoHeight), changed };
}

test("a video shows the run from its start", async (t) => {
  const figure = await open(
    t,
    `<langevin-lab formula="x^2" start="4" step="0.02" show="plot" controls="tools" paused></langevin-lab>`,
  );
  await figure.untilStatus("paused");
  await figure.press("video");
  await figure.untilIteration(50);
  const video = await figure.save("video");
  const { side, changed } = await figure.page.evaluate(watch, video.toString("base64"));
  assert.ok(side === 1440 && changed > 300, `${side} ${changed}`);
  await figure.untilText('[name="video"]', /Video of 10 s/);
});
