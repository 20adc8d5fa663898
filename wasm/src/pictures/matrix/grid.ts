import type { DelimitedText } from "../../text/delimited.js";
import { describeConflict, MarkSurvey } from "../../text/mark_survey.js";
import { countsUp, isUngrouped, marks } from "../../text/numbers.js";
import { cellAt, describeCell, type Row } from "../../text/rows.js";
import { checkSize } from "../refusals.js";

// Reads rows of cells into a full grid of numbers, without the names above and beside them.

export interface Grid {
  width: number;
  height: number;
  values: Float32Array;
  /** The first row of numbers. */
  first: Row;
  hasHeading: boolean;
  hasRowNames: boolean;
}

const mostHeadings = 100;
const specialValue = /^(nan?|n\/a|inf(inity)?|null|none|true|false)$/i;

/** `sentence` begins with the row at fault. */
export function notAPicture(sentence: string): Error {
  return new Error(`This table cannot be read as a picture: ${sentence.replace(/^Row/, "row")}`);
}

function isName(cell: string): boolean {
  return /^\p{L}/u.test(cell) && !specialValue.test(cell);
}

/** pandas and R leave the corner above the names of the rows empty. */
function hasCorner({ cells: [corner, ...labels] }: Row): boolean {
  if (corner !== "" || labels.length === 0) return false;
  return labels.every(isName) || (Number(labels[0]) <= 1 && countsUp(labels));
}

function readPixel(row: Row, column: number, survey: MarkSurvey, delimiter: string): number {
  const cell = cellAt(row, column);
  const value = survey.read(cell, row, column);
  if (Number.isNaN(value) || !isUngrouped(cell))
    throw notAPicture(`${describeCell({ row, column })}${cell && ", which is not a number"}.`);
  if (delimiter === "," && column > 0 && cell[0] === "0" && /^0\d[^.]*$/.test(cell)) {
    throw notAPicture(
      `${describeCell({ row, column })}, so the comma before it may be part of a number. Use decimal points, or semicolons between cells.`,
    );
  }
  return value;
}

/** Every point or comma was read as a decimal mark. This refuses a file where that may be wrong. */
function checkDecimalMarks(survey: MarkSurvey, delimiter: string): void {
  const [point, comma] = marks.map((mark) => survey.proofs[mark] ?? survey.doubts[mark]);
  if (point && comma) throw notAPicture(describeConflict(point, comma));
  // Points group thousands only in countries that put semicolons between cells.
  const mayGroup = comma !== undefined || (delimiter === ";" && survey.hasUnmarked);
  const isDoubtful = mayGroup && !survey.provenMark;
  if (isDoubtful && survey.ambiguity) throw notAPicture(survey.ambiguity);
}

/** One column of numbers such as 0,25 looks like two columns, of which the first is all 0. */
function checkNotSplit({ width, height, values, first }: Grid): void {
  const fitsSplit = (value: number, i: number): boolean =>
    i % 2 === 0 ? value === 0 : Number.isInteger(value);
  if (width === 2 && height > 2 && values.every(fitsSplit)) {
    throw notAPicture(
      `Row ${first.number}, column 1 and all below it are 0, so the commas may be decimal. Use decimal points.`,
    );
  }
}

/** `capacity` is an upper bound on the number of cells. */
export function gridOf({ forEachRow, delimiter }: DelimitedText, capacity: number): Grid {
  const survey = new MarkSurvey();
  const values = new Float32Array(capacity);
  let [width, height, headings, firstColumn] = [0, 0, 0, 0];
  let first: Row | undefined;
  let emptyRow: Row | undefined;
  forEachRow((row) => {
    const { cells } = row;
    if (cells.length === 0) {
      if (first) emptyRow ??= row;
      return;
    }
    if (!first && headings < mostHeadings && (hasCorner(row) || cells.every(isName))) {
      headings++;
      if (hasCorner(row)) [firstColumn, width] = [1, cells.length - 1];
      return;
    }
    if (emptyRow) throw notAPicture(`${describeCell({ row: emptyRow, column: 0 })}.`);
    first ??= row;
    width ||= cells.length;
    checkSize(width, height + 1);
    for (let i = 0; i < width; i++)
      values[height * width + i] = readPixel(row, firstColumn + i, survey, delimiter);
    if (cells.length > firstColumn + width) {
      throw notAPicture(
        `Row ${row.number}, column ${firstColumn + width + 1} lies beyond the end of row ${first.number}.`,
      );
    }
    height++;
  });
  if (!first) throw new Error("This table has no rows of numbers.");
  checkDecimalMarks(survey, delimiter);
  const grid = {
    width,
    height,
    values: values.subarray(0, width * height),
    first,
    hasHeading: headings > 0,
    hasRowNames: firstColumn > 0,
  };
  if (delimiter === ",") checkNotSplit(grid);
  return grid;
}
