import { decodeText } from "../../files.js";
import { readDelimited } from "../../text/delimited.js";
import { isNumber } from "../../text/numbers.js";
import { isWhitespace } from "../../text/split.js";
import type { Raster } from "../raster.js";
import { checkFileSize } from "../refusals.js";
import { gridOf } from "./grid.js";
import { numberingOf, refuseCoordinates } from "./numbering.js";

// A matrix as delimited text. Its labels are left out where they are certain to be labels.

const maxTextBytes = 100_000_000;
const sampleBytes = 1_000_000;
/** Whole lines, or their ends after " # ". A spreadsheet's errors, such as #DIV/0!, are cells. */
const comments = /^[ \t]*"?(#(?!N\/A|NV\b|[A-Z/0]{3,12}[!?]|#+"?[,;\t])|%|\/\/).*| # .*/gm;

/** A sentence may end in a number too, so between spaces only the first cell counts. */
function beginsLikeMatrix(beginning: string): boolean {
  if (beginning.includes("\0")) return false;
  const { forEachRow, delimiter } = readDelimited(beginning, comments);
  let hasNumbers = false;
  forEachRow(({ cells, startsWithQuote }) => {
    const mayBeSentence = isWhitespace(delimiter) && !startsWithQuote;
    hasNumbers = /^[-+−]?[.,]?\d/.test(cells[0] ?? "") || (!mayBeSentence && cells.some(isNumber));
    return hasNumbers;
  });
  return hasNumbers;
}

/** Undefined if the file is no table of numbers. */
export function matrixRaster(bytes: Uint8Array): Raster | undefined {
  if (!beginsLikeMatrix(decodeText(bytes.subarray(0, sampleBytes)))) return undefined;
  checkFileSize(bytes.length, maxTextBytes);
  const text = decodeText(bytes);
  const grid = gridOf(readDelimited(text, comments), Math.ceil(text.length / 2));
  const { top, left } = numberingOf(grid);
  if (!top && !left) refuseCoordinates(grid);
  const remarks = [
    ...(grid.hasHeading || top ? ["The table's heading was left out."] : []),
    ...(grid.hasRowNames || left ? ["The first column labels the rows, and was left out."] : []),
  ];
  const readRow = (row: number, out: Float64Array): void => {
    const start = (top + row) * grid.width;
    out.set(grid.values.subarray(start + left, start + grid.width));
  };
  const [width, height] = [grid.width - left, grid.height - top];
  return { width, height, channels: 1, white: 1, remarks, readRow };
}
