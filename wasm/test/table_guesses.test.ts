import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseTable } from "../src/tables/table.js";
import { dataFile } from "./support.js";
import { plain, read } from "./table_checks.js";

const textOf = (rows, delimiter = ",") => rows.map((row) => row.join(delimiter)).join("\n");
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Rows of three numbers with two decimals, spread evenly so that none stands out by design. */
const measurements = fc.array(
  fc.array(
    fc.noBias(fc.integer({ min: 100, max: 99_999 })).map((cents) => cents / 100),
    {
      minLength: 3,
      maxLength: 3,
    },
  ),
  { minLength: 4, maxLength: 12 },
);
const labelled = (rows) => [["place", "a", "b", "c"], ...rows.map((row, i) => [`p${i}`, ...row])];
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns: 200 });

test("a plain table gets no note", () =>
  check(measurements, fc.constantFrom(",", " "), async (rows, delimiter) => {
    const { columns, notes } = await read(textOf(labelled(rows), delimiter));
    assert.deepEqual([columns[1].length, notes], [rows.length, []]);
  }));

test("a mark for a gap is missing, and is reported with its place", () => {
  const mark = fc.constantFrom("?", ".", "-", "--", "None", "n.a.", "#NV", "#VALUE!", "#NUM!");
  return check(measurements, mark, fc.nat(3), fc.nat(2), async (rows, gap, row, column) => {
    const table = labelled(rows);
    table[row + 1][column + 1] = gap;
    const { columns, notes } = await read(textOf(table));
    assert.ok(Number.isNaN(columns[column + 1][row]));
    assert.deepEqual(notes, [
      `Row ${row + 2}, column ${column + 2} holds "${gap}", which was taken for a missing value.`,
    ]);
  });
});

test("one odd column stays text, and the others are read", async () => {
  for (const [cells, note] of [
    [["1", "n.d.", "3"], /Row 3, column 1 holds "n.d." among numbers/],
    [["1,5", "2", "2.5"], /Row 4, column 1 .* row 2 has the other decimal mark/],
    [["1,558", "1,865", "2"], /Row 2, column 1 holds "1,558".* thousands/],
    [["$1", "2 €", "$3"], /Row 3, column 1 .* currency/],
    [["01.2022", "02.2022", "03.2022"], /Row 2, column 1 .* a month/],
  ]) {
    const rows = [["odd", "x", "y"], ...cells.map((cell, i) => [cell, i, 7 - i * i])];
    const { columns, notes } = await read(textOf(rows, ";"));
    assert.deepEqual(columns, [cells, Float64Array.of(0, 1, 2), Float64Array.of(7, 6, 3)]);
    assert.match(notes.join(" "), note);
  }
});

test("a point in a date or a code is no evidence that 1,558 has a mark between thousands", async () => {
  for (const [name, ...labels] of [
    ["x", "10.2022", "11.2022"],
    ["x", "2022.1", "2022.2"],
    ["x", "30.11", "1.12"],
    ["x", "1.", "2."],
    ["x", "1.9", "1.10"],
    ["Uhrzeit", "9.30", "8.15"],
    ["Datum", "5.3", "2.3"],
    ["Version", "2.7", "1.4"],
  ]) {
    const rows = [
      [name, "Preis"],
      [labels[0], "1,558"],
      [labels[1], "1,865"],
    ];
    await assert.rejects(read(textOf(rows, "\t")), /Row 2, column 2 holds "1,558"/, labels[0]);
  }
});

test("a measurement settles what 1,558 means, and a thousands mark is reported", async () => {
  const { columns, notes } = await read('price,units\n7.25,"1,558"\n12.50,"1,865"');
  assert.deepEqual([...columns[1]], [1558, 1865]);
  assert.match(notes.join(" "), /Row 2, column 2 holds "1,558", which was read as 1558/);
  assert.deepEqual((await plain("a\tb\n0,5\t1,558\n2,75\t1,865")).b, [1.558, 1.865]);
});

test("a last row of sums or means is left out, whatever its label", () => {
  const label = fc.constantFrom("Total 2024", "Durchschnitt", "UK total", "Kokku", "");
  return check(measurements, label, fc.boolean(), async (rows, name, isMean) => {
    const summary = [0, 1, 2].map((column) =>
      (sum(rows.map((row) => row[column])) / (isMean ? rows.length : 1)).toFixed(2),
    );
    const { columns, notes } = await read(textOf([...labelled(rows), [name, ...summary]]));
    assert.equal(columns[1].length, rows.length);
    assert.match(notes.join(" "), new RegExp(`^Row ${rows.length + 2}, column \\d .* left out`));
  });
});

test("a label and its numbers together tell a total from data", async () => {
  for (const [rows, kept, note] of [
    ["Total,3\nUlm,1\nHof,2\nAue,0", [1, 2, 0], /Row 2, column 1 .* left out/],
    ["Ulm,1\nHof,2\nTotal 2024,950", [1, 2], /Row 4, column 1 .* left out/],
    ["Ulm,1\nHof,9\nAverage,6\nMax,9", [1, 9], /Row 4, .* left out.* Row 5, .* left out/],
    ["BP,40\nShell,55\nTotal,38", [40, 55, 38], /Row 4, column 1 .* kept/],
    ["Poor,1\nGood,9\nAverage,2", [1, 9, 2], /Row 4, column 1 .* kept/],
    ["Up,4\nTotal Recall,7\nJaws,5", [4, 7, 5], /^$/],
    ["Mean,4\nPeak,7\nPeak,9\nMean,5", [4, 7, 9, 5], /^$/],
    ["4,1\n3,2\n1,7\n8,", [1, 2, 7, Number.NaN], /^$/],
  ]) {
    const { columns, notes } = await read(`x,y\n${rows}`);
    assert.deepEqual([...columns[1]], kept, rows);
    assert.match(notes.join(" "), note, rows);
  }
});

test("a column that only numbers the rows is recognised", async () => {
  const indexColumnsOf = async (file) => (await parseTable(file)).indexColumns;
  for (const name of ["rownames.csv", "r_write_table.txt"])
    assert.deepEqual(await indexColumnsOf(dataFile(`tables/${name}`)), [0], name);
  for (const [name, values, isIndex] of [
    ["", [0, 1, 2], true],
    ["Unnamed: 0", [7, 2, 40], true],
    ["PassengerId", [892, 893, 895], true],
    ["Obs", [1, 2, 3], true],
    ["Obs", [5, 2, 9], false],
    ["Group ID", [1, 1, 2], false],
    ["dose", [1, 2, 3], false],
    ["acid", [1, 2, 3], false],
  ]) {
    const rows = [[name, "y"], ...values.map((value, i) => [value, i + 0.5])];
    assert.deepEqual(await indexColumnsOf(Buffer.from(textOf(rows))), isIndex ? [0] : [], name);
  }
});
