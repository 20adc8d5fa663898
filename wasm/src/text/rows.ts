// Rows of cells, and the words in which a message points at a cell.

export interface Row {
  /** Counted from 1, with the blank rows. */
  number: number;
  /** Trimmed, and without the empty cells at the end of the row. */
  cells: string[];
  /** The number of cells as written, with the empty ones at the end. */
  width: number;
  /** A space follows each delimiter, as in a sentence. */
  isSpaced?: boolean;
  startsWithQuote?: boolean;
}

/** A cell. Its column is counted from 0. */
export interface Place {
  row: Row;
  column: number;
}

export function rowOf(number: number, cells: string[]): Row {
  let end = cells.length;
  while (end > 0 && cells[end - 1] === "") end--;
  return { number, cells: end < cells.length ? cells.slice(0, end) : cells, width: cells.length };
}

export function cellAt({ cells }: Row, column: number): string {
  return cells[column] ?? "";
}

export function quoted(text: string): string {
  const shown = text.length > 30 ? `${text.slice(0, 30)}…` : text;
  return `"${shown.replaceAll("\n", " ")}"`;
}

/** The start of a sentence, such as: Row 2, column 3 holds "1,5". */
export function describeCell({ row, column }: Place): string {
  const cell = cellAt(row, column);
  const content = cell === "" ? "is empty" : `holds ${quoted(cell)}`;
  return `Row ${row.number}, column ${column + 1} ${content}`;
}

/** The commonest of these counts that is above 1, or 0 if none is. A tie goes to the larger. */
export function usualCount(counts: number[]): number {
  const frequencies = new Map<number, number>();
  for (const count of counts) {
    if (count > 1) frequencies.set(count, (frequencies.get(count) ?? 0) + 1);
  }
  const [commonest] = [...frequencies].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return commonest?.[0] ?? 0;
}
