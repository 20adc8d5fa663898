import assert from "node:assert/strict";
import { test } from "node:test";
import { readPicture } from "langevin-lab";
import { keptPixelsOf, kernelWeightsOf } from "../src/pictures/drawing.js";
import { readDrawing } from "../src/pictures/read.js";
import { assertPicture } from "./picture_checks.js";
import { pngFile } from "./picture_writers.js";
import { dataFile } from "./support.js";

test("a TIFF's predictor is ignored under a compression that has none", async () => {
  assert.deepEqual(
    await readPicture(dataFile("photos/crop_original_stale_predictor.tif")),
    await readPicture(dataFile("photos/crop_original.png")),
  );
});

test("YCbCr stays between 0 and 1, in colour and in grey", async () => {
  for (const colour of [true, false]) {
    const { pixels } = await readPicture(dataFile("photos/ycbcr_range.tif"), { colour });
    assert.ok(pixels.every((value) => value >= 0 && value <= 1));
  }
});

test("the advice for a complex scan is to save its real part", () =>
  assert.rejects(readPicture(dataFile("pictures/complex.npy")), /real part.* do not take abs/));

/** Each letter stands for a grey and an alpha. A dot is transparent. */
const inks = { ".": [0, 0], W: [255, 255], w: [255, 51], G: [51, 255], B: [0, 255], b: [0, 51] };
const drawing = (...rows) =>
  readDrawing(
    pngFile(
      rows.map((row) => [...row].map((ink) => inks[ink])),
      { type: 4, depth: 8 },
    ),
  );

test("a kernel on a transparent ground has the weights that were drawn", async () => {
  for (const row of [".Ww", ".Bb", ".WG", "BWG"]) {
    const reading = await drawing(row);
    assertPicture({ ...reading, pixels: kernelWeightsOf(reading) }, 3, [0, 1, 0.2], 1e-6, row);
  }
});

test("a mask on a transparent ground keeps what is white, and hides what is black", async () => {
  for (const row of ["W..", ".BB", "WBB"])
    assert.deepEqual([...keptPixelsOf(await drawing(row))], [1, 0, 0], row);
});

test("a drawing whose meaning is unclear is refused by its cause", async () => {
  const white = "WWWWW";
  for (const [use, rows, message] of [
    [kernelWeightsOf, ["..."], /all transparent/],
    [kernelWeightsOf, [".BG"], /dark shades on a transparent ground/],
    [kernelWeightsOf, [white, white, "WBBBW", white, white], /dark on a light ground/],
    [keptPixelsOf, [".WB"], /transparent parts/],
  ]) {
    const reading = await drawing(...rows);
    assert.throws(() => use(reading), message);
  }
});
