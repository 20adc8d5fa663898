import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { dataFile, reference } from "./support.js";
import { plain, read } from "./table_checks.js";

/** What the notes say of each file. Any other file gets none. */
const guesses = {
  "errors_in_cells.csv": /Row 3, column 1 holds "#DIV\/0!".* Row 4, column 2 .* row 5/,
  "missing_dot.csv": /Row 3, column 2 holds "\."/,
  "missing_question_mark.csv": /Row 3, column 1 holds "\?"/,
  "missing_spreadsheet_marks.csv": /Row 3, column 1 .* Row 4, column 2/,
  "mixed_label_column.csv": /Row 3, column 1 holds "B 17".* kept as text/,
  "negative_money.csv": /Row 2, column 1 .* "\$" was dropped/,
  "no_header_with_label.data": /row 1 is data/,
  "r_write_table.txt": /Row 1 has one name fewer.* column 1/,
  "short_header_commas.csv": /Row 1 has one name fewer.* column 1/,
  "two_header_rows.csv": /Rows 1 and 2 .* joined/,
  "years_as_names.csv": /Row 1, column 2 holds "2018"/,
};

for (const [name, expected] of Object.entries(reference("tables/expected"))) {
  test(name, async () => {
    const reading = read(dataFile(`tables/${name}`));
    if (expected.refusal)
      return assert.rejects(reading, ({ message }) => message.includes(expected.refusal));
    const { names, columns, notes } = await reading;
    assert.deepEqual(names, expected.names);
    assert.deepEqual(
      columns.map((column) => Array.from(column, (value) => (Number.isNaN(value) ? null : value))),
      expected.columns,
    );
    assert.match(notes.join(" "), guesses[name] ?? /^$/);
  });
}

const workbook = (name) => dataFile(`workbooks/${name}.xlsx`);

test("of a workbook, the first visible sheet with data is read, with its numbers as stored", async () => {
  assert.deepEqual(await plain(workbook("report")), {
    day: ["2024-01-02", "2024-01-03", "2024-01-04"],
    price: [1.558, 1.865, 1.301],
    litres: [405, Number.NaN, 508],
    open: ["TRUE", "FALSE", "TRUE"],
  });
  assert.match(
    (await read(workbook("report"))).notes.join(" "),
    /Only "Prices" .* row 1\. Row 7, column 1 holds "Total".* Row 5, column 3 .* Row 6, column 3/,
  );
});

test("a formula without a saved result is missing, and is reported", async () => {
  const { columns, notes } = await read(workbook("uncalculated"));
  assert.deepEqual([...columns[1]], [2, Number.NaN, 9]);
  assert.match(notes.join(" "), /Row 3, column 2 holds a formula/);
});

test("a workbook that cannot be read is refused by its cause", async () => {
  const sound = dataFile("tables/workbook.xlsx");
  const withSheet = (xml) =>
    zipSync({ ...unzipSync(sound), "xl/worksheets/sheet1.xml": strToU8(xml) });
  for (const [file, message] of [
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1), /\.xls\).* password/],
    [zipSync({ "content.xml": strToU8("<office/>") }), /OpenDocument/],
    [zipSync({ "table.csv": strToU8("a,b") }), /ZIP archive without a workbook/],
    [sound.subarray(0, sound.length / 2), /damaged or cut short/],
    [withSheet('<sheetData><row><c r="A1"><v>x</v></c></row></sheetData>'), /damaged/],
    [workbook("empty"), /workbook is empty/],
    [workbook("far_cell"), /too large/],
  ])
    await assert.rejects(read(file), message);
});

test("a workbook with a wrong byte gives a table or a message of ours", () => {
  const stored = zipSync(unzipSync(workbook("report")), { level: 0 });
  const property = fc.asyncProperty(fc.nat(stored.length - 1), fc.nat(255), async (at, byte) => {
    const file = stored.slice();
    file[at] = byte;
    await read(file).catch(({ message }) => assert.match(message, /^(This|Row) /));
  });
  return fc.assert(property, { seed: 1, numRuns: 200 });
});
