import { cellAt, type Row } from "../text/rows.js";
import { amountIn } from "./amounts.js";

// The three kinds of cell: gaps, numbers and words.

const standardGap = /^(|na|n\/a|#n\/a|nan|null)$/i;
const informalGap =
  /^(\?+|\.{1,3}|[-–—−]{1,3}|…|:|\*|none|nil|missing|n\.a\.?|k\.a\.|<na>|\\N|\(null\))$/i;
/** Such as #DIV/0!, #NAME?, the German #NV, a column too narrow for its number, or Err:502. */
const spreadsheetError =
  /^(#[\p{Lu}¡¿][\p{Lu}/\d_ ]{1,14}[!?]|#(NV|N\/[BD]|Н\/Д)|#{3,}|Err:\d{3})$/u;

/** A gap that means nothing else. */
export function isStandardGap(cell: string): boolean {
  // Sodium is not missing.
  return cell !== "Na" && standardGap.test(cell);
}

/** Among numbers, these cells stand for a missing value. */
export function isGap(cell: string): boolean {
  return isStandardGap(cell) || informalGap.test(cell) || spreadsheetError.test(cell);
}

export function isNumeric(cell: string): boolean {
  return /\d/.test(cell) && amountIn(cell) !== undefined;
}

export function isWord(cell: string): boolean {
  return !isGap(cell) && !isNumeric(cell);
}

export function filledCells({ cells }: Row): string[] {
  return cells.filter((cell) => cell !== "");
}

export function hasOnlyWords(row: Row): boolean {
  return filledCells(row).every(isWord);
}

/** The first cells of a column that are not gaps, which are enough to judge its kind. */
export function sampleOfColumn(rows: Row[], column: number): string[] {
  return rows
    .slice(0, 50)
    .map((row) => cellAt(row, column))
    .filter((cell) => !isGap(cell));
}

/** Whether numbers make up at least this share of the column's first values. */
export function holdsNumbers(rows: Row[], column: number, share = 0.5): boolean {
  const sample = sampleOfColumn(rows, column);
  return sample.length > 0 && sample.filter(isNumeric).length >= share * sample.length;
}
