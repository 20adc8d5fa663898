import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readPicture } from "langevin-lab";
import { assertNear, average, lab } from "../../wasm/test/support.js";
import { keepOf, maskOf, moved } from "../src/features/image/operators/mask.js";
import { slow } from "./labels.js";
import { drag, placesOn } from "./pointing.js";
import { openSite, scratchFolder, shownNumber, withPython, writeFiles } from "./support.js";

const open = await openSite();
const quick = { view: "image", picture: "coins", scheme: "auto", burnIn: 100, samples: 2000 };
const linkTo = (settings) =>
  `images.html#1.${Buffer.from(JSON.stringify({ ...quick, ...settings })).toString("base64url")}`;
const saved = async (figure, name) =>
  readPicture(await figure.save(`${name}.npy`), { colour: true });
const upload = async (figure, name, path) => (await figure.control(name)).uploadFile(path);

async function untilFinished(figure) {
  await figure.untilStatus("paused");
  await figure.untilDone();
}

test(
  "each task has a sample that runs at once, and whose intervals hold the truth",
  slow,
  async (t) => {
    const figure = await open(t, linkTo());
    for (const [task, least] of [
      ["deblur", 25],
      ["fill", 28],
      ["enlarge", 25],
      ["mri", 25],
    ]) {
      await figure.press(`task-${task}`);
      await figure.find(`[name="task-${task}"][aria-pressed="true"]`);
      await figure.untilIteration(1);
      assert.match(await figure.text('[data-shows="coverage"]'), /^(9\d|over 99)%/, task);
      assert.ok((await figure.number("mean-psnr")) > least, task);
    }
    await figure.choose("pattern", "rows");
    await figure.type("share", "0.5");
    await figure.untilText(".operator figcaption", /^5[01]% sampled/);
    await figure.press("prior-tv");
    figure.allowErrors(/single pixels/);
    await figure.choose("scheme", "gibbs");
    await figure.untilError(
      /^Metropolis-within-Gibbs cannot move single pixels here.*Choose Automatic/,
    );
  },
);

test("a finger paints a hole, and the uncertainty grows there", async (t) => {
  const operator = { kind: "mask", width: 1, height: 1, runs: "1" };
  const viewport = { width: 390, height: 844, hasTouch: true, isMobile: true };
  const figure = await open(t, linkTo({ operator, model: { noise: 0.02, weight: 10 } }), {
    viewport,
  });
  await figure.untilIteration(1);
  await figure.press("tool-paint");
  await figure.find(".armed");
  const at = await placesOn(figure, "Observed");
  const { touchscreen } = figure.page;
  await touchscreen.touchStart(...at(0.25, 0.7));
  for (const down of [0.6, 0.5, 0.4]) await touchscreen.touchMove(...at(0.25, down));
  await touchscreen.touchEnd();
  await figure.until((element) => element.figure.operator.width === 128);
  await untilFinished(figure);
  const { pixels } = await saved(figure, "deviation");
  assert.ok(pixels[64 * 128 + 32] > 0.06 && pixels[64 * 128 + 96] < 0.025);

  const { operator: painted } = await figure.read("figure");
  for (const names of [
    ["clear", "undo"],
    ["task-denoise", "task-fill"],
  ]) {
    for (const name of names)
      await (await figure.control(name)).evaluate((button) => button.click());
    assert.deepEqual((await figure.read("figure")).operator, painted, names[0]);
  }
});

test(
  "saved settings hold the size, the crop and the mask, and give the same result",
  slow,
  async (t) => {
    const folder = scratchFolder();
    withPython(
      {},
      `[Image.fromarray(np.random.default_rng(1).integers(99, 140, (60, 300, 3), np.uint8)).save("photo.png"),
    Image.fromarray(np.tile(np.arange(300) // 5 != 56, (60, 1))).save("mask.png"), np.save("small.npy", np.ones((5, 5)))]`,
      folder,
    );
    const first = await open(
      t,
      linkTo({ operator: { kind: "mask", width: 1, height: 1, runs: "1" }, samples: 700 }),
    );
    await upload(first, "file", `${folder}/photo.png`);
    await first.choose("side", "128");
    await first.untilText('[data-shows="facts"]', /128 × 26/);
    await upload(first, "mask", `${folder}/small.npy`);
    await first.untilError(/128 × 26 or 300 × 60. This one is 5 × 5/);
    await upload(first, "mask", `${folder}/mask.png`);
    await first.until((element) => element.figure.operator.runs.startsWith("119 3 "));
    await first.type("left", "260");
    await first.untilText('[data-shows="facts"]', /40 × 60/);
    await untilFinished(first);
    // The columns from 280 to 284 were hidden, and the shrunken mask has widened that.
    assert.match((await first.read("figure")).operator.runs, /^18 8 32 8 /);
    const [mean, low, high] = [
      await saved(first, "mean"),
      await saved(first, "quantile-05"),
      await saved(first, "quantile-95"),
    ];
    assert.ok(
      mean.channels === 3 &&
        mean.pixels.every((value, i) => low.pixels[i] < value && value < high.pixels[i]),
    );
    const png = await readPicture(await first.save("quantile-95.png"), { colour: true });
    for (const [i, value] of high.pixels.entries()) assertNear(png.pixels[i], value, 1e-5);
    writeFiles(folder, { "settings.json": await first.save("settings.json") });

    for (const order of [
      ["load", "file"],
      ["file", "load"],
    ]) {
      const second = await open(t, linkTo());
      second.allowErrors(/Choose it again/);
      for (const name of order) {
        await upload(second, name, `${folder}/${name === "load" ? "settings.json" : "photo.png"}`);
        await second.until((element) => element.figure.picture === "own");
      }
      await second.untilText('[data-shows="facts"]', /40 × 60/);
      await untilFinished(second);
      assert.deepEqual(await saved(second, "mean"), mean);
    }
  },
);

test("a kernel from a file is scaled to sum to 1, and an even one is refused", async (t) => {
  const folder = scratchFolder();
  writeFiles(folder, { "odd.csv": "0,0,0\n1,3,0\n0,0,0\n", "even.csv": "1,1\n1,1\n" });
  const figure = await open(t, linkTo({ model: { blur: {} } }));
  await upload(figure, "kernel", `${folder}/even.csv`);
  await figure.untilError(/^even.csv: .*must be odd/);
  await upload(figure, "kernel", `${folder}/odd.csv`);
  await figure.find('[aria-label^="Kernel: a grey picture of 3 by 3"]');
  const { model, operator } = await figure.read("figure");
  assert.deepEqual([model.blur, operator.pixels], [undefined, [0, 0, 0, 0.25, 0.75, 0, 0, 0, 0]]);
});

test("the inspector reads a pixel at any zoom, measures a region, and shows the package's mode", async (t) => {
  const model = { noise: 0.05, weight: 10 };
  const figure = await open(t, linkTo({ mode: "observed", model }));
  await untilFinished(figure);
  const maps = [
    await saved(figure, "mean"),
    await saved(figure, "quantile-05"),
    await saved(figure, "quantile-95"),
  ];
  await figure.press("zoom-in");
  await figure.untilText('[data-shows="zoom"]', /2/);
  const at = await placesOn(figure, "Current sample");
  // The window is the middle half, from pixel 32.5 on.
  await figure.page.mouse.move(...at(0.25, 0.75));
  const readout = await figure.text('[data-shows="readout"]');
  const [column, row, , ...values] = readout
    .replace("90%", "")
    .match(/[\d.]+(?=\D|$)|:/g)
    .map(shownNumber);
  assert.deepEqual([column, row], [48, 80]);
  for (const [i, { pixels }] of maps.entries()) assertNear(values[i], pixels[80 * 128 + 48], 6e-4);

  await drag(figure, at(0.12, 0.12), at(0.37, 0.245));
  await figure.untilText('[data-shows="region"]', /these 16 × 8 pixels is .* 0/);
  assert.deepEqual((await figure.read("figure")).region, {
    left: 40,
    top: 40,
    width: 16,
    height: 8,
  });
  const inside = maps[0].pixels.filter((_, i) => i >> 10 === 5 && i % 128 >= 40 && i % 128 < 56);
  const [mean, low, high] = /is (\S+) \(90% interval (\S+) to (\S+)\)/
    .exec(await figure.text('[data-shows="region"]'))
    .slice(1)
    .map(Number);
  assertNear(mean, average(inside), 0.0015);
  // The prior can only narrow what the noise alone would give.
  assertNear((high - low) / ((3.29 * 0.05) / Math.sqrt(128)), 0.95, 0.25);
  assert.equal(await figure.read("iteration"), 1100);

  await figure.find('[name="mode.npy"]');
  const mode = await saved(figure, "mode");
  await figure.page.$eval("langevin-lab", (element) => {
    element.pause();
    element.restart();
  });
  await figure.until((element) => element.iteration === 0);
  assert.deepEqual(
    mode.pixels,
    lab.mostProbable({ observed: await saved(figure, "sample"), model }).pixels,
  );
});

test("where no weight can be estimated, the page says so and uses the figure's", async (t) => {
  const figure = await open(
    t,
    linkTo({ mode: "observed", estimateWeight: true, model: { noise: 50, weight: 7 } }),
  );
  await figure.untilText(".warning", /cannot be estimated.*uses the weight 7/);
});

test("any mask survives its runs, and moving it never reveals a hidden pixel", () => {
  const side = fc.integer({ min: 1, max: 12 });
  const property = fc.property(
    side,
    side,
    side,
    side,
    fc.infiniteStream(fc.nat(1)),
    (width, height, wide, tall, bits) => {
      const keep = { width, height, pixels: Uint8Array.from(bits.take(width * height)) };
      assert.deepEqual(keepOf(maskOf(keep), keep), keep);
      const whole = { left: 0, top: 0, width, height };
      const { pixels } = moved(keep, whole, whole, { width: wide, height: tall });
      for (const [i, seen] of keep.pixels.entries()) {
        const [x, y] = [
          (((i % width) + 0.5) * wide) / width,
          ((Math.floor(i / width) + 0.5) * tall) / height,
        ];
        assert.ok(pixels[Math.floor(y) * wide + Math.floor(x)] <= seen);
      }
    },
  );
  fc.assert(property, { seed: 1 });
});
