import type { Row } from "../../text/rows.js";
import { type Grid, notAPicture } from "./grid.js";

// Tells a first row or column that numbers the others from one that holds pixels.

/** Upwards by 1, as programs number rows and columns. */
function counts(length: number, at: (i: number) => number): boolean {
  for (let i = 0; i < length; i++) if (at(i) !== at(0) + i) return false;
  return true;
}

/** A first row or column that rises all the way, when the next does not, may hold coordinates. */
export function refuseCoordinates({ width, height, values, first, hasRowNames }: Grid): void {
  const rises = (start: number, along: number, length: number): boolean => {
    for (let i = 1; i < length; i++)
      if (values[start + i * along] <= values[start + (i - 1) * along]) return false;
    return length >= 8;
  };
  const top = height > 1 && rises(0, 1, width) && !rises(width, 1, width);
  const left = width > 1 && !hasRowNames && rises(0, width, height) && !rises(1, width, height);
  if (top || left) throw mayBeLabels(first, top);
}

function mayBeLabels(first: Row, isRow: boolean): Error {
  return notAPicture(
    `Row ${first.number}, column 1 begins a ${isRow ? "row" : "column"} that counts up, and may be labels or pixels. ` +
      "Save it without labels (in pandas, header=False and index=False), or as .npy.",
  );
}

/** How many rows and columns at the start only number the others: 0 or 1. */
export function numberingOf(grid: Grid): { top: number; left: number } {
  const { width, height, values, first } = grid;
  const isWhole = values.every(Number.isInteger);
  const [start] = values;
  // A few pixels may count up by chance, but hardly from 0, or from 1 below a heading.
  const least =
    start === 0 || (start === 1 && grid.hasHeading) ? 3 : start === 1 || !isWhole ? 4 : 8;
  const isNumbering = (length: number, along: number, lines: number, next: number): boolean => {
    const [own, second] = [0, next].map((at) => counts(length, (i) => values[at + i * along]));
    const isRamp =
      second && (lines < 3 || values[2 * next] - values[next] === values[next] - start);
    return length >= least && lines > 1 && own && !isRamp;
  };
  const top = isNumbering(width, 1, height, width);
  const left = isNumbering(height, width, width, 1);
  // Labels have no decimals, and labels on both sides share no number in the corner.
  const isPlain = first.cells.slice(0, top ? width : 1).every((cell) => /^\d+$/.test(cell));
  if (grid.hasRowNames || top === left || !isPlain) return { top: 0, left: 0 };
  if (!isWhole) return { top: Number(top), left: Number(left) };
  throw mayBeLabels(first, top);
}
