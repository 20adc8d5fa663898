import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { readPicture } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { assertNear, average, pictureFolder, reference } from "../../wasm/test/support.js";
import { shrink } from "../src/files/shrink.js";
import {
  Figure,
  openBrowser,
  openPage,
  openSite,
  scratchFolder,
  withPython,
  writeFiles,
} from "./support.js";

const open = await openSite();
const expected = reference("pictures/expected");
const escaped = (name) => name.replaceAll(".", "\\.");

async function choose(figure, path) {
  await (await figure.control("file")).uploadFile(path);
}

/** Paused on "this is my observation", so that the current sample is the picture itself. */
async function openStill(t) {
  const figure = await open(t, "images.html");
  await figure.page.$eval("langevin-lab", (element) => {
    element.pause();
    element.figure = { view: "image", mode: "observed", chains: 1 };
    element.setAttribute("controls", "target tools play");
  });
  await figure.untilStatus("paused");
  return figure;
}

async function pictureOnScreen(figure, facts) {
  await figure.untilText('[data-shows="facts"]', facts);
  await figure.untilStatus("paused");
  return readPicture(await figure.save("sample.npy"));
}

test("every sample file, through the file input; a refused one leaves the picture as it was", async (t) => {
  const figure = await openStill(t);
  let last = {};
  for (const [name, { refusalNames, ...wanted }] of Object.entries(expected.files)) {
    await choose(figure, `${pictureFolder}/${name}`);
    if (refusalNames) await figure.untilError(new RegExp(`^${escaped(name)}: .*${refusalNames}`));
    else last = { name, ...wanted };
    const { width, pixels } = await pictureOnScreen(
      figure,
      new RegExp(`^${escaped(last.name)} is sampled at 21 × 14`),
    );
    assert.equal(width, 21);
    for (const [i, value] of expected.pictures[last.picture].entries())
      assertNear(pixels[i], value, last.tolerance, name);
  }
});

test("a wrong scale, colour and a stack are noted, and one click rescales", async (t) => {
  const folder = scratchFolder();
  const make = `[np.save("255.npy", ramp := np.linspace(0, 255, 600).reshape(20, 30)),
    (grey := Image.fromarray((ramp * 4095 / 255).round().astype(np.uint16))).save("12.tif", save_all=True, append_images=[grey])]`;
  withPython({}, make, folder);
  const figure = await openStill(t);
  for (const [name, offer] of [
    ["255.npy", /0 to 255.*Take 255 as white/],
    ["12.tif", /0 to 4,095.*Take 4,095 as white/],
  ]) {
    await choose(figure, `${folder}/${name}`);
    await figure.untilText(".warning", offer);
    await figure.press("rescale");
    const { pixels } = await pictureOnScreen(figure, /were rescaled/);
    assertNear(pixels.at(-1), 1, 1e-6);
  }
  assert.match(await figure.text('[data-shows="facts"]'), /2 pages; this is the first/);
  await choose(figure, `${pictureFolder}/colour.png`);
  await figure.untilText('[data-shows="facts"]', /Colour was turned to grey/);
  assert.equal(await figure.page.$('>>> [name="rescale"]'), null);
});

test("a 50-megapixel photo is shrunk by averaging, and can be cropped by dragging", async (t) => {
  const folder = scratchFolder();
  // Stripes one pixel wide on the left, which only true averaging turns grey.
  const row = "np.r_[np.tile([0, 255], 2040), np.full(4080, 51)].astype(np.uint8)";
  withPython(
    {},
    `Image.fromarray(np.tile(${row}, (6144, 1))).save("photo.jpg", quality=95)`,
    folder,
  );
  const figure = await openStill(t);
  await choose(figure, `${folder}/photo.jpg`);
  await figure.choose("side", "512");
  const { pixels } = await pictureOnScreen(figure, /sampled at 512 × 386/);
  for (const column of [3, 100, 250]) assertNear(pixels[512 * 300 + column], 0.5, 0.04);
  assertNear(pixels.at(-1), 0.2, 0.005);

  const canvas = await figure.find(".cropper canvas");
  await canvas.scrollIntoView();
  const { x, y, width } = await canvas.boundingBox();
  const { mouse } = figure.page;
  await mouse.move(x + 0.6 * width, y + 50);
  await mouse.down();
  await mouse.move(x + 0.8 * width, y + 50 + 0.4 * width, { steps: 3 });
  await mouse.up();
  assertNear(average((await pictureOnScreen(figure, /sampled at 25\d × 512/)).pixels), 0.2, 0.005);
});

test("a dropped or pasted picture is degraded, or taken as the observation with its noise estimated", async (t) => {
  const folder = scratchFolder();
  const noisy =
    "np.array(Image.open('camera.png')) / 255 + 0.1 * np.random.default_rng(1).standard_normal((156, 156))";
  withPython(
    { "camera.png": readFileSync(`${root}web/src/samples/camera.png`) },
    `np.save("noisy.npy", ${noisy})`,
    folder,
  );
  const figure = await open(t, "images.html");
  await figure.untilText(".hint", /never leaves your browser/);
  const send = (type, name) =>
    figure.page.evaluate(`{
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(atob("${readFileSync(`${folder}/${name}`, "base64")}"), (c) => c.charCodeAt(0))], "${name}"));
      if ("${type}" === "drop") document.querySelector("langevin-lab").dispatchEvent(new DragEvent("drop", { dataTransfer: data, cancelable: true }));
      else document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData: data, bubbles: true }));
    }`);

  await figure.untilIteration(1);
  await send("drop", "camera.png");
  await figure.untilText('[data-shows="facts"]', /^camera\.png/);
  await figure.untilIteration(1);
  assertNear(await figure.number("observed-psnr"), 26.02, 0.2);

  await send("paste", "noisy.npy");
  await figure.untilText('[data-shows="facts"]', /^noisy\.npy/);
  await figure.choose("mode", "observed");
  await figure.untilIteration(1);
  const { model, step } = await figure.read("figure");
  assertNear(model.noise, 0.1, 0.011);
  assertNear(model.weight, 15, 1.6);
  assertNear(step, 8e-5, 1.5e-5);
  assert.match(await figure.text(".formula"), new RegExp(`${model.noise}.*${model.weight}`, "s"));
  assert.equal(await figure.page.$('>>> [data-shows="observed-psnr"]'), null);
});

test("the one-file script says that it leaves TIFF out, and asks for an own picture again", async (t) => {
  const folder = scratchFolder();
  writeFiles(folder, {
    "page.html": `<script src="${root}dist/langevin-lab.js"></script><langevin-lab picture="own"></langevin-lab>`,
  });
  const figure = new Figure(await openPage(t, await openBrowser(), `file://${folder}/page.html`));
  await figure.untilError(/Choose it again/);
  await choose(figure, `${pictureFolder}/grey8.tif`);
  await figure.untilError(/leaves TIFF out/);
  await choose(figure, `${pictureFolder}/phone-rotated.jpg`);
  await figure.untilIteration(1);
});

test("shrinking keeps the mean of any crop, and its range", () => {
  const length = fc.integer({ min: 1, max: 40 });
  const property = fc.property(
    fc.nat(9),
    fc.nat(9),
    length,
    length,
    length,
    (left, top, width, height, side) => {
      const value = (x, y) => Math.sin(x * x + 3 * y) ** 2;
      const picture = {
        width: 50,
        height: 50,
        pixels: Array.from({ length: 2500 }, (_, i) => value(i % 50, Math.floor(i / 50))),
      };
      const small = shrink(picture, { left, top, width, height }, side);
      const cropped = Array.from({ length: width * height }, (_, i) =>
        value(left + (i % width), top + Math.floor(i / width)),
      );
      assert.equal(Math.max(small.width, small.height), Math.min(side, Math.max(width, height)));
      assertNear(average(small.pixels), average(cropped), 1e-6);
      assert.ok(small.pixels.every((pixel) => pixel >= 0 && pixel <= 1));
    },
  );
  fc.assert(property, { seed: 1 });
});
