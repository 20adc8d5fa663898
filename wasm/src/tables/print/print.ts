import { cellAt, quoted, type Row, rowOf } from "../../text/rows.js";
import { wideSpaces } from "../../text/split.js";
import { isNumeric } from "../cells.js";
import { filledRows, type Sheet } from "../sheet.js";
import { notesOnAbridged, refuseAbridged } from "./abridgement.js";
import { endOfRowNames, rowsOf } from "./alignment.js";
import { type Block, hasRowNumber, type Line, printOf, wordsOf } from "./blocks.js";

// Reads the prints that no delimiter can split: those that wrap, and those with spaces in cells.

const advice = "Save the table with write.csv in R, or with to_csv in pandas.";

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  text.split(/\r\n?|\n/).forEach((line, i) => {
    if (line.trim() !== "") lines.push({ number: i + 1, text: line.trimEnd() });
  });
  return lines;
}

/** R goes on in the very next line, and pandas after a backslash. Neither repeats its names. */
function refuseSecondTable(blocks: Block[]): void {
  blocks.slice(1).forEach(({ names }, i) => {
    const { body, isContinued, names: before } = blocks[i];
    const follows = isContinued || names.number === body[body.length - 1].number + 1;
    if (follows && wordsOf(names).join() !== wordsOf(before).join()) return;
    throw new Error(
      `Row ${names.number} holds names, so a second table seems to begin there. Keep one table in the file, with one row of names.`,
    );
  });
}

function joined([first, ...others]: Row[][]): Row[] {
  for (const rows of others) {
    const wraps = `The print wraps at row ${rows[0].number}, but its blocks cannot be joined`;
    if (rows.length !== first.length) {
      throw new Error(
        `${wraps}: the first ends after ${first.length - 1} rows, and this one after ${rows.length - 1}. ${advice}`,
      );
    }
    const i = rows.findIndex((row, i) => cellAt(row, 0) !== cellAt(first[i], 0));
    if (i < 0) continue;
    const [here, there] = [rows[i], first[i]].map(
      (row) => `row ${row.number} is called ${quoted(cellAt(row, 0))}`,
    );
    throw new Error(`${wraps}: ${here}, and ${there}. ${advice}`);
  }
  const padded = ({ cells, width }: Row): string[] =>
    Array.from({ length: width }, (_, column) => cells[column] ?? "");
  return first.map((row, i) =>
    rowOf(row.number, [...padded(row), ...others.flatMap((rows) => padded(rows[i]).slice(1))]),
  );
}

/** Without its alignment, a block can be split at spaces only if each word is a cell. */
function refuseUnaligned({ types, body }: Block): void {
  const hasOtherWidth = (line: Line): boolean =>
    types !== undefined && hasRowNumber(line) && wordsOf(line).length !== wordsOf(types).length + 1;
  const line = body.find(hasOtherWidth);
  if (line) {
    throw new Error(
      `The print's columns are not aligned, so the cells of row ${line.number} cannot be told apart. ${advice}`,
    );
  }
}

/** Undefined if the text is no such print. `isSpaced` says that whitespace is its best delimiter. */
export function readPrint(text: string, isSpaced: boolean): Sheet | undefined {
  // Most files show no sign of a print, and are spared the work.
  if (!/^ {2}|\s(\.{3}|…)\s/m.test(text)) return undefined;
  const lines = linesOf(text);
  refuseAbridged(lines);
  const print = text.includes("\t") ? undefined : printOf(lines);
  if (!print) return undefined;
  const { blocks, margins } = print;
  const [first, second] = blocks;
  const last = blocks[blocks.length - 1];
  if (last.isContinued) {
    throw new Error(
      `The print wraps after the block that begins in row ${last.names.number}, but the next block is missing. ${advice}`,
    );
  }
  const start = blocks.reduce((least, block) => Math.min(least, endOfRowNames(block)), Infinity);
  const parts = blocks.map((block) => rowsOf(block, start));
  if (!parts.every((rows) => rows !== undefined)) {
    if (!second) refuseUnaligned(first);
    else if (first.isContinued || (isSpaced && !wordsOf(second.names).some(isNumeric))) {
      refuseSecondTable(blocks);
      throw new Error(
        `The print wraps at row ${second.names.number}, but its columns are not aligned, so its blocks cannot be joined. ${advice}`,
      );
    }
    return undefined;
  }
  const holdsSpace = ({ cells }: Row): boolean => cells.some((cell) => cell.includes(" "));
  if (!second && !first.types && !(isSpaced && parts[0].some(holdsSpace))) return undefined;
  refuseSecondTable(blocks);

  const notes = [
    "The text was taken for a print from R or pandas. Its columns were found by their alignment, and column 1 holds the names of the rows.",
    ...notesOnAbridged(margins),
  ];
  if (second) {
    notes.push(
      `The print wraps at row ${second.names.number}. Its ${blocks.length} blocks name the same rows, and were joined side by side.`,
    );
  }
  const skipped = [...margins, ...blocks.flatMap(({ types }) => types ?? [])]
    .sort((a, b) => a.number - b.number)
    .map(({ number, text }) => rowOf(number, [text]));
  const rows = filledRows((visit) => joined(parts).forEach(visit));
  return { rows, delimiter: wideSpaces, notes, skipped };
}
