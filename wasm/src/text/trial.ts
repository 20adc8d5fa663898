import { isNumber } from "./numbers.js";
import { type Row, usualCount } from "./rows.js";
import { splitPlainRows } from "./split.js";

// Splits the first rows at one candidate for the delimiter, and measures how well that fits.

const sampleCharacters = 500_000;
const sampleRows = 200;

/** The first rows, as one delimiter splits them. */
export interface Trial {
  delimiter: string;
  rows: Row[];
  /** The rows that have the usual number of cells, which is at least two. */
  regular: Row[];
}

export const holdsNumber = ({ cells }: Row): boolean => cells.some(isNumber);

/** A quoted cell, with the character before it. */
const quotedCell = /(^|[\s,;|])"([^"]*(?:""[^"]*)*)"(?=[\s,;|]|$)/g;
/** A line that begins with "#", unless its first word is a cell such as "#" or "#items". */
const comment = /^#(?!\S*[,;\t|]).*/gm;
/** R labels the rows of a matrix [1,] and its columns [,1]. */
const matrixLabel = /\[(\d+,|,\d+)\]/g;

/** Whole lines from the start. Punctuation in comments, labels and quoted cells would mislead. */
export function sampleOf(text: string): string {
  const lastNewline = text.lastIndexOf("\n", sampleCharacters);
  const isCut = text.length > sampleCharacters && lastNewline > 0;
  return text
    .slice(0, isCut ? lastNewline : sampleCharacters)
    .replace(quotedCell, (_, before, content) => `${before}"${isNumber(content) ? 0 : "text"}"`)
    .replace(matrixLabel, "text")
    .replace(comment, "");
}

export function tryDelimiter(sample: string, delimiter: string): Trial {
  const rows: Row[] = [];
  splitPlainRows(sample, delimiter, (row) => {
    if (row.cells.length > 0) rows.push(row);
    return rows.length === sampleRows;
  });
  const usual = usualCount(rows.map(({ width }) => width));
  return { delimiter, rows, regular: rows.filter(({ width }) => width === usual) };
}

/** The share of regular rows. It is halved for a mark that hardly ever sets a number apart. */
export function scoreOf({ rows, regular }: Trial): number {
  const setsApart = (row: Row): boolean =>
    row.width > row.cells.length ||
    row.cells.some(
      (cell) => cell === "" || cell === "NA" || isNumber(cell.replace(/\s?[\p{Sc}%]\s?/u, "")),
    );
  const share = regular.length / Math.max(rows.length, 1);
  return rows.filter(setsApart).length >= rows.length / 4 ? share : share / 2;
}

/** Whether the mark stands in a cell of the row, other than as a decimal comma. */
export function holdsMark({ cells }: Row, mark: string): boolean {
  return cells.some((cell) => cell.endsWith(mark) || (cell.includes(mark) && !isNumber(cell)));
}

/** Whether the row has a cell such as "1.5 2.5", which the delimiter has failed to split. */
export function joinsNumbers({ cells }: Row): boolean {
  return cells.some(
    (cell) => cell.includes(" ") && !isNumber(cell) && cell.split(/ +/).every(isNumber),
  );
}

export function hasJoinedNumbers({ rows }: Trial): boolean {
  return rows.filter(joinsNumbers).length >= rows.length / 2;
}

/** Whether a row of names has as many cells as the rows below it. */
export function hasMatchingNames({ regular }: Trial): boolean {
  const [first] = regular;
  const isName = (cell: string): boolean => /\p{L}/u.test(cell) && !/^[-+]?[\d.]/.test(cell);
  return (
    regular.length > 1 && !holdsNumber(first) && !joinsNumbers(first) && first.cells.some(isName)
  );
}
