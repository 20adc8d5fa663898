import { isNumber } from "./numbers.js";
import type { Row } from "./rows.js";
import { spaces, wideSpaces } from "./split.js";
import {
  hasJoinedNumbers,
  hasMatchingNames,
  holdsMark,
  holdsNumber,
  joinsNumbers,
  sampleOf,
  scoreOf,
  type Trial,
  tryDelimiter,
} from "./trial.js";

// Chooses the delimiter: the best punctuation mark, unless whitespace fits better.

/** Commas come last, since numbers hold them too. */
function bestPunctuation(sample: string): Trial {
  const trials = ["\t", ";", "|", ","].map((delimiter) => tryDelimiter(sample, delimiter));
  const commas = trials[trials.length - 1];
  const best = Math.max(...trials.map(scoreOf));
  const chosen = trials.find((trial) => best > 0 && scoreOf(trial) >= 0.8 * best) ?? commas;
  // A column of text may hold a mark in every row, as in "red|blue". The names do not.
  const isMarkInText =
    hasMatchingNames(commas) &&
    !hasMatchingNames(chosen) &&
    commas.regular.length > chosen.regular.length &&
    chosen.regular.every((row) => holdsMark(row, ","));
  return isMarkInText ? commas : chosen;
}

function bestWhitespace(sample: string): Trial {
  const [narrow, wide] = [spaces, wideSpaces].map((delimiter) => tryDelimiter(sample, delimiter));
  const joinsCells = (row: Row): boolean =>
    joinsNumbers(row) || row.cells.some((cell) => cell.includes('"'));
  return wide.regular.length > narrow.regular.length && !wide.regular.some(joinsCells)
    ? wide
    : narrow;
}

/** Whether whitespace gives columns of numbers, and does not just cut phrases into words. */
function givesColumns({ rows, regular }: Trial): boolean {
  const data = regular.filter(holdsNumber);
  const withDigits = rows.filter(({ cells }) => cells.some((cell) => /^[-+−]?\.?\d/.test(cell)));
  const cutsAtPunctuation = data.every(({ cells }) => cells.some((cell) => /[,;|]$/.test(cell)));
  return data.length >= withDigits.length / 2 && !cutsAtPunctuation;
}

/** Whether the rows are phrases such as "Room 12", below the name of a single column. */
function isOneColumn({ rows, regular }: Trial, sample: string): boolean {
  const data = rows.filter((row) => holdsNumber(row) && row.number >= regular[0]?.number);
  const hasOneNumber = ({ cells }: Row): boolean => cells.filter(isNumber).length === 1;
  if (data.length === 0 || rows[0].startsWithQuote || holdsNumber(rows[0])) return false;
  const lacksNames = regular.every(holdsNumber);
  if (rows[0].width === 1 && lacksNames) return regular.every(hasOneNumber);
  if (/\t| {2}/.test(sample) || !data.every(hasOneNumber)) return false;
  const firstWords = new Set(data.map(({ cells }) => cells[0]));
  const hasRowNames = regular[0].width === rows[0].width + 1 && firstWords.size === data.length;
  if (lacksNames) return !hasRowNames;
  // The last row may be a footnote.
  const isRagged = data.slice(0, -1).some(({ width }) => width > regular[0].width);
  return isRagged || (data.length > 1 && firstWords.size === 1 && firstWords.has(rows[0].cells[0]));
}

/** Tabs may only align columns, with more of them after a short cell, or spaces in their place. */
function tabsOnlyAlign(tabs: Trial, whitespace: Trial): boolean {
  const isEven = ({ rows }: Trial): boolean =>
    new Set(rows.filter(holdsNumber).map(({ width }) => width)).size <= 1;
  const isRagged = isEven(whitespace) && !isEven(tabs);
  if (hasMatchingNames(tabs)) return isRagged && hasMatchingNames(whitespace);
  const joins = hasJoinedNumbers(tabs) && whitespace.regular.length >= tabs.regular.length;
  return isRagged || joins || scoreOf(tabs) <= scoreOf(whitespace) / 2;
}

/** A mark separates nothing if it stands only in numbers, only in a few rows, or not in the names. */
function markIsPartOfCells(punctuation: Trial, whitespace: Trial): boolean {
  const isMarked = (row: Row): boolean => holdsMark(row, punctuation.delimiter);
  const splitRows = new Set(punctuation.regular.map(({ number }) => number));
  if (!whitespace.rows.some((row) => splitRows.has(row.number) && isMarked(row))) return true;
  const isRare = splitRows.size <= whitespace.regular.length / 2;
  if (isRare && !whitespace.regular.every(isMarked)) return true;
  const [names] = whitespace.regular;
  return hasMatchingNames(whitespace) && !isMarked(names) && !hasMatchingNames(punctuation);
}

function whitespaceFitsBetter(whitespace: Trial, punctuation: Trial): boolean {
  // Only a title holds the mark.
  const isUnsplit = (row: Row): boolean => row.width === 1 || !/\d/.test(row.cells.join());
  if (hasJoinedNumbers(punctuation) && punctuation.rows.every(isUnsplit)) return true;
  if (!givesColumns(whitespace)) return false;
  const fits = punctuation.delimiter === "\t" ? tabsOnlyAlign : markIsPartOfCells;
  return fits(punctuation, whitespace);
}

/** A comma, if the text has only one column. */
export function delimiterOf(text: string): string {
  const sample = sampleOf(text);
  const [punctuation, whitespace] = [bestPunctuation(sample), bestWhitespace(sample)];
  const isSpaced =
    !isOneColumn(whitespace, sample) && whitespaceFitsBetter(whitespace, punctuation);
  return (isSpaced ? whitespace : punctuation).delimiter;
}
