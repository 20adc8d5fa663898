import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../wasm/test/support.js";
import { openSite } from "./support.js";

const open = await openSite();

test("the default denoises by itself, to the end", async (t) => {
  const figure = await open(t, "images.html");
  await figure.untilDone();
  assert.equal(await figure.number("iteration"), 62_000);
  assert.equal(await figure.read("status"), "paused");
  // Noise of 0.05 alone leaves −20 log 0.05 decibels.
  assertNear(await figure.number("observed-psnr"), 26.02, 0.2);
  assert.ok((await figure.number("mean-psnr")) > 29);
  assert.ok((await figure.number("mean-psnr")) > (await figure.number("sample-psnr")) + 1);
  assert.ok((await figure.inked("figure:nth-child(4) canvas")) > 0.7);
});

test("without a prior, a sample is twice as noisy as the observation", async (t) => {
  const figure = await open(t, "images.html");
  await figure.choose("picture", "coins");
  await figure.type("noise", "0.1");
  await figure.type("weight", "0");
  await figure.type("step", "1e-4");
  await figure.type("samples", "20000");
  await figure.untilText('[data-shows="progress"]', /20,000 samples · done/);
  assertNear(await figure.number("observed-psnr"), 20, 0.25);
  assertNear(await figure.number("sample-psnr"), 20 - 3.02, 0.25);
  assertNear(await figure.number("mean-psnr"), 20, 0.3);
});

test("the deconvolution preset sharpens the picture", async (t) => {
  const figure = await open(t, "images.html");
  await figure.choose("preset", "Deconvolution, quick");
  await figure.untilIteration(15_000);
  const observed = await figure.number("observed-psnr");
  assert.ok(observed < 25);
  assert.ok((await figure.number("mean-psnr")) > observed + 2);
});

test("a paper preset shows its burn-in and the time left", async (t) => {
  const figure = await open(t, "images.html");
  await figure.choose("preset", "Paper: denoising, τ = 10⁻⁵");
  await figure.untilText('[data-shows="progress"]', /Burn-in · \d+ (s|min) left/);
});

test("a refused setting is named, and the pictures stay", async (t) => {
  const figure = await open(t, "images.html");
  await figure.choose("blur", "reflect");
  await figure.untilIteration(1);
  await figure.type("blur-size", "4");
  await figure.untilText(".error", /blur.size must be an odd number/);
  assert.ok((await figure.inked()) > 0.7);
});

test("Gibbs comes close to belief propagation, and a clicked pixel is followed", async (t) => {
  const figure = await open(t, "images.html");
  await figure.choose("scheme", "gibbs");
  await figure.type("samples", "5000");
  await figure.untilText('[data-shows="progress"]', /5,000 samples, \d+% accepted · done/);
  assert.ok((await figure.curveEnds("Error against belief propagation")).mean < 0.05);

  await (await figure.find("canvas")).click({ offset: { x: 20, y: 60 } });
  const column = await (await figure.control("column")).evaluate(async (field) => {
    await new Promise(requestAnimationFrame);
    return field.value;
  });
  assertNear(Number(column), 11, 2);
  await figure.find(`[aria-label^="Pixel (${column}, "][aria-label*="belief propagation"]`);
});

test("the prox schemes run, and a chain that stops accepting says so", async (t) => {
  const figure = await open(t, "images.html");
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
