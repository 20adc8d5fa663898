import assert from "node:assert/strict";
import { test } from "node:test";
import { readPicture } from "langevin-lab";
import { assertNear } from "../../wasm/test/support.js";
import { drag, placesOn } from "./pointing.js";
import { linkTo, openSite, scratchFolder, writeFiles } from "./support.js";

const open = await openSite();
const quick = {
  view: "image",
  picture: "coins",
  scheme: "auto",
  chains: 1,
  burnIn: 20,
  samples: 100,
};

/** The share of a row near the top that is pink, and so shows hidden pixels of the observation. */
async function pinkShare(figure) {
  await figure.page.evaluate(() => new Promise(requestAnimationFrame));
  return (await figure.find(".wipe")).evaluate((canvas) => {
    const row = Math.round(0.2 * canvas.height);
    const { data } = canvas.getContext("2d").getImageData(0, row, canvas.width, 1);
    const count = (isIt) => data.filter((_, i) => i % 4 === 0 && isIt(data.subarray(i))).length;
    return count(([red, green]) => red - green > 150) / count((pixel) => pixel[3] > 0);
  });
}

test("the divider moves by pointer and by keys, and dragging it paints nothing", async (t) => {
  // The mask hides a band across the picture's whole width.
  const operator = { kind: "mask", width: 1, height: 20, runs: "2 3 15" };
  const figure = await open(t, linkTo("images", { ...quick, operator }, ""));
  await figure.untilDone();
  assertNear(await pinkShare(figure), 0.5, 0.02);
  const at = await placesOn(figure, "Observed");
  await drag(figure, at(0.5, 0.6), at(0.8, 0.6));
  assertNear(await pinkShare(figure), 0.8, 0.02);
  assert.deepEqual((await figure.read("figure")).operator, operator);

  await (await figure.control("wipe")).focus();
  await figure.page.keyboard.press("Home");
  await figure.page.keyboard.press("ArrowRight");
  assertNear(await pinkShare(figure), 0.05, 0.02);
});

test("a click on either side of the divider picks the pixel under it", async (t) => {
  const figure = await open(t, linkTo("images", { ...quick, picture: "text" }, ""));
  await figure.untilDone();
  const at = await placesOn(figure, "Observed");
  for (const pixel of [
    [3, 120],
    [124, 5],
  ]) {
    await figure.page.mouse.click(...at(...pixel.map((index) => (index + 0.5) / 128)));
    assert.deepEqual((await figure.read("figure")).pixel, pixel);
  }
});

test("“Save the answer” is on the first screen, and saves the posterior mean", async (t) => {
  const figure = await open(t, linkTo("images", quick, ""), {
    viewport: { width: 1366, height: 768 },
  });
  await figure.untilDone();
  assert.ok(
    await (await figure.find('[name="save-answer"]')).isIntersectingViewport({ threshold: 1 }),
  );
  const answer = await readPicture(await figure.save("save-answer"));
  const mean = await readPicture(await figure.save("mean.npy"));
  assert.equal(answer.pixels.length, mean.pixels.length);
  for (const [i, value] of mean.pixels.entries()) assertNear(answer.pixels[i], value, 1e-5);
});

test("a picture of counts is saved as it is shown, and not clipped at 1", async (t) => {
  const model = { loss: "poisson", noise: 1, weight: 0.05 };
  const settings = { ...quick, picture: "own", mode: "observed", model };
  const figure = await open(t, linkTo("images", settings, ""), { allowed: [/Choose it again/] });
  const countAt = (row, column) => (column < 8 ? 40 : 160) + ((row * 7 + column * column) % 11);
  const rows = Array.from({ length: 16 }, (_, row) =>
    Array.from({ length: 16 }, (_, column) => countAt(row, column)),
  );
  const folder = scratchFolder();
  writeFiles(folder, { "counts.csv": rows.join("\n") });
  await (await figure.control("file")).uploadFile(`${folder}/counts.csv`);
  await figure.untilDone();
  const { pixels } = await readPicture(await figure.save("save-answer"));
  assertNear(pixels[8 * 16 + 3], 45 / 170, 0.05);
  assertNear(pixels[8 * 16 + 12], 165 / 170, 0.07);
});

test("the page opens on Fill in, with each picture once and at a phone's full width", async (t) => {
  const viewport = { width: 390, height: 844, hasTouch: true, isMobile: true };
  const figure = await open(t, "images.html?paused", { viewport });
  await figure.untilStatus("paused");
  await figure.find('[name="task-fill"][aria-pressed="true"]');
  await figure.find('[name="save-answer"]:disabled');
  await (await figure.find(".inspector > summary")).evaluate((summary) => summary.click());
  const pictures = await figure.page.$$eval(">>> .overview canvas", (all) =>
    all.map((canvas) => [canvas.dataset.panel, canvas.clientWidth, canvas.clientHeight > 366]),
  );
  const titles = ["Observed and answer", "Uncertainty", "Current sample", "Mode"];
  assert.deepEqual(
    pictures,
    titles.map((title) => [title, 366, true]),
  );
});

test("a sinogram stands beside the answer, since no wipe can join them", async (t) => {
  const ct = { ...quick, picture: "phantom-small", operator: { kind: "radon", views: 8 } };
  const figure = await open(t, linkTo("images", ct));
  await figure.find('canvas[aria-label^="Answer"]');
  assert.equal(await figure.page.$(">>> .wipe"), null);
});
