import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "fast-png";
import { assertNear, reference } from "../../wasm/test/support.js";
import { Figure, openSite } from "./support.js";

const open = await openSite();

async function runStudy(t, name) {
  const { page } = await open(t, "paper.html");
  const figure = new Figure(page, `langevin-lab[study="${name}"]`);
  await figure.press("play");
  return figure;
}

test("the quick plane figure shows the exact bias, the paper's L1 values, and saves them", async (t) => {
  const figure = await runStudy(t, "paper-identity");
  await figure.untilDone();
  const rows = await figure.table("table");
  const labels = { explicit: "Explicit", implicit: "Implicit", myula: "MYULA" };
  for (const { target, sampler, squaredBias } of reference("plane")) {
    if (target.operator !== "identity" || !sampler) continue;
    const [distance, , bias] = rows[`${labels[sampler.scheme]}, τ = ${sampler.step}`];
    assertNear(bias, Math.log10(squaredBias), 0.015);
    if (sampler.step === 0.1) assertNear(distance, bias, 0.08);
  }
  for (const step of ["0.1", "0.01", "0.001", "10⁻⁴"]) {
    const [l1, quoted] = rows[`Explicit, τ = ${step}`].slice(3);
    assertNear(l1, quoted, 0.05);
  }

  const csv = (await figure.save("data.csv")).toString();
  assert.match(csv, /^\ufeffpanel,series,x name,x,y name,y\n/);
  assert.match(csv, /"MYULA, τ = 10⁻⁴",iteration k,50000,W₂²,\d/);
  const png = decode(await figure.save("figure.png"));
  assert.ok(png.width > 1000 && png.height > 800 && new Set(png.data).size > 100);
});

test("the quick denoising figure finds MYULA's mean farther from the reference", async (t) => {
  const figure = await runStudy(t, "paper-denoising");
  await figure.untilDone();
  const rows = await figure.table("table");
  assert.ok(rows["Explicit, τ = 10⁻⁵"][0] < -1.8);
  assert.ok(rows["MYULA, τ = 10⁻⁵"][0] > rows["Explicit, τ = 10⁻⁵"][0] + 0.15);
});

test("the timing table measures every row beside the quoted time", async (t) => {
  const figure = await runStudy(t, "paper-image-timing");
  await figure.untilDone();
  const rows = Object.values(await figure.table("table"));
  assert.deepEqual(
    rows.map(([, quoted]) => quoted),
    [0.71, 0.71, 60.1, 60.6],
  );
  assert.ok(rows.every(([measured]) => measured > 0));
});

test("the paper's own setting shows the time left, and can be cancelled", async (t) => {
  const figure = await runStudy(t, "paper-deconvolution");
  await figure.choose("size", "full");
  await figure.untilStatus("paused");
  await figure.press("play");
  await figure.untilText('[data-shows="progress"]', /(min|h) left/);
  await figure.press("cancel");
  await figure.untilText('[data-shows="progress"]', /Stopped/);
  assert.equal(await figure.read("status"), "paused");
});
