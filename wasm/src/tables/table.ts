import { bytesOf } from "../files.js";
import { cellAt, type Row } from "../text/rows.js";
import type { Table } from "../types.js";
import { columnsOf } from "./columns.js";
import { readSheet } from "./formats.js";
import { isIndexColumn } from "./index_columns.js";
import { layoutOf } from "./layout.js";
import { checkTableSize } from "./limits.js";
import { checkShape } from "./shape.js";
import { withoutSummaries } from "./summaries.js";

export interface ParsedTable extends Table {
  /** For each column of numbers that had to stay text: why. `notes` does not repeat these. */
  problems: (string | undefined)[];
  /** Where in the file each row stood. */
  rowNumbers: number[];
  /** The columns that only number or identify the rows, as indices into `columns`. */
  indexColumns: number[];
  /** One of the problems, if doubtful decimal marks leave fewer than two columns of numbers. */
  ambiguity?: string;
}

function notesOnSkipped(rows: Row[]): string[] {
  if (rows.length === 0) return [];
  const listed = rows.slice(0, 10).map(({ number }) => number);
  const more = rows.length > listed.length ? " and more" : "";
  return [
    `Left out as a title or a note: ${rows.length > 1 ? "rows" : "row"} ${listed.join(", ")}${more}.`,
  ];
}

/** Some programs put every name in single quotes. */
function unquoted(header: Row | undefined): Row | undefined {
  if (!header?.cells.every((cell) => /^'.+'$/.test(cell))) return header;
  return { ...header, cells: header.cells.map((cell) => cell.slice(1, -1)) };
}

/** The name of each column by its index, without the columns that have neither name nor values. */
function namesOf(header: Row | undefined, rows: Row[]): Map<number, string> {
  const width = rows.reduce(
    (most, { cells }) => Math.max(most, cells.length),
    header?.cells.length ?? 0,
  );
  const names = new Map<number, string>();
  for (let column = 0; column < width; column++) {
    const name = header?.cells[column];
    if (name || rows.some(({ cells }) => cells[column]))
      names.set(column, name || `Column ${column + 1}`);
  }
  return names;
}

export async function parseTable(file: Uint8Array | Blob): Promise<ParsedTable> {
  const sheet = await readSheet(await bytesOf(file, (size) => checkTableSize("bytes", size)));
  const layout = layoutOf(sheet);
  if (layout.data.length === 0)
    throw new Error(`This table has no data below its names in row ${layout.header?.number}.`);
  // A row of totals is often of another shape, so it goes before the shape is checked.
  const { rows, notes: summaryNotes } = withoutSummaries(layout.data);
  const shapeNotes = checkShape({ ...layout, data: rows }, sheet.delimiter);
  const header = unquoted(layout.header);
  const names = namesOf(header, rows);
  checkTableSize("rows", rows.length);
  checkTableSize("cells", rows.length * names.size);

  const columns = columnsOf(rows, names, sheet.delimiter);
  const numberColumns = columns.filter(({ values }) => values instanceof Float64Array);
  const ambiguous = columns.find(({ isAmbiguous }) => isAmbiguous);
  const indexColumns = [...names.keys()].flatMap((column, i) => {
    const name = header && cellAt(header, column);
    return isIndexColumn(name, columns[i].values, i === 0) ? [i] : [];
  });
  return {
    names: [...names.values()],
    columns: columns.map(({ values }) => values),
    problems: columns.map(({ problem }) => problem),
    rowNumbers: rows.map(({ number }) => number),
    indexColumns,
    ambiguity: numberColumns.length < 2 ? ambiguous?.problem : undefined,
    notes: [
      ...sheet.notes,
      ...notesOnSkipped(layout.skipped),
      ...layout.notes,
      ...shapeNotes,
      ...summaryNotes,
      ...columns.flatMap(({ notes }) => notes),
    ],
  };
}
