import { type Unzipped, zipSync } from "fflate";
import { readSheet } from "read-excel-file/universal";
import { quoted, rowOf } from "../../text/rows.js";
import { checkTableSize } from "../limits.js";
import { checkRoughSize, filledRows, type Sheet, type SheetRow } from "../sheet.js";
import { damaged, unpackWorkbook } from "./archive.js";
import { type Outline, outlineOf, visibleWorksheets, type Worksheet } from "./worksheets.js";

// Reads one sheet of an .xlsx workbook, with read-excel-file.

const lastExcelRow = 1_048_576;

/** The library fills the whole rectangle from A1 to the last value, blank rows included. */
function checkExtent({ lastRow, lastColumn, filledRows }: Outline): void {
  if (lastRow > lastExcelRow) throw damaged();
  checkRoughSize(filledRows, lastColumn, filledRows * lastColumn);
  checkTableSize("cells", (lastRow * lastColumn) / 4);
}

/** The first sheet with several rows of numbers, so that a cover sheet is passed over. */
function mainSheetOf<Candidate extends Outline>(filled: Candidate[]): Candidate {
  const most = filled.reduce((rows, { rowsWithNumbers }) => Math.max(rows, rowsWithNumbers), 0);
  return filled.find(({ rowsWithNumbers }) => rowsWithNumbers >= Math.min(most, 3)) ?? filled[0];
}

async function valuesOf(parts: Unzipped, { position, path, xml }: Worksheet): Promise<unknown[][]> {
  // The library would read an error such as #DIV/0! as an empty cell, which could not be reported.
  const withErrorsAsText = xml.replace(/(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])/g, "$1str");
  const shared = Object.entries(parts).filter(([name]) => !name.startsWith("xl/worksheets/"));
  const needed = {
    ...Object.fromEntries(shared),
    [path]: new TextEncoder().encode(withErrorsAsText),
  };
  // The library starts workers to unpack a compressed archive, and sets no limit on its size.
  const stored = zipSync(needed, { level: 0 });
  try {
    return await readSheet(stored.buffer as ArrayBuffer, position);
  } catch (cause) {
    throw damaged(cause);
  }
}

/** In ISO 8601. Excel stores a time of day as a date before 1900. */
function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return "#NUM!";
  const wholeSeconds = new Date(Math.round(date.getTime() / 1000) * 1000);
  const [day, time] = wholeSeconds.toISOString().split(/[T.]/);
  if (day === "1899-12-30") return time;
  return time === "00:00:00" ? day : `${day} ${time}`;
}

function textOf(value: unknown): string {
  if (value instanceof Date) return dateText(value);
  return typeof value === "boolean" ? String(value).toUpperCase() : String(value ?? "");
}

function sheetRowOf(values: unknown[], number: number): SheetRow {
  const exact = values.map((value) => (Number.isFinite(value) ? Number(value) : undefined));
  return { ...rowOf(number, values.map(textOf)), exact };
}

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet> {
  const parts = unpackWorkbook(bytes);
  const filled = visibleWorksheets(parts)
    .map((worksheet) => ({ ...worksheet, ...outlineOf(worksheet) }))
    .filter(({ filledRows }) => filledRows > 0);
  if (filled.length === 0) throw new Error("This workbook is empty.");
  const main = mainSheetOf(filled);
  checkExtent(main);
  const values = await valuesOf(parts, main);

  const notes: string[] = [];
  if (filled.length > 1)
    notes.push(
      `The workbook has ${filled.length} sheets with content. Only ${quoted(main.name)} was read.`,
    );
  if (main.uncalculated) {
    const { row, column } = main.uncalculated;
    notes.push(
      `Row ${row}, column ${column} holds a formula without a saved result. Such cells were taken as missing. Open the workbook in a spreadsheet, and save it again.`,
    );
  }
  const rows = filledRows((visit) => {
    for (const [i, row] of values.entries()) visit(sheetRowOf(row, i + 1));
  });
  return { rows, notes };
}
