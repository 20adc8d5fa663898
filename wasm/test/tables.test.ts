import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { plain, read } from "./table_checks.js";

const encodings = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
];

test("a table reads the same however it was saved", () => {
  const value = fc.option(
    fc.integer({ min: -1e6, max: 1e6 }).map((whole) => (10 * whole + 5) / 100),
    { nil: Number.NaN, freq: 9 },
  );
  const label = fc.constantFrom("a", "b, c", 'say "d"', "e;f", "two\nlines", "Köln");
  const form = fc.record({
    rows: fc.array(fc.tuple(label, value, value), { minLength: 2, maxLength: 12 }),
    delimiter: fc.constantFrom(",", ";", "\t"),
    mark: fc.constantFrom(".", ","),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
    missing: fc.constantFrom("", "NA"),
    title: fc.constantFrom(
      [],
      [["Prices"]],
      [["Prices, 2024", "", ""], [], ["Made by", "us"], ["", "", ""]],
    ),
    encode: fc.constantFrom(...encodings),
    declares: fc.boolean(),
    quotesAll: fc.boolean(),
    blankAt: fc.nat(20),
  });
  const names = ["Größe", "Price, €", "n; m"];
  const property = fc.asyncProperty(
    form,
    async ({
      rows,
      delimiter,
      mark,
      newline,
      missing,
      title,
      encode,
      declares,
      quotesAll,
      blankAt,
    }) => {
      const cell = (content) => {
        const text =
          typeof content === "string"
            ? content
            : Number.isNaN(content)
              ? missing
              : String(content).replace(".", mark);
        return quotesAll || text.includes(delimiter) || /["\n]/.test(text)
          ? `"${text.replaceAll('"', '""')}"`
          : text;
      };
      const lines = [...title, names, ...rows].map((row) => row.map(cell).join(delimiter));
      lines.splice(blankAt, 0, "");
      const text = [...(declares ? [`sep=${delimiter}`] : []), ...lines].join(newline);
      assert.deepEqual(
        await plain(encode(text)),
        Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])])),
      );
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("the usual oddities are read", async () => {
  for (const [text, expected] of [
    ["x\n1\n2", { x: [1, 2] }],
    ["Title\nx\n1.5\n2", { x: [1.5, 2] }],
    ["1,2\n3,4", { "Column 1": [1, 3], "Column 2": [2, 4] }],
    [",y\n0,5\n1,6", { "Column 1": [0, 1], y: [5, 6] }],
    ["a;b\n1.234;0,5\n7;1 000,25", { a: [1234, 7], b: [0.5, 1000.25] }],
    ['a, b,\n1.234, "1,000.5",\n7, −2e3,', { a: [1.234, 7], b: [1000.5, -2000] }],
    ["town,2019,y\nUlm,1,2\n\nSource: us", { town: ["Ulm"], 2019: [1], y: [2] }],
    ["Sales, by region, 2020\nx,y\n1,2\n3,4", { x: [1, 3], y: [2, 4] }],
    ["Sales, by region\nx,y\n1,2\n3,4", { x: [1, 3], y: [2, 4] }],
    ["# a, b\n# c,d\nRuns:,3\n\nx,y\n1,2\n3,4", { x: [1, 3], y: [2, 4] }],
    ["Ions\nNa,K\n1,2\n3,4", { Na: [1, 3], K: [2, 4] }],
    ["#,y\n1,2\n3,4", { "#": [1, 3], y: [2, 4] }],
    ["x,y\t\n1,2\t\n3,4\t\n", { x: [1, 3], y: [2, 4] }],
    ["x,y;\n1,2;\n3,4;\n", { x: [1, 3], y: [2, 4] }],
    ["x,\ty\n1.5,\t2\n3,\t4", { x: [1.5, 3], y: [2, 4] }],
    ["n,y\na,2\nb,4\n\nSource: ONS, 2020", { n: ["a", "b"], y: [2, 4] }],
    ["n,y\na,2\nb,4\nSource: ONS, UK, 2020", { n: ["a", "b"], y: [2, 4] }],
    ["n,y\nAge: low,2\n\nAge: high,4", { n: ["Age: low", "Age: high"], y: [2, 4] }],
    [
      `t,y\nc;,1\n${"e;f,1\n".repeat(5)}`,
      { t: ["c;", ...Array(5).fill("e;f")], y: Array(6).fill(1) },
    ],
    ["name\na\nb\nc\nd\n1", { name: ["a", "b", "c", "d", "1"] }],
    ["a\tb\nr1\t1\t2\nr2\t3\t4", { "Column 1": ["r1", "r2"], a: [1, 3], b: [2, 4] }],
    ["a;b;c\n1,5 €;12%;$1\n2 €;NA;2 €", { a: [1.5, 2], b: [12, Number.NaN], c: ["$1", "2 €"] }],
    ["2019,2020,2021\n5,3,8", { 2019: [5], 2020: [3], 2021: [8] }],
    ["land,1990,2000\nA,1500,2900", { land: ["A"], 1990: [1500], 2000: [2900] }],
    [
      "oak,1,2\noak,4,2.5",
      { "Column 1": ["oak", "oak"], "Column 2": [1, 4], "Column 3": [2, 2.5] },
    ],
    [
      ",,1\n2,5,3",
      { "Column 1": [Number.NaN, 2], "Column 2": [Number.NaN, 5], "Column 3": [1, 3] },
    ],
    ["x,y\nm,kg\n1,2\n3,4", { "x m": [1, 3], "y kg": [2, 4] }],
    ["# x y\n1 2\n3 5", { x: [1, 3], y: [2, 5] }],
    ["x y\n1,5 2,5\n3 4,25", { x: [1.5, 3], y: [2.5, 4.25] }],
    ["x\t\ty\n1\t\t2\n1000\t3", { x: [1, 1000], y: [2, 3] }],
    ["town      y\nNew York  1\nUlm       2", { town: ["New York", "Ulm"], y: [1, 2] }],
    [
      '1.5  8\t"a b"\n2.5  6\t"c"',
      { "Column 1": [1.5, 2.5], "Column 2": [8, 6], "Column 3": ["a b", "c"] },
    ],
    ['"" "a"\n"x \\"y\\" z" 2\n"w" 4', { "Column 1": ['x "y" z', "w"], a: [2, 4] }],
    ['n,s\n"say "hi" now",4\n"a, b",2', { n: ['say "hi" now', "a, b"], s: [4, 2] }],
    ['n\ts\n"open\t4\nb\t2', { n: ['"open', "b"], s: [4, 2] }],
    [
      "a,t,b\n1,x|y,2\n3,y|z,4\n5,z|x,7\n2,x|z,1\n4,y|x,3",
      { a: [1, 3, 5, 2, 4], t: ["x|y", "y|z", "z|x", "x|z", "y|x"], b: [2, 4, 7, 1, 3] },
    ],
    ["a;b\n1,5 €;2,5 €\n-3,25 €;4,5 €", { a: [1.5, -3.25], b: [2.5, 4.5] }],
    ["a,b\n$-3.25,1\n($2.00),2\n$4,3", { a: [-3.25, -2, 4], b: [1, 2, 3] }],
    ["| a | b |\n|---|---|\n| 1 | 2 |", { a: [1], b: [2] }],
    ["a,b\n2024-01-02,1\n2024-01-03,\n", { a: ["2024-01-02", "2024-01-03"], b: [1, Number.NaN] }],
  ]) {
    assert.deepEqual(await plain(text), expected, text);
  }
});

test("what could be read in two ways, or is too large, is refused by its place", async () => {
  for (const [text, message] of [
    ["a;b\n1;1,234\n2;5", /Row 2, column 2 holds "1,234".*thousands/],
    ["a,b\n1,2\n3,4,5\n6,7", /Row 3, column 3/],
    ["a,b,c\n1,2,3\n4,5\n6,7,8", /Row 3 ends after column 2/],
    ['a,b\n1,"2\n3,4', /Row 2, column 2 .* quotation marks/],
    ["x\n1,5\n2,5", /Row 2, column 1 .* decimal comma/],
    ["town,2018,2019\nUlm,2001,1999", /Row 1, column 2 .* names or data/],
    ["dose,10,20\nlow,0.5,0.7\nhigh,0.1,0.2", /Row 1, column 2 .* names or data/],
    ["a,b\n1,2\n3,4\n\nc,d\n5,6\n7,8", /Row 5, column 1 .* second table/],
    ["a b c\n1 2 3\n4 5\n6 7 8", /Row 3 ends after column 2.* Write NA/],
    ["a\tb\n850\t1\n1.200\t2", /Row 3, column 1 holds "1.200".*thousands/],
    ["a;b\n1.200;1\n13.000;2", /Row 2, column 1 holds "1.200".*thousands/],
    ["1 200\n3 400", /Row 1 holds "1 200", where a space/],
    ["0,1\n1.5,2.5\n3.5,4.5", /Row 1, column 1 .* names or data/],
    ["day;y\n24.12;1,234\n25.12;2,345", /Row 2, column 2 holds "1,234"/],
    ["a,b\n", /no data/],
    [" \n", /empty/],
    ["\x89PNG\0\0", /not text/],
    ["<html><table>", /HTML/],
    ["1,".repeat(3_000_000), /row 1 is too long/],
    [`a,b\n${"1,2\n".repeat(100_001)}`, /100,000 rows/],
    ["1,".repeat(1001), /1,000 columns/],
  ]) {
    await assert.rejects(read(text), message);
  }
});

test("empty cells at the ends of rows count towards no limit", async () => {
  const row = `1,2${",".repeat(2000)}\n`;
  const { names, columns } = await read(`a,b${",".repeat(2000)}\n${row.repeat(3000)}`);
  assert.deepEqual([names, columns[1].length], [["a", "b"], 3000]);
});

test("a table with spaces reads the same however it is aligned, and also as R writes it", () => {
  const value = fc.integer({ min: -9999, max: 9999 }).map((whole) => (10 * whole + 5) / 100);
  const form = fc.record({
    rows: fc.array(fc.tuple(fc.constantFrom("oak", "red ash"), value, value), { minLength: 2 }),
    gaps: fc.infiniteStream(fc.constantFrom(" ", "  ", "     ")),
    indent: fc.constantFrom("", "  "),
    mark: fc.constantFrom(".", ","),
    hasRowNames: fc.boolean(),
  });
  const property = fc.asyncProperty(form, async ({ rows, gaps, indent, mark, hasRowNames }) => {
    const names = ["tree", "girth", "dry mass"];
    const cell = (content) =>
      typeof content === "string" ? `"${content}"` : String(content).replace(".", mark);
    const data = rows.map((row, i) => (hasRowNames ? [String(i + 1), ...row] : row));
    const lines = [names, ...data].map(
      (row) => indent + row.map((content) => cell(content) + gaps.next().value).join(""),
    );
    assert.deepEqual(await plain(lines.join("\n")), {
      ...(hasRowNames && { "Column 1": rows.map((_, i) => i + 1) }),
      ...Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])])),
    });
  });
  return fc.assert(property, { seed: 1, numRuns: 300 });
});

test("any text gives columns of equal length, or a message of ours", () => {
  const piece = fc.constantFrom(...',;\t|"\\#?. \n\n\n', "1", "2.5", "1,558", "2019", "a", "Total");
  const property = fc.asyncProperty(
    fc.array(piece, { maxLength: 30, size: "max" }),
    async (pieces) => {
      const table = await read(pieces.join("")).catch((error) => error);
      if (table instanceof Error)
        return table.name === "Error" && /^(Row|This) /.test(table.message);
      return table.columns.every(({ length }) => length > 0 && length === table.columns[0].length);
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 3000 });
});
