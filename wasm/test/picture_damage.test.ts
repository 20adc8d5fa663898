import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { readPicture } from "langevin-lab";
import { scratchFolder, withPython } from "../../web/test/support.js";
import { inflate } from "../src/pictures/inflate.js";
import { assertPicture, awkwardFolder } from "./picture_checks.js";
import { pngFile, tiffWithTags } from "./picture_writers.js";
import { pictureFolder } from "./support.js";

const sample = (name) => readFileSync(`${pictureFolder}/${name}`);

const made = scratchFolder();
withPython(
  { "in.png": sample("colour.png") },
  `[Image.open("in.png").convert(mode).save(f"{how}.tif", compression=how)
    for mode, how in (("YCbCr", "jpeg"), ("P", "packbits"))]`,
  made,
);
const files = [pictureFolder, awkwardFolder, made]
  .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
  .filter((path) => !/(\.json|empty\.png)$/.test(path));

test("a file with wrong bytes gives a picture or a message of ours", async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 255));
  // Headers and directories lie near the ends.
  const place = fc.oneof(fc.nat(), fc.integer({ min: -200, max: 200 }));
  const changes = fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(fc.constantFrom(...files), changes, async (path, list) => {
    const bytes = readFileSync(path);
    for (const [at, value] of list) bytes[(at + 200 * bytes.length) % bytes.length] = value;
    const outcome = await readPicture(bytes).catch((error) => error);
    if (outcome instanceof Error)
      return assert.match(outcome.message, /^(This|The) |only in a browser/);
    assert.equal(outcome.pixels.length, outcome.width * outcome.height);
    assert.ok(outcome.pixels.every(Number.isFinite));
  });
  await fc.assert(property, { seed: 1, numRuns: 6000 });
});

test("a file that is cut anywhere in its pixels is called cut short", async () => {
  const names =
    "grey8.png uint8.npy grey8.tif grey16-lzw.tif baseline.jpg progressive.jpg grey.gif grey.bmp lossless.webp";
  for (const name of names.split(" ")) {
    const bytes = sample(name);
    // The last few bytes of some formats are padding.
    for (let length = 16; length < bytes.length - 4; length += 3) {
      const outcome = await readPicture(bytes.subarray(0, length)).catch((error) => error);
      if (outcome instanceof Error)
        assert.match(outcome.message, /cut short/, `${name} at ${length}`);
      else assert.deepEqual(outcome, await readPicture(bytes));
    }
  }
});

test("a stream that holds more than its header declares is not followed", async () => {
  const zeros = deflateSync(Buffer.alloc(30e6));
  // Nothing reads as far as this, unless it goes on after its output is full.
  const trapped = zeros.fill(255, 20_000);
  assert.equal(inflate(trapped, new Uint8Array(4)), 4);
  assertPicture(
    await readPicture(pngFile([[[0]]], { type: 0, depth: 8, packed: trapped })),
    1,
    [0],
  );
  await assert.rejects(readPicture(tiffWithTags(trapped, { 259: 8 })), /more than it declares/);

  const runs = Buffer.alloc(100_000, Buffer.from([129, 51]));
  assertPicture(await readPicture(tiffWithTags(runs, { 259: 32_773 })), 2, [0.2, 0.2, 0.2, 0.2]);
  const jpeg = sample("baseline.jpg");
  jpeg.fill(255, jpeg.indexOf("ffc0", "hex") + 5, jpeg.indexOf("ffc0", "hex") + 9);
  await assert.rejects(readPicture(tiffWithTags(jpeg, { 259: 7 })), /JPEG data cannot be decoded/);
  await assert.rejects(readPicture(jpeg), /65535 × 65535 pixels; at most/);
});

test("a TIFF's sizes are checked before its memory is taken", async () => {
  const stream = deflateSync(Buffer.alloc(100_000), { level: 0 });
  const many = (value) => Array(500).fill(value);
  for (const [tags, message] of [
    [{ 322: 30_000, 323: 30_000 }, /tiles of 30000 × 30000/],
    [{ 256: 1000, 257: 1000, 277: 60_000 }, /unpacks to 60000 MB/],
    [{ 277: 4e9 }, /4000000000 samples/],
    [{ 256: 1e8, 257: 1 }, /4 million a side/],
    [{ 257: 1e6, 278: 1 }, /too few strips/],
    [{ 257: 500, 278: 1, 259: 8, 273: many(8), 279: many(stream.length) }, /overlapping/],
  ])
    await assert.rejects(readPicture(tiffWithTags(stream, tags)), message);

  // The first tag, the width, claims four billion values.
  const file = tiffWithTags([0, 0, 0, 0], {});
  await assert.rejects(readPicture(file.fill(255, 18, 22)), /^Error: Th/);
});

test("a wrong byte in a deflated TIFF is noticed", async () => {
  const stream = deflateSync(Buffer.from([1, 2, 3, 4]), { level: 0 }).fill(9, 8, 9);
  await assert.rejects(readPicture(tiffWithTags(stream, { 259: 8 })), /checksum/);
});
