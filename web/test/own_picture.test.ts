import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { readPicture } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { assertPicture, awkwardFolder } from "../../wasm/test/picture_checks.js";
import { assertNear, average, pictureFolder, reference } from "../../wasm/test/support.js";
import { shrink } from "../src/features/image/own_picture/shrink.js";
import { slow } from "./labels.js";
import {
  denoising,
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
  const figure = await open(t, denoising);
  await figure.page.$eval("langevin-lab", (element) => {
    element.pause();
    element.figure = { view: "image", mode: "observed", chains: 1 };
    element.setAttribute("controls", "target model tools play");
  });
  await figure.untilStatus("paused");
  return figure;
}

const untilFacts = (figure, facts) => figure.untilText('[data-shows="facts"]', facts);

async function pictureOnScreen(figure, facts, options) {
  await figure.untilText('[data-shows="facts"]', facts);
  await figure.untilStatus("paused");
  return readPicture(await figure.save("sample.npy"), options);
}

test(
  "every sample file, through the file input; a refused one leaves the picture as it was",
  slow,
  async (t) => {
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
  },
);

test("a wrong scale and a stack are noted, colour is kept, and one click rescales", async (t) => {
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
  assert.equal((await pictureOnScreen(figure, /^colour.png/, { colour: true })).channels, 3);
  await figure.choose("colour", "grey");
  await figure.find('[aria-label^="Observed"][aria-label*="a grey picture"]');
  assert.equal(await figure.page.$('>>> [name="rescale"]'), null);
});

test(
  "a 50-megapixel photo is shrunk by averaging, and can be cropped by dragging",
  slow,
  async (t) => {
    const folder = scratchFolder();
    // Stripes one pixel wide on the left, which only true averaging turns grey.
    const row = "np.r_[np.tile([0, 255], 2040), np.full(4080, 51)].astype(np.uint8)";
    withPython(
      {},
      `Image.fromarray(np.tile(${row}, (6144, 1))).save("photo.jpg", quality=95)`,
      folder,
    );
    const figure = await openStill(t);
    await figure.edit({ mode: "degrade", model: { noise: 1e-4 } });
    await choose(figure, `${folder}/photo.jpg`);
    await figure.choose("side", "512");
    const { pixels } = await pictureOnScreen(
      figure,
      /sampled at 512 × 386, shrunk from 8,160 × 6,144/,
    );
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
    assertNear(
      average((await pictureOnScreen(figure, /sampled at 25\d × 512/)).pixels),
      0.2,
      0.005,
    );
  },
);

test("a dropped or pasted picture is degraded, or taken as the observation with its noise estimated", async (t) => {
  const folder = scratchFolder();
  const noisy =
    "np.array(Image.open('camera.png')) / 255 + 0.1 * np.random.default_rng(1).standard_normal((156, 156))";
  withPython(
    { "camera.png": readFileSync(`${root}web/src/shared/samples/camera.png`) },
    `np.save("noisy.npy", ${noisy})`,
    folder,
  );
  const figure = await open(t, denoising);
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
  await figure.press("use-observed");
  await figure.untilIteration(1);
  assert.equal(await figure.page.$('>>> [name="use-observed"]'), null);
  const { model, step } = await figure.read("figure");
  assertNear(model.noise, 0.1, 0.011);
  assertNear(model.weight, 15, 1.6);
  assertNear(step, 8e-5, 1.5e-5);
  assert.match(await figure.text(".formula"), new RegExp(`${model.noise}`));
  assert.equal(await figure.page.$('>>> [data-shows="observed-psnr"]'), null);
});

test("the one-file script asks for an own picture again, and its worker needs to read no Blob", async (t) => {
  const folder = scratchFolder();
  // As in WebKit, where the worker of a page from file:// is denied every Blob.
  const deny = `for (const name of ["arrayBuffer", "bytes", "stream", "text"]) Blob.prototype[name] = null;
    self.FileReader = self.FileReaderSync = self.Response = null;
    self.createImageBitmap = () => Promise.reject();`;
  writeFiles(folder, {
    "page.html": `<script>
        const urlOf = URL.createObjectURL;
        URL.createObjectURL = (blob) => urlOf(new Blob([${JSON.stringify(deny)}, blob], { type: blob.type }));
      </script>
      <script src="${root}dist/langevin-lab.js"></script><langevin-lab picture="own"></langevin-lab>`,
  });
  const figure = new Figure(await openPage(t, await openBrowser(), `file://${folder}/page.html`));
  await figure.untilError(/Choose it again/);
  for (const name of ["grey8.tif", "phone-rotated.jpg"]) {
    await choose(figure, `${pictureFolder}/${name}`);
    await untilFacts(figure, new RegExp(`^${name} is sampled at 21 × 14`));
  }
  await figure.untilIteration(1);
});

test("a WebP is turned upright, a JPEG is not padded, and an animation is noted", async (t) => {
  const figure = await openStill(t);
  const name = "browser_exif_orientation.webp";
  const { width, pixels, tolerance } = reference("awkward/expected")[name];
  await choose(figure, `${awkwardFolder}/${name}`);
  assertPicture(await pictureOnScreen(figure, /sampled at 8 × 12/), width, pixels, tolerance);
  await choose(figure, `${awkwardFolder}/browser_cut_short.jpg`);
  await figure.untilError(/cut short/);

  const folder = scratchFolder();
  const make = `[Image.new("L", (9, 7), 51).save(f"moving.{kind}", save_all=True, lossless=True,
    append_images=[Image.new("L", (9, 7), grey) for grey in (0, 255)]) for kind in ("gif", "webp", "png")]`;
  withPython({}, make, folder);
  for (const kind of ["gif", "webp", "png"]) {
    await choose(figure, `${folder}/moving.${kind}`);
    const facts = new RegExp(`^moving.${kind}.*3 frames; this is the first`);
    assertNear(average((await pictureOnScreen(figure, facts)).pixels), 0.2, 0.005);
  }
});

/** A slope of 384 × 303 pixels with a noise of 0.1, under two names. */
function observationFolder() {
  const folder = scratchFolder();
  const noisy =
    "np.linspace(0.1, 0.9, 384) + 0.1 * np.random.default_rng(1).standard_normal((303, 384))";
  withPython({}, `[np.save(name, ${noisy}) for name in ("noisy.npy", "again.npy")]`, folder);
  return folder;
}

test("an observation is cropped at full resolution, in whatever order things are done", async (t) => {
  const folder = observationFolder();
  const whole = await readPicture(readFileSync(`${folder}/noisy.npy`));
  const figure = await openStill(t);
  const assertCrop = async (facts, left, top, noise = 0.1) => {
    const { width, pixels } = await pictureOnScreen(figure, facts);
    assert.deepEqual(pixels.slice(0, width), whole.pixels.slice(384 * top + left).slice(0, width));
    assertNear((await figure.read("figure")).model.noise, noise, 0.004);
  };

  await figure.edit({ mode: "degrade" });
  await choose(figure, `${folder}/noisy.npy`);
  await untilFacts(figure, /256 × 202, shrunk from 384 × 303/);
  await figure.choose("mode", "observed");
  await assertCrop(/256 × 256, cropped from 384 × 303 at full resolution/, 64, 23);
  await figure.choose("side", "128");
  await assertCrop(/128 × 128, cropped/, 128, 87);
  await choose(figure, `${folder}/again.npy`);
  await assertCrop(/^again.* 128 × 128, cropped/, 128, 87);
  await figure.press("whole");
  await assertCrop(/sampled at 384 × 303\./, 0, 0);

  // A noise that was typed outlasts a crop.
  await figure.type("noise", "0.2");
  await figure.type("left", "100");
  await assertCrop(
    /284 × 303, cropped.*estimated at 0\.(1|09\d)\. The model assumes 0\.2/,
    100,
    0,
    0.2,
  );
  await figure.choose("side", "256");
  await figure.edit({ mode: "degrade" });
  await untilFacts(figure, /shrunk from 284 × 303/);
  await figure.edit({ mode: "observed" });
  await assertCrop(/256 × 256, cropped/, 114, 23, 0.2);
});

test("an awaited observation keeps its settings, and a preset keeps its noise and its edges", async (t) => {
  const figure = await openStill(t);
  figure.allowErrors(/Choose it again/);
  await figure.edit({ picture: "own", model: { noise: 0.1, weight: 7 } });
  await choose(figure, `${observationFolder()}/noisy.npy`);
  await untilFacts(figure, /256 × 256, cropped/);
  assert.equal((await figure.read("figure")).model.weight, 7);

  await figure.choose("preset", "Deconvolution, Explicit");
  await figure.untilStatus("paused");
  const { model, step } = await figure.read("figure");
  assert.deepEqual([model.noise, model.weight, model.blur.boundary, step], [0.1, 10, "open", 8e-5]);
  const preset = await figure.control("preset");
  assert.equal(await preset.evaluate((menu) => menu.value), "Deconvolution, Explicit");

  // The other way round, the preset's periodic edges give way.
  await figure.choose("mode", "degrade");
  await figure.choose("preset", "Deconvolution, Explicit");
  assert.equal((await figure.read("figure")).model.blur.boundary, "periodic");
  await figure.choose("mode", "observed");
  const observed = (await figure.read("figure")).model;
  assert.equal(observed.blur.boundary, "open");
  assertNear(observed.weight, 10, 0.3);
});

test("a hot pixel does not hide a wrong scale, and no floor stands in for an estimate", async (t) => {
  const folder = scratchFolder();
  const make = `[np.save(name, np.where(np.arange(4096).reshape(64, 64) == 99, 1,
      np.linspace(0.001, 0.005, 64) + noise * np.random.default_rng(1).standard_normal((64, 64))))
    for name, noise in (("dark.npy", 2e-4), ("clean.npy", 0))]`;
  withPython({}, make, folder);
  const figure = await openStill(t);
  await choose(figure, `${folder}/clean.npy`);
  await untilFacts(figure, /cannot be estimated.*assumes 0\.05/);
  await choose(figure, `${folder}/dark.npy`);
  await untilFacts(figure, /One pixel lies far outside.*estimated at 2(\.\d)?×10⁻⁴/);
  await figure.untilText(".warning", /Nearly all values run from .* to 0\.005/);
  await figure.press("rescale");
  const { pixels } = await pictureOnScreen(figure, /were rescaled/);
  assertNear(average(pixels.slice(128)), 0.5, 0.05);
  assertNear((await figure.read("figure")).model.noise, 0.04, 0.004);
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
