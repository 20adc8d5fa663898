import { isMissing, isNumber } from "./numbers.js";
import { commonest, placeOf, type Row } from "./rows.js";

// Tells a table's header and data from the titles and notes around them.

export interface Layout {
  /** Missing if the table begins with its data. */
  header?: Row;
  data: Row[];
  width: number;
  /** Titles and notes. */
  skipped: Row[];
}

const isWord = (cell: string): boolean => !isMissing(cell) && !isNumber(cell);
const filled = ({ cells }: Row): string[] => cells.filter(Boolean);

/** Up to its last cell that is not empty. */
function extentOf({ cells }: Row): number {
  let extent = cells.length;
  while (cells[extent - 1] === "") extent--;
  return extent;
}

/** A header may leave the corner or a few names out. A title fills far fewer cells than the data. */
function firstFullRow(rows: Row[]): number {
  const some = rows.slice(0, 200);
  const [usual] = commonest(some.map((row) => filled(row).length).filter((count) => count > 1));
  const isTable = some.filter((row) => filled(row).length > 1).length >= some.length / 5;
  const first = rows.findIndex((row, i) => {
    const count = filled(row).length;
    const next = rows[i + 1];
    if (count === 1) {
      // Alone in a row, a word is a name only in a table of one column, or beside an empty corner.
      const isName = isTable ? usual === 2 && extentOf(row) === 2 : true;
      return (
        isName &&
        (!next ||
          !filled(next).every(isWord) ||
          !rows.some((other) => filled(other).some(isNumber)))
      );
    }
    if (!next || count >= filled(next).length) {
      // Names that follow a blank row are the header, whatever stood above them.
      const endsTitle =
        next &&
        next.number > row.number + 1 &&
        filled(next).length >= usual &&
        filled(next).every(isWord) &&
        rows[i + 2]?.cells.some(isNumber);
      return count > usual / 2 && !endsTitle;
    }
    return count > usual / 2 && !filled(next).every(isWord);
  });
  return Math.max(first, 0);
}

function isHeader(row: Row, below: Row[], delimiter: string): boolean {
  const { cells } = row;
  const holdsNumbers = (column: number): boolean =>
    below.slice(0, 50).some((other) => isNumber(other.cells[column] ?? ""));
  if (!cells.some(isNumber) || cells.some((cell, column) => isWord(cell) && holdsNumbers(column)))
    return true;
  if (cells[0] === "" && below.every((other) => other.cells[0] !== "")) return true;
  if (!cells.some(isWord)) return false;
  throw new Error(
    `${placeOf(row, cells.findIndex(isNumber))}, so that row could be names or data. Begin the table with a row of names in words, with "${delimiter}" between them.`,
  );
}

export function layoutOf(rows: Row[], delimiter: string): Layout {
  const first = firstFullRow(rows);
  const header = isHeader(rows[first], rows.slice(first + 1), delimiter) ? rows[first] : undefined;
  const data = rows.slice(header ? first + 1 : first);
  const width = data.reduce((most, row) => Math.max(most, extentOf(row)), extentOf(rows[first]));
  const skipped = rows.slice(0, first);
  // A note is a word alone in the first cell, set apart from the data or shorter than they are.
  let end = data.length;
  while (width > 1 && end > 1 && extentOf(data[end - 1]) === 1 && isWord(data[end - 1].cells[0]))
    end--;
  const isApart =
    data[end] &&
    (data[end].number > data[end - 1].number + 1 ||
      data[end].cells.length < width ||
      isNumber(data[0].cells[0]));
  if (isApart) skipped.push(...data.splice(end, 100));

  const { length } = rows[first].cells;
  const named = extentOf(rows[first]);
  for (const row of data) {
    if (extentOf(row) > length) {
      throw new Error(
        `${placeOf(row, length)}, but row ${rows[first].number} ends after column ${length}. Put quotation marks around cells that hold "${delimiter}", and name every column.`,
      );
    }
    if (row.cells.length < named) {
      throw new Error(
        `Row ${row.number} ends after column ${row.cells.length}, but row ${rows[first].number} has ${named} columns. Leave missing cells empty, with "${delimiter}" between them.`,
      );
    }
  }
  if (
    !header &&
    delimiter === "," &&
    width === 2 &&
    skipped.length > 0 &&
    data.every(({ cells }) => /^[-+]?\d+,\d+$/.test(cells.join()))
  ) {
    throw new Error(
      `${placeOf(data[0], 0)}, and the comma after it may be a decimal comma. Name both columns, or use decimal points.`,
    );
  }
  return { header, data, width, skipped };
}
