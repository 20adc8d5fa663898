import { isMissing, isNumber } from "./numbers.js";
import { commonest, extentOf, placeOf, type Row } from "./rows.js";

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

/** A comment, a label such as "Source:", or a sentence, whatever its number of cells. */
function isProse(row: Row, amongData: Row): boolean {
  return /^(#|[\p{L} ]+:)/u.test(row.cells[0]) || (row.isSpaced && !amongData.isSpaced);
}

/** How many rows of prose stand above a row of names. */
function proseAboveNames(rows: Row[], amongData: Row): number {
  const first = rows.findIndex((row) => !isProse(row, amongData));
  return first > 0 && filled(rows[first]).every(isWord) ? first : 0;
}

/** As the names that pandas makes up do, or years. */
function countsUp({ cells }: Row): boolean {
  return cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i);
}

/** A header may leave the corner or a few names out. A title fills far fewer cells than the data. */
function firstFullRow(rows: Row[]): number {
  const some = rows.slice(0, 200);
  const [usual] = commonest(some.map((row) => filled(row).length).filter((count) => count > 1));
  const isTable = some.filter((row) => filled(row).length > 1).length >= some.length / 5;
  const hasNumbers = rows.some(({ cells }) => cells.some(isNumber));
  const first = rows.findIndex((row, i) => {
    const count = filled(row).length;
    const next = rows[i + 1];
    if (count === 1) {
      // Alone in a row, a word is a name only in a table of one column, or beside an empty corner.
      const isName = isTable ? usual === 2 && extentOf(row) === 2 : true;
      return isName && (!next || !filled(next).every(isWord) || !hasNumbers);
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
  // A single column of mostly words has no titles.
  return isTable || first <= rows.length / 2 ? Math.max(first, 0) : 0;
}

function isHeader(row: Row, below: Row[], delimiter: string): boolean {
  const { cells } = row;
  const holdsNumbers = (column: number): boolean =>
    below.slice(0, 50).some((other) => isNumber(other.cells[column] ?? ""));
  if (!cells.some(isNumber) || cells.some((cell, column) => isWord(cell) && holdsNumbers(column)))
    return true;
  if (cells[0] === "" && below.every((other) => other.cells[0] !== "")) return true;
  const mayBeNames =
    cells.length > 1 &&
    countsUp(row) &&
    below
      .slice(0, 1)
      .some((next) => (cells.length > 2 ? !countsUp(next) : /\d[.,]\d/.test(next.cells.join(" "))));
  if (!cells.some(isWord) && !mayBeNames) return false;
  throw new Error(
    `${placeOf(row, cells.findIndex(isNumber))}, so that row could be names or data. Begin the table with a row of names in words, with "${delimiter}" between them.`,
  );
}

/** Where the notes at the end begin. They are prose or lone words, set apart or of another shape. */
function endOfData(data: Row[], first: Row): number {
  const mayBeNote = (row: Row): boolean =>
    isWord(row.cells[0]) &&
    (extentOf(row) === 1 || (isProse(row, data[0]) && !isProse(data[0], data[0])));
  let end = data.length;
  while (extentOf(first) > 1 && end > 1 && mayBeNote(data[end - 1])) end--;
  const note = data[end];
  const isApart =
    note &&
    (note.number > data[end - 1].number + 1 ||
      note.cells.length !== first.cells.length ||
      /^(sources?|notes?):/i.test(note.cells[0]) ||
      isNumber(data[0].cells[0]));
  return isApart ? end : data.length;
}

export function layoutOf(rows: Row[], delimiter: string): Layout {
  const amongData = rows[Math.floor(0.7 * rows.length)];
  const prose = proseAboveNames(rows, amongData);
  const start = prose + firstFullRow(rows.slice(prose));
  const first = rows[start];
  const header = isHeader(first, rows.slice(start + 1), delimiter) ? first : undefined;
  const data = rows.slice(header ? start + 1 : start);
  // R leaves out the corner above the rows' names.
  if (
    delimiter === "\t" &&
    header &&
    data.every(({ cells }) => cells.length === header.cells.length + 1 && cells.at(-1))
  )
    header.cells.unshift("");
  const notes = data.splice(endOfData(data, first), 100);
  const width = data.reduce((most, row) => Math.max(most, extentOf(row)), extentOf(first));
  return { header, data, width, skipped: [...rows.slice(0, start), ...notes] };
}
