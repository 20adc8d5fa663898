import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readPicture } from "langevin-lab";
import { scratchFolder, withPython } from "../../web/test/support.js";
import { assertNear, average, lab, observed, pictureFolder, reference } from "./support.js";

const cases = reference("inverse");

test("every inverse problem goes straight in, and gives its shape, mean and quantiles", () => {
  for (const { name, observed, model, shape, mean, variance, quantiles } of cases) {
    const run = lab.image({ observed, model, burnIn: 500, quantiles: [0.05, 0.95] });
    run.advance(6000);
    assert.deepEqual(run.shape, { channels: 1, ...shape });
    for (const [actual, expected] of [
      [run.mean(), mean],
      [run.quantile(0.05), quantiles[0.05]],
      [run.quantile(0.95), quantiles[0.95]],
    ])
      assertNear(
        average(expected.map((value, i) => (actual[i] - value) ** 2 / variance[i])),
        0,
        0.04,
        name,
      );
    assert.throws(() => run.quantile(0.5), /quantiles \(0.05, 0.95\)/);
  }
});

test("the mode and the weight match the references where they are unique", () => {
  for (const { name, observed, model, shape, mostProbable, likeliestWeight } of cases) {
    const { pixels, ...size } = lab.mostProbable({ observed, model });
    assert.deepEqual(size, { channels: 1, ...shape });
    if (model.operators) continue;
    for (const [i, value] of mostProbable.entries()) assertNear(pixels[i], value, 1e-3, name);
    const { weight: _, ...rest } = model;
    assertNear(lab.estimateWeight({ observed, model: rest, seed: 2 }) / likeliestWeight, 1, 0.03);
  }
});

test("a wrong operator or picture is named", () => {
  const size = { width: 3, height: 2 };
  const matrix = {
    kind: "matrix",
    input: size,
    output: size,
    rows: [0],
    columns: [0],
    values: [1],
  };
  const colour = { ...size, channels: 3, pixels: new Float32Array(18).fill(1) };
  const model = { noise: 0.1, weight: 1 };
  for (const [operator, message] of [
    [{ kind: "blur" }, /operators.0.kind must be one of "kernel"/],
    [null, /operators.0 must be an object with a kind/],
    [{ kind: "mask" }, /keep is missing/],
    [{ kind: "mask", keep: colour }, /keep.channels must be 1/],
    [{ kind: "downsample", factor: 1.5 }, /factor must be a whole number/],
    [{ ...matrix, rows: [0.5] }, /rows\[0\] must be a whole-number index/],
    [{ ...matrix, columns: [6] }, /columns\[0\] must be an index in the range/],
  ]) {
    assert.throws(
      () => lab.image({ observed, model: { ...model, operators: [operator] } }),
      message,
    );
  }
  assert.throws(() => lab.image({ observed: { ...observed, channels: 3 }, model }), /= 18 numbers/);
  assert.throws(() => lab.image({ observed: { ...observed, channels: 2 }, model }), /1 or 3/);
  assert.throws(() => lab.beliefPropagation({ observed: colour, model }), /colour does not apply/);
});

test("colour is read when it is asked for and the file has any", async () => {
  const folder = scratchFolder();
  withPython(
    {},
    `Image.open("${pictureFolder}/colour.png").convert("YCbCr").save("jpeg.tif", compression="jpeg")`,
    folder,
  );
  const read = (path) => readPicture(readFileSync(path), { colour: true });
  for (const [path, tolerance] of [
    [`${pictureFolder}/colour.png`, 1e-6],
    [`${pictureFolder}/colour-alpha.png`, 1e-6],
    [`${pictureFolder}/colour.tif`, 1e-6],
    [`${folder}/jpeg.tif`, 0.02],
  ]) {
    const overWhite = "(lambda p: (p[..., :3] * p[..., 3:] + 1 - p[..., 3:]).ravel().tolist())";
    const expected = withPython(
      {},
      `${overWhite}(np.array(Image.open("${path}").convert("RGBA")) / 255)`,
    );
    const { channels, pixels } = await read(path);
    assert.deepEqual([channels, pixels.length], [3, expected.length]);
    for (const [i, value] of expected.entries())
      assertNear(Math.min(Math.max(pixels[i], 0), 1), value, tolerance, path);
  }
  assert.equal((await read(`${pictureFolder}/grey8.png`)).channels, undefined);
  await assert.rejects(
    readPicture(new Uint8Array(), { color: true }),
    /color is not a known field/,
  );
});
