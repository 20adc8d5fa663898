import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readPicture } from "langevin-lab";
import { scratchFolder, withPython } from "../../web/test/support.js";
import { readFile } from "../src/pictures/read.js";
import { assertPicture } from "./picture_checks.js";
import { pngChunk, pngFile, tiffWithTags } from "./picture_writers.js";
import { dataFile, pictureFolder } from "./support.js";

const latin = (text) => Buffer.from(text, "latin1");
const four = [0, 51, 102, 255];
const fourGreys = [0, 0.2, 0.4, 1];

test("TIFF with JPEG, YCbCr or long LZW and Deflate streams agrees with Pillow", async () => {
  const folder = scratchFolder();
  const cases = withPython(
    { "in.png": readFileSync(`${pictureFolder}/colour.png`) },
    `[[name := f"{mode}-{how}.tif",
       Image.open("in.png").resize((203, 150), 3).convert(mode).save(name, compression=how, strip_size=40000),
       (np.array(Image.open(name).convert("RGB")) @ [0.299, 0.587, 0.114] / 255).ravel().tolist()]
      for mode, how in [("L", "jpeg"), ("RGB", "jpeg"), ("RGBA", "jpeg"), ("YCbCr", "jpeg"),
        ("YCbCr", "tiff_lzw"), ("RGB", "tiff_lzw"), ("RGB", "tiff_adobe_deflate")]]`,
    folder,
  );
  for (const [name, , pixels] of cases)
    assertPicture(await readPicture(readFileSync(`${folder}/${name}`)), 203, pixels, 0.01, name);
});

test("TIFF's rarer forms are read or named", async () => {
  const read = (data, tags) => readPicture(tiffWithTags(data, tags));
  assertPicture(await read([0, 0xcc, 0x66, 0xff], { 266: 2 }), 2, fourGreys);
  // These pixels lie where camera raw files have their signature.
  for (const text of ["IIII", "CRab"]) {
    const levels = [...latin(text)];
    assertPicture(
      await read(levels, {}),
      2,
      levels.map((level) => level / 255),
    );
  }
  assertPicture(await read([0x03, 0x6f], { 258: 4 }), 2, fourGreys);
  // A thumbnail comes first.
  assertPicture(await read(four, [{ 254: 1, 256: 1, 257: 1 }, {}]), 2, fourGreys);
  for (const [tags, form] of [
    [{ 259: 4 }, /fax compression/],
    [{ 259: 50_000 }, /Zstandard/],
    [{ 262: 5 }, /CMYK/],
    [{ 258: 24, 339: 3 }, /24-bit floats/],
    [{ 258: [5, 6, 5], 262: 2, 277: 3 }, /different depths/],
    [{ 273: 0, 279: 0 }, /sparse/],
    [[{ 254: 1 }, { 262: 32_803 }], /camera raw/],
    [{ 254: 1, 271: "Camera maker" }, /camera raw/],
  ]) {
    const { message } = await read(four, tags).catch((error) => error);
    assert.match(message, form);
    assert.doesNotMatch(message, /damaged/);
  }
});

test("bands and pages that are left out are remarked on", async () => {
  const bands = four.flatMap((value) => [value, 1, 2, 3, 4]);
  for (const [file, remarks] of [
    [
      tiffWithTags(bands, { 277: 5, 338: [0, 0, 0, 0] }),
      /5 bands; all but the first were left out/,
    ],
    [tiffWithTags([...four, ...four], { 270: "ImageJ=1.54\nimages=2\nslices=2" }), /2 pages/],
    [tiffWithTags(four, [{}, { 254: 1 }, {}, {}], true), /3 pages/],
    [tiffWithTags(four, [{}, { 254: 1 }]), /^$/],
    [latin("P5 2 2 255 \0\x33\x66\xff".repeat(3)), /3 pictures/],
  ]) {
    const reading = await readFile(file);
    assertPicture(reading, 2, fourGreys);
    assert.match(reading.remarks.join(" "), remarks);
  }
});

test("a PNG is turned as its EXIF says, unless that is broken", async () => {
  const read = (exif) =>
    readPicture(
      pngFile(
        [
          [[0], [51]],
          [[102], [255]],
        ],
        { type: 0, depth: 8, chunks: [pngChunk("eXIf", exif)] },
      ),
    );
  assertPicture(await read(tiffWithTags([], { 274: 8 })), 2, [0.2, 1, 0, 0.4]);
  assertPicture(await read(latin("MM\0*\xff")), 2, fourGreys);
});

test("every kind of Netpbm file", async () => {
  const floats = (values) => Buffer.from(Float32Array.from(values).buffer);
  const pam = "P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 5\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n";
  for (const [file, pixels] of [
    ["P1\n# a comment\n2 2\n01\n1 0", [1, 0, 0, 1]],
    ["P2 2 # width\r\n2 10 0 2\r\n4 10\r\n", fourGreys],
    ["P3 2 1 100 100 0 0 0 0 100", [0.299, 0.114]],
    ["P4 2 2\n\x40\x80", [1, 0, 0, 1]],
    ["P5 2 1 255\n\n#", [10 / 255, 35 / 255]],
    ["P5\r\n2 2\r\n255\r\n\0\x33\x66\xff", fourGreys],
    ["P5\n2 2\n255 \n\0\x33\x66\xff", fourGreys],
    ["P5 2 1 1000\n\x01\xf4\x03\xe8", [0.5, 1]],
    ["P6 2 1 255\n\0\xff\0\x33\x33\x33", [0.587, 0.2]],
    [`${pam}\x01\x05\0\x01`, [0.2, 0.8]],
    [`Pf\n2 2\n-1.0\n${floats([0.4, 1, 0, 0.2]).toString("latin1")}`, fourGreys],
    [`Pf\n2 1\n1\n${floats([-3, 7]).swap32().toString("latin1")}`, [-3, 7]],
  ])
    assertPicture(await readPicture(latin(file)), 2, pixels, 1e-6, file);
  await assert.rejects(readPicture(latin("P5 2 2 255\nabc")), /cut short/);
  await assert.rejects(readPicture(latin("P2 2 1 10 5 11")), /beyond its maximum of 10/);
});

test("a matrix as people save it", async () => {
  const plain = "0.5,0.25,1\n-0.002,0,7\n0.125,3,2\n";
  const utf16 = Buffer.from(`\ufeff${plain.replaceAll(",", "\t")}`, "utf16le");
  const labelled = (head, labels) => head + plain.replace(/^(?=.)/gm, () => labels.shift());
  for (const file of [
    plain,
    `\ufeff${plain.replaceAll("\n", ",\r\n")},,,\r\n`,
    plain.replaceAll("\n", "\r\r\n").replaceAll(",", ", "),
    plain.replaceAll(",", ";").replaceAll(".", ","),
    plain.replaceAll(",", "  ").replaceAll(".", ","),
    plain.replace(/[-\d.]+/g, (number) => `"${number.replace(".", ",")}"`),
    `# by savetxt, 3 rows\n${plain.replace(/[-\d.]+/g, (x) => Number(x).toExponential(18)).replaceAll(",", " ")}`,
    `sep=;\n${plain.replaceAll(",", ";").replace("-", "−")}`,
    `A title\n${plain.replaceAll(",", ",\t")}`,
    plain.replace(/^(?=.)/gm, "\t").replaceAll(",", " \t"),
    `${plain}\x1a\n`,
    utf16,
    Buffer.from(utf16).swap16(),
    `0,1,2\n${plain}`,
    labelled("", ["0,", "1,", "2,"]),
    labelled(",0,1,2\n", ["0,", "1,", "2,"]),
    labelled('"","V1","V2","V3"\n', ['"1",', '"2",', '"3",']),
    labelled("V1,V2,V3\n", ["1,", "2,", "3,"]),
    labelled("id,a,b,c\n", ["1,", "2,", "3,"]),
  ]) {
    const pixels = [0.5, 0.25, 1, -0.002, 0, 7, 0.125, 3, 2];
    assertPicture(await readPicture(Buffer.from(file)), 3, pixels, 1e-7, String(file));
  }
  assertPicture(await readPicture(Buffer.from("0 1 2\n3 4 5")), 3, [0, 1, 2, 3, 4, 5]);
});

test("a matrix that could be misread is refused with its row and column", async () => {
  for (const [text, message] of [
    ["0.1,0.2\n\n0.3", /row 3, column 2 is empty/],
    ["0.1,0.2\n0.3,0.4,0.5", /row 2, column 3 lies beyond/],
    [",0.2,0.3\n0.4,0.5,0.6", /row 1, column 1 is empty/],
    ["0.1\t\t0.3\n0.4\t\t0.6", /row 1, column 2 is empty/],
    ["0.1,0.2\n,\n0.3,0.4", /row 2, column 1 is empty/],
    ["nan,nan\n0.3,0.4", /row 1, column 1 holds "nan"/],
    ["0.1,0.2\n#DIV/0!,0.4", /row 2, column 1 holds "#DIV/],
    ["0.1,0x10", /row 1, column 2 holds "0x10"/],
    ["0,1,2\n200,31,7", /row 1, column 1 .*labels or pixels/],
    ["4 4.5 5 5.5 6 6.5 7 7.5\n0 1 0 1 0 1 0 1", /row 1, column 1 .*labels or pixels/],
    ["1,024;980\n7;2,048", /row 1, column 1 .*decimals or thousands/],
    ["1.024;980\n7;2.048", /row 1, column 1 .*decimals or thousands/],
    ["1'024;0.5", /row 1, column 1 .*not a number/],
    ["0,5;0.25", /row 1, column 2 .*earlier cell/],
    ["0,5,0,05\n0,1,0,3", /row 1, column 4 .*part of a number/],
    ["0,5\n0,25\n0,75", /row 1, column 1 .*decimal/],
  ])
    await assert.rejects(readPicture(Buffer.from(text)), message, text);
});

test(".npy with its channels first, and an alpha on another scale", async () => {
  const folder = scratchFolder();
  const make = `[np.save("first.npy", np.asfortranarray(np.eye(3)[None, :, :2, None].repeat(2, 3))),
    np.save("float.npy", np.full((2, 2, 4), 255.0)), np.save("wide.npy", np.full((2, 2, 4), 255, "u2"))]`;
  withPython({}, make, folder);
  const read = (name) => readPicture(readFileSync(`${folder}/${name}.npy`));
  assertPicture(await read("first"), 2, [0.299, 0.299, 0.587, 0.587]);
  await assert.rejects(read("float"), /alpha, from 0 to 1, but it is 255/);
  await assert.rejects(read("wide"), /alpha, from 0 to 65535, but it reaches only 255/);
});

test("one row of pixels is read below a title that holds a comma", async () => {
  for (const title of ["Kernel, normalised", "Blur kernel, one row, wide"])
    assertPicture(await readPicture(Buffer.from(`${title}\n0.25 0.5 0.25`)), 3, [0.25, 0.5, 0.25]);
});

test("a workbook is refused as a workbook", () =>
  assert.rejects(readPicture(dataFile("tables/workbook.xlsx")), /Excel workbook.* CSV/));

test("lines may be indented with any mixture of spaces and tabs", async () => {
  for (const text of ["\t0.5,0.25\n \t1,0", "\t0.5;0.25\n \t1;0"])
    assertPicture(await readPicture(Buffer.from(text)), 2, [0.5, 0.25, 1, 0]);
  assertPicture(await readPicture(Buffer.from("0.5\n \t0.25")), 1, [0.5, 0.25]);
});
