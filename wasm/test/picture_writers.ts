import { deflateSync, gzipSync } from "node:zlib";

// Plain encoders, written from the specifications, for layouts that Pillow cannot write.
// A picture is rows of pixels of samples.

function bigEndian(value, bytes) {
  return Array.from({ length: bytes }, (_, i) => Math.floor(value / 256 ** (bytes - 1 - i)) % 256);
}

export function pngChunk(type, content) {
  const body = Buffer.from([...Buffer.from(type), ...content]);
  // A gzip file ends with the same checksum, and then the length.
  const crc = gzipSync(body).subarray(-8, -4).reverse();
  return [...bigEndian(content.length, 4), ...body, ...crc];
}

function packed(samples, depth) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, "0")).join("");
  return bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
}

/** Each row takes the next of the five filters. */
function filtered(rows, depth) {
  const step = Math.ceil((rows[0][0].length * depth) / 8);
  const lines = rows.map((row) => packed(row.flat(), depth));
  return lines.flatMap((line, y) => {
    const filter = (y + lines.length) % 5;
    const predict = (x) => {
      const [a, b, c] = [line[x - step], lines[y - 1]?.[x], lines[y - 1]?.[x - step]].map(
        (byte) => byte ?? 0,
      );
      const [nearest] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
      return [0, a, b, (a + b) >> 1, nearest][filter];
    };
    return [filter, ...line.map((byte, x) => (byte - predict(x)) & 255)];
  });
}

const adam7 = [
  "16462646",
  "77777777",
  "56565656",
  "77777777",
  "36463646",
  "77777777",
  "56565656",
  "77777777",
];

export function pngFile(
  rows,
  {
    type,
    depth,
    interlaced,
    key,
    palette,
    packed,
    chunks = [],
    size = [rows[0].length, rows.length],
  },
) {
  const passOf = (pass) =>
    rows
      .map((row, y) => row.filter((_, x) => adam7[y % 8][x % 8] === pass))
      .filter((row) => row.length > 0);
  const passes = interlaced ? [..."1234567"].map(passOf).filter((pass) => pass.length > 0) : [rows];
  const data = packed ?? deflateSync(Buffer.from(passes.flatMap((pass) => filtered(pass, depth))));
  const transparency = palette
    ? palette.map((colour) => colour[3])
    : key?.flatMap((value) => bigEndian(value, 2));
  return Buffer.from([
    ...Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    ...pngChunk("IHDR", [
      ...size.flatMap((length) => bigEndian(length, 4)),
      depth,
      type,
      0,
      0,
      interlaced ? 1 : 0,
    ]),
    ...(palette
      ? pngChunk(
          "PLTE",
          palette.flatMap((colour) => colour.slice(0, 3)),
        )
      : []),
    ...(transparency ? pngChunk("tRNS", transparency) : []),
    ...pngChunk("IDAT", data.subarray(0, 3)),
    ...pngChunk("IDAT", data.subarray(3)),
    ...chunks.flat(),
    ...pngChunk("IEND", []),
  ]);
}

/** Deflated, in strips of 5 rows or tiles of 16 × 16. */
export function tiffFile(rows, { depth, bigEndian: big, planar, tiled, predictor }) {
  const [width, height, channels] = [rows[0].length, rows.length, rows[0][0].length];
  const bytesOf = (value, bytes) =>
    big ? bigEndian(value, bytes) : bigEndian(value, bytes).reverse();
  const range = (end, step = 1) =>
    Array.from({ length: Math.ceil(end / step) }, (_, i) => i * step);
  const [across, down] = tiled ? [16, 16] : [width, 5];

  const block = (plane, top, left) => {
    const at = (y, x, channel) => (x < 0 ? 0 : (rows[top + y]?.[left + x]?.[channel] ?? 0));
    const stored = (y, x, channel) =>
      (at(y, x, channel) - (predictor ? at(y, x - 1, channel) : 0) + 2 ** depth) % 2 ** depth;
    const lines = range(tiled ? down : Math.min(down, height - top));
    const samples = lines.flatMap((y) =>
      range(across).flatMap((x) => plane.map((channel) => stored(y, x, channel))),
    );
    return [...deflateSync(Buffer.from(samples.flatMap((value) => bytesOf(value, depth / 8))))];
  };
  const planes = planar ? range(channels).map((channel) => [channel]) : [range(channels)];
  const blocks = planes.flatMap((plane) =>
    range(height, down).flatMap((top) =>
      range(width, across).map((left) => block(plane, top, left)),
    ),
  );

  const body = [];
  const store = (bytes) => 8 + body.push(...bytes) - bytes.length;
  const [offsets, lengths] = [blocks.map(store), blocks.map((bytes) => bytes.length)];
  const tags = {
    256: [width],
    257: [height],
    258: range(channels).map(() => depth),
    259: [8],
    262: [channels < 3 ? 1 : 2],
    277: [channels],
    284: [planar ? 2 : 1],
    317: [predictor ? 2 : 1],
    ...(tiled
      ? { 322: [across], 323: [down], 324: offsets, 325: lengths }
      : { 273: offsets, 278: [down], 279: lengths }),
    ...(channels % 2 === 0 ? { 338: [2] } : {}),
  };
  const entries = Object.entries(tags).map(([tag, values]) => {
    const value =
      values.length === 1 ? values[0] : store(values.flatMap((each) => bytesOf(each, 4)));
    return [
      ...bytesOf(tag, 2),
      ...bytesOf(4, 2),
      ...bytesOf(values.length, 4),
      ...bytesOf(value, 4),
    ];
  });
  const directory = store([...bytesOf(entries.length, 2), ...entries.flat(), 0, 0, 0, 0]);
  return Buffer.from([
    ...Buffer.from(big ? "MM" : "II"),
    ...bytesOf(42, 2),
    ...bytesOf(directory, 4),
    ...body,
  ]);
}

/**
 * A little-endian TIFF with `data` at offset 8, and directories of tags, each a number, a list or a
 * text. The defaults describe one strip of 2 × 2 grey bytes. With `circular` the list never ends.
 */
export function tiffWithTags(data, directories, circular = false) {
  const bytesOf = (value, bytes) => bigEndian(value, bytes).reverse();
  const defaults = { 256: 2, 257: 2, 258: 8, 262: 1, 273: 8, 279: data.length };
  const body = [];
  const store = (bytes) => 8 + data.length + body.push(...bytes) - bytes.length;
  const lists = [directories].flat().map((tags) =>
    Object.entries({ ...defaults, ...tags }).flatMap(([tag, value]) => {
      const isText = typeof value === "string";
      const values = isText ? [...Buffer.from(`${value}\0`)] : [value].flat();
      const bytes = isText ? values : values.flatMap((each) => bytesOf(each, 4));
      const field = bytes.length === 4 ? bytes : bytesOf(store(bytes), 4);
      return [...bytesOf(tag, 2), isText ? 2 : 4, 0, ...bytesOf(values.length, 4), ...field];
    }),
  );
  const first = store([]);
  for (const [i, entries] of lists.entries()) {
    const end = store([...bytesOf(entries.length / 12, 2), ...entries]) + entries.length + 6;
    store(bytesOf(i + 1 < lists.length ? end : circular ? first : 0, 4));
  }
  return Buffer.concat(
    [[0x49, 0x49, 42, 0, ...bytesOf(first, 4)], data, body].map((part) => Buffer.from(part)),
  );
}
