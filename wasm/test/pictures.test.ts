import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { readPicture } from "langevin-lab";
import { scratchFolder, withPython } from "../../web/test/support.js";
import { assertPicture, awkwardFolder } from "./picture_checks.js";
import { pngFile, tiffFile } from "./picture_writers.js";
import { pictureFolder, reference } from "./support.js";

const expected = reference("pictures/expected");
const sample = (name) => readFileSync(`${pictureFolder}/${name}`);

for (const [name, { picture, tolerance, needsBrowser, refusalNames }] of Object.entries(
  expected.files,
)) {
  test(name, async () => {
    if (refusalNames || needsBrowser)
      return assert.rejects(
        readPicture(sample(name)),
        new RegExp(refusalNames ?? "only in a browser"),
      );
    for (const file of [sample(name), new Blob([sample(name)])]) {
      assertPicture(await readPicture(file), expected.width, expected.pictures[picture], tolerance);
    }
  });
}

for (const [name, { refusal, width, pixels, tolerance }] of Object.entries(
  reference("awkward/expected"),
)) {
  test(name, async () => {
    const reading = readPicture(readFileSync(`${awkwardFolder}/${name}`));
    if (refusal || name.startsWith("browser"))
      return assert.rejects(reading, new RegExp(refusal ?? "only in a browser"));
    assertPicture(await reading, width, pixels, tolerance);
  });
}

/** Grey or RGB from 0 to 1, and perhaps an alpha, as the grey value over white. */
function greyOf(channels) {
  const alpha = channels.length % 2 === 0 ? channels.at(-1) : 1;
  const grey =
    channels.length < 3
      ? channels[0]
      : 0.299 * channels[0] + 0.587 * channels[1] + 0.114 * channels[2];
  return alpha * grey + 1 - alpha;
}

/** Rows of pixels of samples. */
function rowsOf(channels, most) {
  const pixel = fc.array(fc.nat(most), { minLength: channels, maxLength: channels });
  const row = (width) => fc.array(pixel, { minLength: width, maxLength: width });
  return fc
    .integer({ min: 1, max: 19 })
    .chain((width) => fc.array(row(width), { minLength: 1, maxLength: 18 }));
}

test("PNG of every colour type, depth, filter, interlacing and transparency", async () => {
  const kinds = [
    [0, 1, [1, 2, 4, 8, 16]],
    [2, 3, [8, 16]],
    [3, 1, [1, 2, 4, 8]],
    [4, 2, [8, 16]],
    [6, 4, [8, 16]],
  ];
  const palette = Array.from({ length: 256 }, (_, i) => [
    i,
    (7 * i) % 256,
    255 - i,
    (i * 31) % 256,
  ]);
  for (const [type, channels, depths] of kinds) {
    for (const depth of depths) {
      const white = 2 ** depth - 1;
      const property = fc.asyncProperty(
        rowsOf(channels, white),
        fc.boolean(),
        fc.boolean(),
        async (rows, interlaced, keyed) => {
          const key = keyed && type < 3 ? rows[0][0] : undefined;
          const grey = (pixel) => {
            if (type === 3) return greyOf(palette[pixel[0]].map((value) => value / 255));
            return String(pixel) === String(key) ? 1 : greyOf(pixel.map((value) => value / white));
          };
          const file = pngFile(rows, {
            type,
            depth,
            interlaced,
            key,
            palette: type === 3 && palette.slice(0, white + 1),
          });
          assertPicture(await readPicture(file), rows[0].length, rows.flat().map(grey));
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 25 });
    }
  }
});

test("TIFF in both byte orders, planar or not, in strips or tiles, with or without a predictor", async () => {
  const layout = fc.record({
    bigEndian: fc.boolean(),
    planar: fc.boolean(),
    tiled: fc.boolean(),
    predictor: fc.boolean(),
  });
  for (const channels of [1, 2, 3, 4]) {
    for (const depth of [8, 16, 32]) {
      const white = 2 ** depth - 1;
      const property = fc.asyncProperty(rowsOf(channels, white), layout, async (rows, options) => {
        const greys = rows.flat().map((pixel) => greyOf(pixel.map((value) => value / white)));
        assertPicture(
          await readPicture(tiffFile(rows, { depth, ...options })),
          rows[0].length,
          greys,
        );
      });
      await fc.assert(property, { seed: 1, numRuns: 30 });
    }
  }
});

test("TIFF as Pillow writes it: every mode and compression, turned, and as a stack", async () => {
  const folder = scratchFolder();
  const cases = withPython(
    { "in.png": sample("colour.png") },
    `[[name := f"{mode}-{how}.tif", (image := Image.open("in.png").convert(mode)).save(name, compression=how),
        (np.array(image.convert("RGB")) @ [0.299, 0.587, 0.114] / 255).ravel().tolist()]
      for mode in ("1", "L", "P", "RGB") for how in ("raw", "packbits", "tiff_lzw", "tiff_adobe_deflate", "jpeg")
      if how != "jpeg" or mode in ("L", "RGB")]
     + [[name := f"turned-{turn}.tif", (grey := Image.open("in.png").convert("L")).transpose(undo).save(name, tiffinfo={274: turn}), (np.array(grey) / 255).ravel().tolist()]
        for turn, undo in ((2, 0), (3, 3), (4, 1), (5, 5), (6, 2), (7, 6), (8, 4))]
     + [["stack.tif", grey.save("stack.tif", save_all=True, append_images=[grey.rotate(90)]), (np.array(grey) / 255).ravel().tolist()]]`,
    folder,
  );
  assert.equal(cases.length, 26);
  for (const [name, , pixels] of cases) {
    // Pillow widens a palette's colours by 256, not 257.
    const tolerance = name.includes("jpeg") ? 0.2 : name.startsWith("P") ? 0.004 : 2e-6;
    assertPicture(
      await readPicture(readFileSync(`${folder}/${name}`)),
      21,
      pixels,
      tolerance,
      name,
    );
  }
});

test(".npy as NumPy writes it: every real type, byte order, memory order and header version", async () => {
  const folder = scratchFolder();
  const cases = withPython(
    {},
    `[[name := f"{order}{version}{end == '<'}{kind}.npy",
       np.lib.format.write_array(open(name, "wb", 0), array := np.array(
         np.random.default_rng(1).uniform(-(kind[0] in "if") * 100, 100, (3, 5)) * (1 if kind != "b1" else np.eye(3, 5)), end + kind, order=order), (version, 0)),
       (array.astype(float) / (np.iinfo(kind).max if kind[0] in "iu" else 1)).ravel().tolist()]
      for kind in "b1 u1 u2 u4 u8 i1 i2 i4 i8 f2 f4 f8".split() + ["f16"] * (np.finfo(np.longdouble).nmant == 63)
      for end in "<>" for order in "CF" for version in (1, 2, 3)]`,
    folder,
  );
  assert.ok(cases.length >= 144);
  for (const [name, , pixels] of cases) {
    const picture = await readPicture(readFileSync(`${folder}/${name}`));
    assert.deepEqual([picture.width, ...picture.pixels], [5, ...Float32Array.from(pixels)], name);
  }
});

test("other formats are named, and sizes past the limit are refused from the header", async () => {
  const read = (text) => readPicture(Buffer.from(text, "latin1"));
  await assert.rejects(read("\0\0\0\x18ftypheic"), /HEIC.*Export/);
  await assert.rejects(read("%PDF-1.7"), /PDF.*PNG/);
  await assert.rejects(read("hello"), /not a picture/);
  await assert.rejects(readPicture("cat.png"), /file must be a Uint8Array or a Blob/);
  await assert.rejects(read("GIF89a\xff\xff\xff\xff"), /65535 × 65535 pixels; at most 120 million/);
  const huge = pngFile([[[0]]], { type: 0, depth: 8, size: [20_000, 20_000] });
  await assert.rejects(readPicture(huge), /20000 × 20000 pixels; at most 120 million/);
});
