import assert from "node:assert/strict";
import { test } from "node:test";
import { read } from "./table_checks.js";

/** Reads the doubtful cells as column 2, after the other cells and before two of whole numbers. */
async function readBeside(others, doubtful, delimiter) {
  const quote = (cell) => (cell.includes(delimiter) ? `"${cell}"` : cell);
  const rows = doubtful.split(" ").map((cell, i) => [others.split(" ")[i], cell, `${i}`, "7"]);
  const lines = [["a", "b", "c", "d"], ...rows].map((row) => row.map(quote).join(delimiter));
  const { columns, notes } = await read(lines.join("\n"));
  return { value: columns[1][0], notes: notes.join(" ") };
}

test("a mark that may stand for decimals or thousands is read the likelier way, with a note", async () => {
  for (const [others, doubtful, delimiter, expected] of [
    ["47.0707 46.8", "291.134 950", ";", 291134],
    ["47.0707 46.8", "291.134 206.604", ";", 291.134],
    ["47.0707 46.8", "291.134 950", "\t", 291.134],
    ["1. 2.", "1.234 950", ";", 1234],
    ["1,2 2,3", "45,000 61,250", ",", 45000],
    ["1,2 2,3", "45,000 61,250", "\t", 45],
    ["0,5 2,3", "1,558 1,865", ",", 1.558],
    ["30 41", "45,000 52,501", ",", 45000],
    ["30 41", "$45,000 $52,500", ",", 45000],
    ["30 41", "$45,000 $52,500", "\t", 45000],
    ["30 41", "1.125 2.700", "\t", 1.125],
    ["30 41", "1.125 950", ",", 1.125],
  ]) {
    const { value, notes } = await readBeside(others, doubtful, delimiter);
    assert.equal(value, expected, `${doubtful} beside ${others}`);
    assert.match(notes, new RegExp(`Row 2, column 2 .* read as ${expected},`), doubtful);
  }
});

test("three decimals get no note where everything agrees", async () => {
  for (const [others, doubtful, delimiter] of [
    ["30 41", "1.500 2.000", ","],
    ["30 41", "1.500 2", ","],
    ["30 41", "1.500 2.125", " "],
    ["0.5 41", "1.500 2.125", "\t"],
    ["0,5 41", "1,500 2,000", ";"],
  ]) {
    assert.deepEqual(await readBeside(others, doubtful, delimiter), { value: 1.5, notes: "" });
  }
  assert.deepEqual((await read("a\tb\tc\n0,5\t1,558\t7,25\n2,5\t1,865\t3")).notes, []);
});

test("ordinal numbers are no evidence of a decimal point", async () => {
  const { value, notes } = await readBeside("1. 2.", "291.134 984", "\t");
  assert.equal(value, "291.134");
  assert.match(notes, /decimals or thousands/);
});

test("an accountant's dash is zero, with a note", async () => {
  const { columns, notes } = await read('a,b\n" $1,200.00 ",2\n" $-   ",9');
  assert.deepEqual([...columns[0]], [1200, 0]);
  assert.match(notes.join(" "), /Row 3, column 1 holds "\$-", which was read as 0/);
});

test("a bare number among values of its own size does not make them thousands", async () => {
  const { value } = await readBeside("0.25 3.5 1.75", "101.558 102 104.125", ";");
  assert.equal(value, 101.558);
});
