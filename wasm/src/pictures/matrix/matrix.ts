import { decodeText } from "../../files.js";
import type { Raster } from "../raster.js";
import { checkFileSize, checkSize } from "../refusals.js";
import { badCell, NumberReader } from "./numbers.js";
import { type Row, rowsOf, separatorOf } from "./rows.js";

// A matrix as delimited text. Its labels are left out where they are certain to be labels.

const maxTextBytes = 100_000_000;
const mostHeadings = 100;
const missing = /^(nan?|n\/a|inf(inity)?|null|none|true|false)$/i;

interface Table {
  width: number;
  height: number;
  values: Float32Array;
  /** The first row of numbers. */
  first: Row;
  /** Rows of names came before it, or each row began with a name. */
  headed: boolean;
  named: boolean;
}

function isName(cell: string): boolean {
  return /^\p{L}/u.test(cell) && !missing.test(cell);
}

/** Upwards by 1, as programs number rows and columns. */
function counts(length: number, at: (i: number) => number): boolean {
  for (let i = 0; i < length; i++) if (at(i) !== at(0) + i) return false;
  return true;
}

/** As pandas and R write it: an empty corner above the names of the rows. */
function hasCorner({ cells: [corner, ...labels] }: Row): boolean {
  if (corner !== "" || labels.length === 0) return false;
  const at = (i: number): number => (/^\d+$/.test(labels[i]) ? Number(labels[i]) : Number.NaN);
  return labels.every(isName) || (at(0) <= 1 && counts(labels.length, at));
}

function tableOf(text: string, separator: string): Table {
  const numbers = new NumberReader(separator);
  const values = new Float32Array(Math.ceil(text.length / 2));
  let [width, height, headings, skipped] = [0, 0, 0, 0];
  let first: Row | undefined;
  let gap: Row | undefined;
  for (const row of rowsOf(text, separator)) {
    const { line, cells } = row;
    if (cells.length === 0) {
      if (first) gap ??= row;
      continue;
    }
    if (!first && headings < mostHeadings && (hasCorner(row) || cells.every(isName))) {
      headings++;
      if (hasCorner(row)) [skipped, width] = [1, cells.length - 1];
      continue;
    }
    if (gap) throw badCell(gap.line, 1, "is empty.");
    first ??= row;
    width ||= cells.length;
    checkSize(width, height + 1);
    for (let i = 0; i < width; i++)
      values[height * width + i] = numbers.read(cells[skipped + i] ?? "", line, skipped + i + 1);
    if (cells.length > skipped + width)
      throw badCell(line, skipped + width + 1, `lies beyond the end of row ${first.line}.`);
    height++;
  }
  if (!first) throw new Error("This table has no rows of numbers.");
  numbers.checkUnambiguous();
  const isSplit = (value: number, i: number): boolean => (i % 2 ? Number.isInteger(value) : !value);
  if (
    separator === "," &&
    width === 2 &&
    height > 2 &&
    values.subarray(0, 2 * height).every(isSplit)
  )
    throw badCell(
      first.line,
      1,
      "and all below it are 0, so the commas may be decimal. Use decimal points.",
    );
  return { width, height, values, first, headed: headings > 0, named: skipped > 0 };
}

/** A first row or column that rises all the way, when the next does not, may hold coordinates. */
function refuseCoordinates({ width, height, values, first, named }: Table): void {
  const rises = (start: number, along: number, length: number): boolean => {
    for (let i = 1; i < length; i++)
      if (values[start + i * along] <= values[start + (i - 1) * along]) return false;
    return length >= 8;
  };
  const top = height > 1 && rises(0, 1, width) && !rises(width, 1, width);
  const left = width > 1 && !named && rises(0, width, height) && !rises(1, width, height);
  if (top || left) throw mayBeLabels(first, top);
}

function mayBeLabels(first: Row, isRow: boolean): Error {
  return badCell(
    first.line,
    1,
    `begins a ${isRow ? "row" : "column"} that counts up, and may be labels or pixels. ` +
      "Save it without labels (in pandas, header=False and index=False), or as .npy.",
  );
}

/** How many rows and columns at the start only number the others: 0 or 1. */
function numberingOf(table: Table): { top: number; left: number } {
  const { width, height, values, first } = table;
  const isWhole = values.subarray(0, width * height).every(Number.isInteger);
  const [start] = values;
  // A few pixels may count up by chance, but hardly from 0, or from 1 below a heading.
  const least = start === 0 || (start === 1 && table.headed) ? 3 : start === 1 || !isWhole ? 4 : 8;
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
  if (table.named || top === left || !isPlain) return { top: 0, left: 0 };
  if (!isWhole) return { top: Number(top), left: Number(left) };
  throw mayBeLabels(first, top);
}

/** Undefined if the file is no table of numbers. */
export function matrixRaster(bytes: Uint8Array): Raster | undefined {
  const separator = separatorOf(decodeText(bytes.subarray(0, 1_000_000)));
  if (!separator) return undefined;
  checkFileSize(bytes.length, maxTextBytes);
  const table = tableOf(decodeText(bytes), separator);
  const { top, left } = numberingOf(table);
  if (!top && !left) refuseCoordinates(table);
  const remarks = [
    ...(table.headed || top ? ["The table's heading was left out."] : []),
    ...(table.named || left ? ["The first column labels the rows, and was left out."] : []),
  ];
  const readRow = (row: number, out: Float64Array): void => {
    const start = (top + row) * table.width;
    out.set(table.values.subarray(start + left, start + table.width));
  };
  const [width, height] = [table.width - left, table.height - top];
  return { width, height, channels: 1, white: 1, remarks, readRow };
}
