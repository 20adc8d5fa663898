import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readPicture } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { assertNear, lab } from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import { placesOn } from "./pointing.js";
import { denoising, openSite, patience, withPython } from "./support.js";

const open = await openSite();

test("the task Denoise runs by itself, to the end", async (t) => {
  const figure = await open(t, denoising);
  await figure.untilDone();
  assert.match(await figure.text('[data-shows="progress"]'), /^12,000 samples/);
  assert.equal((await figure.read("figure")).scheme, "auto");
  assert.equal(
    await (await figure.control("preset")).evaluate(({ value }) => value),
    "Denoising, second-order prior",
  );
  assert.ok((await figure.number("error")) < 6e-4);
  assert.equal(await figure.read("status"), "paused");
  // Noise of 0.05 alone leaves −20 log 0.05 decibels.
  assertNear(await figure.number("observed-psnr"), 26.02, 0.2);
  assert.ok((await figure.number("mean-psnr")) > 29);
  assert.ok((await figure.number("mean-psnr")) > (await figure.number("sample-psnr")) + 1);
  assert.ok((await figure.inked('[aria-label^="Uncertainty"]')) > 0.7);
  assert.match(await figure.text('[data-shows="verdict"]'), /^Yes/);
  assertNear(await figure.number("coverage"), 94, 2.5);
  assert.match(await figure.text(".formula"), /log\(1\+1[56]\d/);

  await figure.edit({ samples: 3000 });
  await figure.press("weight-paper");
  await figure.untilText('[data-shows="progress"]', /^3,000 samples.*done/);
  await figure.untilText('[data-shows="coverage"]', /^8[23]%/);
});

test("a stored figure that names no scheme is still Explicit", async (t) => {
  const figure = await open(
    t,
    `images.html#1.${Buffer.from('{"view":"image"}').toString("base64url")}`,
  );
  await figure.untilIteration(1);
  const { scheme, burnIn, samples, estimateWeight } = await figure.read("figure");
  assert.deepEqual([scheme, burnIn, samples, estimateWeight], ["explicit", 2000, 60_000, false]);
});

test("without a prior, a sample is twice as noisy as the observation", slow, async (t) => {
  const figure = await open(t, denoising);
  await figure.choose("picture", "coins");
  await figure.type("noise", "0.1");
  await figure.type("weight", "0");
  await figure.type("samples", "4000");
  await figure.untilText('[data-shows="progress"]', /4,000 samples.* · done/);
  assertNear(await figure.number("observed-psnr"), 20, 0.25);
  assertNear(await figure.number("sample-psnr"), 20 - 3.02, 0.25);
  assertNear(await figure.number("mean-psnr"), 20, 0.3);
});

test("the deconvolution preset sharpens the picture", slow, async (t) => {
  const figure = await open(t, denoising);
  await figure.choose("preset", "Deconvolution, Explicit");
  await figure.untilIteration(7000);
  const observed = await figure.number("observed-psnr");
  assert.ok(observed < 25);
  assert.ok((await figure.number("mean-psnr")) > observed + 2);
});

test("a paper preset shows its burn-in and the time left", async (t) => {
  const figure = await open(t, denoising);
  await figure.choose("preset", "Paper: denoising, τ = 10⁻⁵");
  await figure.untilText('[data-shows="progress"]', /Burn-in · \d+ (s|min) left/);
});

test("a refused setting is named, and the pictures stay", async (t) => {
  const figure = await open(t, denoising);
  await figure.choose("blur", "gaussian");
  await figure.untilIteration(1);
  await figure.type("blur-size", "4");
  await figure.untilError(/^The blur’s size must be an odd number/);
  assert.ok((await figure.inked()) > 0.7);
});

test(
  "Gibbs comes close to belief propagation, and a clicked pixel is followed in the finished run",
  slow,
  async (t) => {
    const figure = await open(t, denoising);
    await figure.choose("preset", "Denoising, exact");
    await figure.edit({ scheme: "gibbs", estimateWeight: false, samples: 5000 });
    await figure.unfoldChecks();
    await figure.untilText('[data-shows="progress"]', /5,000 samples, \d+% accepted · done/);
    assert.ok((await figure.curveEnds("Error against belief propagation")).mean < 0.05);

    const result = async () => [await figure.read("iteration"), await figure.number("mean-psnr")];
    const finished = await result();
    await figure.page.$eval("langevin-lab", (element) => {
      const counter = element.shadowRoot.querySelector('[data-shows="iteration"]');
      new MutationObserver(() => console.error("The run was repeated.")).observe(counter, {
        characterData: true,
        subtree: true,
      });
    });
    await figure.page.mouse.click(...(await placesOn(figure, "Observed"))(8.5 / 156, 0.1));
    const column = await (await figure.control("column")).evaluate(async (field) => {
      await new Promise(requestAnimationFrame);
      return field.value;
    });
    assertNear(Number(column), 8, 2);
    await figure.find(`[aria-label^="Pixel (${column}, "][aria-label*="belief propagation"]`);
    await figure.untilText('[data-shows="ess"]', /^\d/);
    assert.deepEqual(await result(), finished);
  },
);

test("the prox schemes run, and a chain that stops accepting says so", slow, async (t) => {
  const figure = await open(t, denoising);
  await figure.press("prior-tv");
  await figure.type("burn-in", "200");
  for (const scheme of ["implicit", "myula"]) {
    await figure.choose("scheme", scheme);
    await figure.untilIteration(800);
    assert.ok((await figure.number("mean-psnr")) > 29);
  }
  await figure.choose("scheme", "metropolis");
  await figure.type("step", "1e-3");
  await figure.untilText(".warning", /stopped accepting/);
});

test("several chains merge to the package's moments, and the files read back in NumPy and Pillow", async (t) => {
  const figure = await open(t, denoising);
  const settings = {
    view: "image",
    picture: "text",
    mode: "observed",
    scheme: "gibbs",
    chains: 3,
    burnIn: 20,
    samples: 301,
    seed: 5,
  };
  await figure.page.$eval(
    "langevin-lab",
    (element, stored) => {
      element.figure = stored;
    },
    settings,
  );
  await figure.untilText('[data-shows="progress"]', /^301 samples.*done/);

  const observed = await readPicture(readFileSync(`${root}web/src/shared/samples/text.png`));
  const model = { noise: 0.05, weight: 30 };
  const runs = [101, 100, 100].map((samples, chain) => {
    const run = lab.image({
      observed,
      model,
      sampler: { scheme: "gibbs" },
      burnIn: 20,
      seed: 5 + chain * 2 ** 32,
    });
    run.advance(20 + samples);
    return { share: samples / 301, mean: run.mean(), variance: run.variance() };
  });
  const files = {};
  for (const name of ["mean.npy", "mean.png", "deviation.npy", "deviation.png"])
    files[name] = await figure.save(name);
  const [mean, deviation, ...rounded] = withPython(
    files,
    "[np.load(n + '.npy').tolist() for n in ('mean', 'deviation')] + [(np.array(Image.open(n + '.png')) / 65535).tolist() for n in ('mean', 'deviation')]",
  ).map((rows) => rows.flat());
  assert.equal(mean.length, 128 * 128);
  for (const i of mean.keys()) {
    const total = (of) => runs.reduce((sum, run) => sum + run.share * of(run), 0);
    assertNear(
      mean[i],
      total((run) => run.mean[i]),
      1e-7,
    );
    assertNear(
      deviation[i] ** 2,
      total((run) => run.variance[i] + (run.mean[i] - mean[i]) ** 2),
      1e-9,
    );
    assertNear(rounded[0][i], mean[i], 0.51 / 65_535);
    assertNear(rounded[1][i], deviation[i], 0.51 / 65_535);
  }
  await figure.find('[aria-label^="R-hat: a map of 128 by 128"]');
});

test("a run until accurate stops at that error", slow, async (t) => {
  const figure = await open(t, denoising);
  await figure.choose("preset", "Denoising, exact");
  await figure.edit({ scheme: "gibbs", estimateWeight: false });
  await figure.unfoldChecks();
  await figure.choose("accuracy", "0.001");
  await figure.untilText('[data-shows="progress"]', /accepted · done/);
  assert.ok((await figure.number("error")) <= 0.001);
  // Belief propagation itself is off by about 0.004 in this sum.
  const { mean } = await figure.curveEnds("Error against belief propagation");
  assert.ok(mean < 156 ** 2 * 0.001 ** 2 * 1.15 + 0.005, String(mean));
});

test("a run that has not mixed, or has stalled, claims no accuracy and does not stop", async (t) => {
  const figure = await open(t, denoising);
  for (const [scheme, step, warning] of [
    ["explicit", 1e-7, /has not mixed/],
    ["metropolis", 2e-5, /has stalled/],
  ]) {
    const settings = { view: "image", chains: 1, accuracy: 0.002, scheme, step };
    await figure.page.evaluate(
      `document.querySelector("langevin-lab").figure = ${JSON.stringify(settings)}`,
    );
    await figure.untilIteration(4000);
    await figure.untilText(".warning", warning);
    await figure.find('[data-shows="no-error"]');
    assert.match(await figure.text('[data-shows="verdict"]'), /^Not yet/);
    assert.equal(await figure.page.$('>>> [data-shows="coverage"]'), null);
    await figure.untilText('[data-shows="ess"]', /because/);
    assert.equal(await figure.read("status"), "running");
    assert.doesNotMatch(await figure.text('[data-shows="progress"]'), /done|left/);
  }
});

test("a chart that is out of sight keeps up with a run that goes on", async (t) => {
  const figure = await open(t, denoising, { viewport: { width: 1280, height: 400 } });
  await figure.page.evaluate(() => {
    document.querySelector("langevin-lab").figure = { view: "image", samples: 1e7 };
  });
  await figure.untilIteration(2000);
  await figure.unfoldChecks();
  const trace = await figure.find('canvas[aria-label^="Trace"]');
  const before = await trace.evaluate((canvas) => canvas.toDataURL());
  await figure.page.waitForFunction(
    (canvas, old) => canvas.toDataURL() !== old,
    patience,
    trace,
    before,
  );
});

test("the R-hat map is dark for chains that agree, and bright for chains that do not", async (t) => {
  const figure = await open(t, denoising, { viewport: { width: 1280, height: 2000 } });
  await figure.unfoldChecks();
  const brightness = async (settings) => {
    const all = { view: "image", picture: "text", burnIn: 100, samples: 2000, ...settings };
    await figure.page.evaluate(
      `document.querySelector("langevin-lab").figure = ${JSON.stringify(all)}`,
    );
    await figure.untilIteration(1100);
    await figure.untilDone();
    return (await figure.find('[aria-label^="R-hat: a map of 128"]')).evaluate((canvas) => {
      const { data } = canvas
        .getContext("2d")
        .getImageData(canvas.width / 4, canvas.height / 3, 40, 40);
      return data.filter((_, i) => i % 4 === 0).reduce((sum, red) => sum + red) / 1600;
    });
  };
  assert.ok((await brightness({ scheme: "gibbs" })) < 30);
  assert.ok((await brightness({ step: 1e-7 })) > 150);
});
