import { isNumber } from "../text/numbers.js";
import { describeCell, type Row } from "../text/rows.js";
import { isWhitespace, spaces } from "../text/split.js";
import { filledCells, hasOnlyWords, holdsNumbers, isWord } from "./cells.js";
import type { Layout } from "./layout.js";

// Refuses data whose cells cannot be assigned to columns with certainty.

/** Editors and programs trim the tabs at the end of a line, and with them its last empty cells. */
function trimmedRows({ header, data }: Layout, delimiter: string): Row[] {
  if (delimiter !== "\t" || !header) return [];
  const isShort = ({ width }: Row): boolean => width < header.cells.length;
  return data.every(isShort) ? [] : data.filter((row) => row.width > 1 && isShort(row));
}

function noteOnTrimmed([{ number, width }, ...others]: Row[]): string {
  const more = others.length > 0 ? ` So were those of ${others.length} more of the rows.` : "";
  return `Row ${number} ends after column ${width}, and its last cells were taken to be empty.${more}`;
}

function refuseRagged(data: Row[], first: Row, delimiter: string): void {
  const between = isWhitespace(delimiter)
    ? "spaces"
    : delimiter === "\t"
      ? "tabs"
      : `"${delimiter}"`;
  const forGaps = isWhitespace(delimiter)
    ? "Write NA for a missing value, and put quotation marks around names that hold spaces."
    : `Leave missing cells empty, with ${between} between them.`;
  for (const row of data) {
    if (row.cells.length > first.width) {
      throw new Error(
        `${describeCell({ row, column: first.width })}, but row ${first.number} ends after column ${first.width}. Put quotation marks around cells that hold ${between}, and name every column.`,
      );
    }
    if (row.width < first.cells.length) {
      throw new Error(
        `Row ${row.number} ends after column ${row.width}, but row ${first.number} has ${first.cells.length} columns. ${forGaps}`,
      );
    }
  }
}

/** A second table shows itself by the same names again, or by other words above all the numbers. */
function refuseSecondTable({ header, data }: Layout): void {
  const numeric = [...data[0].cells.keys()].filter((column) => holdsNumbers(data, column));
  if (numeric.length === 0) return;
  const holdsNames = (row: Row, i: number): boolean => {
    if (i === 0 || i === data.length - 1) return false;
    if (!numeric.every((column) => isWord(row.cells[column] ?? ""))) return false;
    if (header?.cells.every((name, column) => name === row.cells[column])) return true;
    const isSetApart = row.number > data[i - 1].number + 1 || data[i - 1].cells.length === 1;
    const words = filledCells(row);
    return (
      isSetApart && words.length > 1 && hasOnlyWords(row) && new Set(words).size === words.length
    );
  };
  const row = data.find(holdsNames);
  if (row) {
    throw new Error(
      `${describeCell({ row, column: numeric[0] })}, so a second table seems to begin there. Keep one table in the file, with one row of names.`,
    );
  }
}

/** A block of another width shows itself by a row of words above a row of about as many cells. */
function refuseSecondBlock({ data }: Layout): void {
  const beginsBlock = (row: Row, i: number): boolean => {
    const next = data.at(i + 1);
    if (!next || next.width === data[0].width || row.width === data[0].width) return false;
    return i > 0 && hasOnlyWords(row) && !hasOnlyWords(next) && next.width >= row.width;
  };
  const row = data.find(beginsBlock);
  if (row) {
    throw new Error(
      `Row ${row.number} holds names, so a second table, or the next block of a wrapped print, seems to begin there. Keep one table in the file, with one row of names.`,
    );
  }
}

/** Under a single name, "1,5" is more likely one number than two cells. */
function refuseSplitDecimals({ header, data, skipped }: Layout): void {
  const hasTitle = skipped.some(({ number }) => number < data[0].number);
  if (!header && hasTitle && data.every(({ cells }) => /^[-+]?\d+,\d+$/.test(cells.join()))) {
    throw new Error(
      `${describeCell({ row: data[0], column: 0 })}, and the comma after it may be a decimal comma. Name both columns, or use decimal points.`,
    );
  }
}

/** "1 200" may be one number or two. Returns a note if the names settle that, and else throws. */
function checkSpacedThousands({ header, data }: Layout): string[] {
  const row = data.find(({ cells }) => cells.length > 1);
  if (!row || !data.every(({ cells }) => isNumber(cells.join(" ")))) return [];
  const finding = `Row ${row.number} holds "${row.cells.join(" ")}", where a space may separate cells or thousands.`;
  const fitsNames = ({ cells }: Row): boolean =>
    cells.length === header?.cells.length && !cells.some((cell) => /^0\d/.test(cell));
  if (data.every(fitsNames) && header?.cells[0] !== "")
    return [`${finding} It was taken to separate column 1 from column 2.`];
  throw new Error(
    `${finding} Name every column, put commas between cells, and no spaces in numbers.`,
  );
}

/** Returns notes on the doubts that were settled by a guess. A workbook has no delimiter. */
export function checkShape(layout: Layout, delimiter: string | undefined): string[] {
  refuseSecondTable(layout);
  if (delimiter === undefined) return [];
  if (isWhitespace(delimiter)) refuseSecondBlock(layout);
  const notes = delimiter === spaces ? checkSpacedThousands(layout) : [];
  const trimmed = new Set(trimmedRows(layout, delimiter));
  if (trimmed.size > 0) notes.push(noteOnTrimmed([...trimmed]));
  const others = layout.data.filter((row) => !trimmed.has(row));
  refuseRagged(others, layout.header ?? layout.data[0], delimiter);
  if (delimiter === ",") refuseSplitDecimals(layout);
  return notes;
}
