import { describeCell, type Row, rowOf } from "../text/rows.js";
import { isWhitespace } from "../text/split.js";
import { isNumeric } from "./cells.js";
import { completesNames, continuesNames, isHeader, joinedNames } from "./header.js";
import { hasUnnamedRowNames } from "./row_names.js";
import type { Sheet, SheetRow } from "./sheet.js";
import { countFootnotes, countTitles, decorationsAmong, refuseDataAmongTitles } from "./titles.js";

// Divides a sheet into its header, its data, and the rows that are left out.

export interface Layout {
  /** Undefined if the table begins with its data. */
  header?: Row;
  data: SheetRow[];
  /** Titles, comments and footnotes. */
  skipped: Row[];
  notes: string[];
}

const mostRowsOfNames = 3;

/** NumPy and gnuplot write the names as the last comment above the data. */
function withCommentedNames(rows: SheetRow[], delimiter?: string): SheetRow[] {
  const firstData = rows.findIndex(({ cells }) => !cells[0].startsWith("#"));
  if (firstData < 1) return rows;
  const { cells: values, width } = rows[firstData];
  const { number, cells } = rows[firstData - 1];
  if (!isWhitespace(delimiter) && (width > 1 || cells.length > 1)) return rows;
  const names = [cells[0].replace(/^#+ */, ""), ...cells.slice(1)].filter((name) => name !== "");
  const fits = names.length === values.length && values.some(isNumeric) && !names.some(isNumeric);
  return fits ? rows.map((row) => (row.number === number ? rowOf(number, names) : row)) : rows;
}

/** Joins the header with further rows of names. `title` is the row above, if it is one of them. */
function withJoinedNames(header: Row, { data, skipped, notes }: Layout, title?: Row): Layout {
  const parts = title ? [title, header] : [header];
  let rest = data;
  while (parts.length < mostRowsOfNames && rest[0] && continuesNames(rest[0], rest.slice(1))) {
    parts.push(rest[0]);
    rest = rest.slice(1);
  }
  if (parts.length === 1) return { header, data, skipped, notes };
  const numbers = parts.map(({ number }) => number);
  const note = `Rows ${numbers.slice(0, -1).join(", ")} and ${numbers.at(-1)} hold names or units, and were joined in each column.`;
  return {
    header: parts.reduce(joinedNames),
    data: rest,
    skipped: skipped.filter(({ number }) => number !== title?.number),
    notes: [...notes, note],
  };
}

const afterRowNames = ({ number, cells }: Row): Row => rowOf(number, ["", ...cells]);

/** The title, if it is a row of names. Where the header is one cell short, so may that row be. */
function upperNames(title: Row | undefined, first: Row, hasRowNames: boolean): Row | undefined {
  if (!title) return undefined;
  if (!hasRowNames) return completesNames(title, first) ? title : undefined;
  const isAlike = title.number === first.number - 1 && title.cells.length === first.cells.length;
  if (isAlike) return afterRowNames(title);
  const namesAll = title.cells.length === first.cells.length + 1;
  return namesAll && completesNames(title, afterRowNames(first)) ? title : undefined;
}

export function layoutOf({ rows: all, delimiter, skipped: known }: Sheet): Layout {
  if (known) return { header: all[0], data: all.slice(1), skipped: known, notes: [] };
  const uncommented = withCommentedNames(all, delimiter);
  const decorations = decorationsAmong(uncommented, delimiter);
  const rows = uncommented.filter((row) => !decorations.has(row));
  if (rows.length === 0) throw new Error("This table is empty.");
  const titles = rows.slice(0, countTitles(rows, delimiter));
  const [first, ...below] = rows.slice(titles.length);
  refuseDataAmongTitles(titles, first, delimiter);
  const footnotes = below.splice(below.length - countFootnotes(below, first, delimiter));
  const skipped = [...titles, ...decorations, ...footnotes].sort((a, b) => a.number - b.number);

  const hasRowNames = hasUnnamedRowNames(first, below, delimiter);
  const header = hasRowNames ? afterRowNames(first) : first;
  if (!isHeader(header, below)) {
    const note = `No row of names was found, so row ${first.number} is data and the columns are numbered.`;
    return { data: [first, ...below], skipped, notes: [note] };
  }
  const notes: string[] = [];
  if (hasRowNames) {
    notes.push(
      `Row ${first.number} has one name fewer than there are columns, so column 1 was taken for the names of the rows.`,
    );
  }
  const column = header.cells.findIndex(isNumeric);
  if (column >= 0)
    notes.push(`${describeCell({ row: header, column })}, but that row was taken for names.`);
  const upper = upperNames(titles.at(-1), first, hasRowNames);
  return withJoinedNames(header, { data: below, skipped, notes }, upper);
}
