import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readPicture, writePicture } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { slow } from "../../web/test/labels.js";
import { assertNear, lab } from "./support.js";

const photo = (name) =>
  readPicture(readFileSync(`${root}native_tests/data/photos/${name}`), { colour: true });
const psnr = (a, b) =>
  -10 * Math.log10(Array.from(a).reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0) / a.length);
const kindsOf = (run) => run.notes.map(({ kind }) => kind);

/** With the estimated weight. `inner` picks the values that the original has. */
function restored(observed, model, original, samples, inner = (values) => values) {
  const weight = lab.estimateWeight({ observed, model });
  const run = lab.image({
    observed,
    model: { ...model, weight },
    burnIn: 200,
    quantiles: [0.05, 0.95],
  });
  run.advance(200 + samples);
  const [mean, low, high] = [run.mean(), run.quantile(0.05), run.quantile(0.95)].map(inner);
  const inside = original.pixels.filter((value, i) => low[i] <= value && value <= high[i]);
  const result = {
    psnr: psnr(mean, original.pixels),
    covered: inside.length / mean.length,
    kinds: kindsOf(run),
  };
  run.dispose();
  return result;
}

test("independent noise is measured, and shared noise is told from it", async () => {
  const { noise, independent } = lab.estimateNoise({
    observed: await photo("colour_independent.png"),
  });
  assertNear(noise, 0.05, 0.003);
  assert.equal(independent, true);
  for (const name of ["colour_compressed_decoded.png", "colour_camera_decoded.png"]) {
    const observed = await photo(name);
    assert.equal(lab.estimateNoise({ observed }).independent, false, name);
    const run = lab.image({ observed, model: { noise: 0.015, weight: 15 } });
    assert.deepEqual(kindsOf(run), ["misfit"]);
    assert.match(run.warnings[0], /share their noise.*Set the noise to 0\.0[58]/);
    run.dispose();
  }
});

test("a JPEG and a camera's photo gain 2 dB, with 80% covered", slow, async () => {
  const original = await photo("colour_original.png");
  for (const name of ["colour_compressed_decoded.png", "colour_camera_decoded.png"]) {
    const observed = await photo(name);
    const model = { noise: lab.estimateNoise({ observed }).noise, prior: "second-order" };
    const result = restored(observed, model, original, 1500);
    assert.ok(result.psnr > psnr(observed.pixels, original.pixels) + 2, `${name}: ${result.psnr}`);
    assert.ok(result.covered > 0.8, `${name}: ${result.covered}`);
    assert.ok(result.kinds.includes("misfit"));
  }
});

test("open edges restore a crop whose blur reaches beyond it", async () => {
  const [observed, kernel, original] = await Promise.all(
    ["crop_blurred.npy", "crop_kernel.npy", "crop_original.png"].map(photo),
  );
  const modelWith = (boundary) => ({
    noise: 0.002,
    operators: [{ kind: "kernel", kernel, boundary }],
  });
  const inner = (values) =>
    values.filter((_, i) => [i % 72, Math.floor(i / 72)].every((at) => at >= 4 && at < 68));
  const open = restored(observed, modelWith("open"), original, 20_000, inner);
  assert.ok(open.psnr > 28 && open.covered > 0.88, JSON.stringify(open));
  assert.deepEqual(open.kinds, []);
  const { noise, independent } = lab.estimateNoise({ observed, model: modelWith("open") });
  assertNear(noise, 0.002, 0.0006);
  assert.equal(independent, true);
});

test("apply gives Ax, also for a scan, and sizes that do not fit are refused by name", () => {
  const picture = { width: 3, height: 2, pixels: [1, 2, 3, 4, 5, 6] };
  const radon = { kind: "radon", size: { width: 3, height: 2 }, angles: [0, 180], detectors: 3 };
  const sinogram = lab.apply({ picture, model: { operators: [radon] } });
  assert.deepEqual([...sinogram.pixels], [5, 7, 9, 9, 7, 5]);
  const refusal = (change) => () =>
    lab.image({
      observed: sinogram,
      model: { noise: 1, weight: 1, operators: [{ ...radon, ...change }] },
    });
  assert.throws(
    refusal({ angles: [0] }),
    /operators\[0\]\.angles must be one angle for each of the 2 rows/,
  );
  assert.throws(refusal({ detectors: undefined }), /detectors must be 3.*4 by default/);
  assert.throws(
    () =>
      lab.apply({
        picture: sinogram,
        model: { operators: [{ ...radon, size: { width: 9, height: 9 } }] },
      }),
    /size must be 3 × 2/,
  );
  assert.throws(
    () => lab.apply({ picture, model: { blur: { size: 5, sigma: 1, boundary: "open" } } }),
    /smaller than the kernel/,
  );
});

test("several chains give R-hat and an error for every value, from a given start", () => {
  const observed = { width: 4, height: 2, channels: 3, pixels: Array(24).fill(0.5) };
  const start = { ...observed, pixels: Array.from({ length: 24 }, (_, i) => i / 32) };
  const run = lab.image({
    observed,
    model: { noise: 0.1, weight: 5 },
    chains: 3,
    start,
    burnIn: 100,
  });
  assert.deepEqual([...run.state()], start.pixels);
  run.advance(4000);
  const [rhat, error, mean] = [run.rhat(), run.monteCarloError(), run.mean()];
  assert.ok(rhat.length === 24 && rhat.every((value) => value >= 1 && value < 1.01));
  assert.ok(mean.every((value, i) => Math.abs(value - 0.5) < 5 * error[i] && error[i] < 0.003));
  run.dispose();
});

test("every long call reports its progress, and can be cancelled", async () => {
  const observed = await photo("crop_original.png");
  const keep = { ...observed, pixels: observed.pixels.map((_, i) => (i % 97 === 0 ? 0 : 1)) };
  const model = { noise: 0.05, weight: 10 };
  const run = lab.image({ observed, model });
  const calls = [
    (onProgress) => lab.mostProbable({ observed, model, onProgress }),
    (onProgress) => lab.estimateWeight({ observed, model, onProgress }),
    (onProgress) => lab.beliefPropagation({ observed, model, labels: 8, onProgress }),
    (onProgress) =>
      lab.holeCoverage({
        observed,
        model: { ...model, operators: [{ kind: "mask", keep }] },
        onProgress,
      }),
    (onProgress) => run.advance(100, { onProgress }),
  ];
  for (const call of calls) {
    const shares = [];
    call((share) => void shares.push(share));
    assert.ok(shares.length > 2 && shares.every((share, i) => share >= (shares[i - 1] ?? 0)));
    assert.equal(shares.at(-1), 1);
    assert.throws(() => call(() => false), /cancelled/);
  }
  assert.equal(run.iteration, 101);
  run.dispose();
});

test("a written picture is read back, and one that cannot be written is refused", async () => {
  const picture = {
    width: 2,
    height: 1,
    channels: 3,
    pixels: Float32Array.of(0, 0.1, 0.5, 1, 1.5, -2),
  };
  const back = (format) => readPicture(writePicture(picture, format), { colour: true });
  assert.deepEqual(await back("npy"), picture);
  for (const [i, value] of (await back("png")).pixels.entries())
    assertNear(value, [0, 0.1, 0.5, 1, 1, 0][i], 1e-5);
  assert.throws(() => writePicture({ ...picture, width: 3 }, "npy"), /picture\.pixels/);
  assert.throws(() => writePicture({ width: 1, height: 1, pixels: [Number.NaN] }, "png"), /NaN/);
  assert.throws(() => writePicture(picture, "jpg"), /format must be one of/);
});
