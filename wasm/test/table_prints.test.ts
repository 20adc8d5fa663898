import assert from "node:assert/strict";
import { test } from "node:test";
import { plain, read } from "./table_checks.js";

const lines = (...all) => all.join("\n");
const notesOf = async (text) => (await read(text)).notes.join("\n");

const cars = [
  "                mpg cyl disp    wt",
  "Mazda RX4      21.0   6  160 2.620",
  "Hornet 4 Drive 21.4   6  258 3.215",
  "Valiant        18.1   6  225 3.460",
  "               gear carb",
  "Mazda RX4         4    4",
  "Hornet 4 Drive    3    1",
  "Valiant           3    1",
];

test("the blocks of a wrapped data frame are joined, with a note", async () => {
  const whole = lines(...cars);
  for (const text of [whole, whole.trim(), `> head(cars)\n${whole}\n> `, cars.join("\r\n")]) {
    assert.deepEqual(await plain(text), {
      "Column 1": ["Mazda RX4", "Hornet 4 Drive", "Valiant"],
      mpg: [21, 21.4, 18.1],
      cyl: [6, 6, 6],
      disp: [160, 258, 225],
      wt: [2.62, 3.215, 3.46],
      gear: [4, 3, 3],
      carb: [4, 1, 1],
    });
    assert.match(await notesOf(text), /wraps at row \d\. Its 2 blocks/);
  }
});

test("a print is read alike wherever it wraps, and however its rows are named", async () => {
  const column = (value) => Array.from({ length: 30 }, (_, i) => value(i));
  const table = {
    dose: column((i) => ((i * 37) % 101) / 4),
    grade: column((i) => ["Very Good", "Fair", "Good"][i % 3]),
    age: column((i) => 20 + ((i * i) % 47)),
    site: column((i) => `North ${"abc"[i % 3]}`),
    y: column((i) => (i % 7) - 3.5),
  };
  const aligned = (cells, pad) => {
    const width = Math.max(...cells.map((cell) => `${cell}`.length));
    return cells.map((cell) => `${cell}`[pad](width));
  };
  for (const [label, pad] of [
    [(i) => i + 1, "padEnd"],
    [(i) => `Plot ${i} east`, "padEnd"],
    [(i) => `[${i + 1},]`, "padStart"],
  ]) {
    for (const size of [1, 2, 3, 4]) {
      const [names, rows] = [Object.keys(table), []];
      while (names.length > 0) {
        const block = names.splice(0, size).map((n) => aligned([n, ...table[n]], "padStart"));
        const labels = aligned(["", ...column(label)], pad);
        rows.push(...labels.map((name, i) => [name, ...block.map((cells) => cells[i])].join(" ")));
      }
      assert.deepEqual(await plain(lines(...rows)), { "Column 1": column(label), ...table });
    }
  }
});

const frame = [
  "    stem length (cm)  mass  \\",
  "id                           ",
  "7                5.1  0.25   ",
  "9                4.9   NaN   ",
  "",
  "          kind",
  "id            ",
  "7   wild grass",
  "9         reed",
];

test("pandas' blocks are joined at the backslash", async () => {
  assert.deepEqual(await plain(lines(...frame, "", "[2 rows x 3 columns]")), {
    id: [7, 9],
    "stem length (cm)": [5.1, 4.9],
    mass: [0.25, Number.NaN],
    kind: ["wild grass", "reed"],
  });
});

const tibble = [
  "# A tibble: 3 × 4",
  "  carat cut       color `list price`",
  "  <dbl> <ord>     <ord>        <int>",
  "1  0.23 Ideal     E              326",
  "2  0.2  Very Good J              336",
  "3  0.31 Good      J              335",
];

test("the text of a tibble or a data frame may hold spaces", async () => {
  const expected = {
    "Column 1": [1, 2, 3],
    carat: [0.23, 0.2, 0.31],
    cut: ["Ideal", "Very Good", "Good"],
  };
  assert.deepEqual(await plain(lines(...tibble)), {
    ...expected,
    color: ["E", "J", "J"],
    "list price": [326, 336, 335],
  });
  const text = lines(
    "  carat       cut",
    "1  0.23     Ideal",
    "2  0.20 Very Good",
    "3  0.31      Good",
  );
  assert.deepEqual(await plain(text), expected);
  assert.match(await notesOf(text), /found by their alignment/);
});

test("a tibble that stops early says so", async () => {
  assert.match(await notesOf(lines(...tibble, "# ℹ 1,200 more rows")), /Row 7 says .* abridged/);
});

test("dots in a few cells, or a footnote, do not spoil a table", async () => {
  assert.deepEqual((await plain("x\ty\tz\n1\t...\t3\n2\t...\t3\n4\t5\t1")).x, [1, 2, 4]);
  assert.deepEqual((await plain(lines(...tibble, "Source: a dealer"))).carat, [0.23, 0.2, 0.31]);
});

for (const [name, [text, message]] of Object.entries({
  "blocks with other row names": [
    lines(...cars.with(7, "Duster            3    4")),
    /wraps at row 5.*row 8 is called "Duster", and row 4 is called "Valiant"/,
  ],
  "a block that is cut short": [lines(...cars.slice(0, -1)), /wraps at row 5.*after 3 rows/],
  "a missing block": [lines(...frame.slice(0, 4)), /next block is missing/],
  "two prints": [lines(...cars.toSpliced(4, 0, "")), /Row 6 .* second table/],
  "blocks that lost their alignment": [
    lines("a b c d", "p 1 2 3 4", "q 5 1 7 2", "e f", "p 8 9", "q 3 5"),
    /wrapped print/,
  ],
  "a wide block above a narrow one without row names": [
    lines("a b c", "1 2 3", "4 5 7", "6 1 2", "d e", "8 9", "3 5"),
    /Row 5 .* wrapped print/,
  ],
  "a narrow block above a wide one without row names": [
    lines("a b", "1 2", "4 5", "c d e", "8 9 1", "3 5 2"),
    /Row 2 holds data.* row 4/,
  ],
  "a narrow table above a wide one, between commas": [
    lines("a,b", "1,2", "4,5", "c,d,e,f,g", "8,9,1,4,4", "3,5,2,7,1", "2,2,6,1,9"),
    /second table/,
  ],
  "a tibble that lost its alignment": [
    lines(...tibble.with(4, "2 0.2 Very Good J 336")),
    /not aligned.* row 5/,
  ],
  "dots in place of rows": [
    lines("      x   y", "0   1.5  10", "..  ...  ..", "99  2.5  14", "", "[100 rows x 2 columns]"),
    /abridged: row 3 /,
  ],
  "dots in place of columns": [
    lines("     a  ...   z", "0  1.5  ...  10", "1  2.5  ...  14", "", "[2 rows x 26 columns]"),
    /abridged: .* columns/,
  ],
  "a data.table without its middle": [
    lines("       x  y", "  1: 1.5 10", " ---       ", "200: 2.5 14"),
    /abridged: row 3 /,
  ],
})) {
  test(`${name}: the refusal names the cause`, () => assert.rejects(read(text), message));
}

test("dates and settings above the names are still titles", async () => {
  for (const title of ["25 May 2024", "Gain 20\nRate 1000", "Trial 3"])
    assert.deepEqual((await read(`${title}\nx y z w\n1 2 3 5\n4 6 7 1\n3 1 2 2`)).names, [
      ..."xyzw",
    ]);
});

test("Markdown's rule is left out, however short it is", async () => {
  for (const rule of ["|--:|:--|", "|:-:|-:|", "| -- | --: |", "|-|-|"]) {
    assert.deepEqual(
      await plain(lines("| x | y |", rule, "| 1.5 | 10 |", "| - | - |", "| 2 | 14 |")),
      {
        x: [1.5, Number.NaN, 2],
        y: [10, Number.NaN, 14],
      },
    );
  }
});
