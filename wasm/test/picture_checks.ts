import assert from "node:assert/strict";
import { resolve } from "node:path";
import { assertNear, pictureFolder } from "./support.js";

export const awkwardFolder = resolve(pictureFolder, "../awkward");

export function assertPicture(picture, width, pixels, tolerance = 2e-6, what = "pixel") {
  assert.deepEqual([picture.width, picture.height], [width, pixels.length / width], what);
  for (const [i, value] of pixels.entries()) assertNear(picture.pixels[i], value, tolerance, what);
}
