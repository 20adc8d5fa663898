import type { Row } from "../text/rows.js";
import { checkTableSize } from "./limits.js";

export interface SheetRow extends Row {
  /** By column, the numbers that a workbook stores as such. They are never parsed from text. */
  exact?: (number | undefined)[];
}

/** The filled rows of a text file or of a workbook's sheet, before any is told from the others. */
export interface Sheet {
  rows: SheetRow[];
  /** Undefined for a workbook. */
  delimiter?: string;
  notes: string[];
  /** Set if the reader has already left out these rows, so that `rows` are the names and the data. */
  skipped?: Row[];
}

/** Stops early in a file that is far too large. The exact limits are checked on the data alone. */
export function checkRoughSize(rows: number, columns: number, cells: number): void {
  const mostTitleRows = 100;
  checkTableSize("columns", columns);
  checkTableSize("rows", rows - mostTitleRows);
  checkTableSize("cells", cells / 1.1);
}

/** Collects the rows that have content, so that empty cells never count towards a limit. */
export function filledRows(forEachRow: (visit: (row: SheetRow) => void) => void): SheetRow[] {
  const filled: SheetRow[] = [];
  let cells = 0;
  forEachRow((row) => {
    if (row.cells.length === 0) return;
    filled.push(row);
    cells += row.cells.length;
    checkRoughSize(filled.length, row.cells.length, cells);
  });
  return filled;
}
