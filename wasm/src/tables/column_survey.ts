import { MarkSurvey } from "../text/mark_survey.js";
import { cellAt, describeCell, type Place } from "../text/rows.js";
import { type Amount, amountIn } from "./amounts.js";
import { isGap, isStandardGap } from "./cells.js";
import { areMonths, mayBeDatesOrCodes } from "./dates_and_codes.js";
import type { SheetRow } from "./sheet.js";

// Finds out what one column holds, from its own cells alone.

export interface NumberColumn {
  /** For each row, an exact number, the text of a bare number, or NaN for a gap. */
  entries: (number | string)[];
  marks: MarkSurvey;
  /** The currency or percent sign of its numbers, or "". */
  symbol: string;
  /** False if its points or commas may belong to dates or codes. */
  isMeasurement: boolean;
  notes: string[];
}

export interface TextColumn {
  /** Why it is text, although many of its cells look like numbers. */
  problem?: string;
}

/** The cells of a column, sorted by kind. */
interface Census {
  entries: (number | string)[];
  amounts: (Place & Amount)[];
  informalGaps: Place[];
  words: Place[];
  exactCount: number;
}

function censusOf(rows: SheetRow[], column: number): Census {
  const census: Census = { entries: [], amounts: [], informalGaps: [], words: [], exactCount: 0 };
  for (const row of rows) {
    const cell = cellAt(row, column);
    const exact = row.exact?.[column];
    const amount = exact === undefined ? amountIn(cell) : undefined;
    census.entries.push(exact ?? amount?.numeral ?? Number.NaN);
    if (exact !== undefined) census.exactCount++;
    else if (amount) census.amounts.push({ row, column, ...amount });
    else if (!isGap(cell)) census.words.push({ row, column });
    else if (!isStandardGap(cell)) census.informalGaps.push({ row, column });
  }
  return census;
}

function noteOnGaps(gaps: Place[]): string {
  const finding = `${describeCell(gaps[0])}, which was taken for a missing value.`;
  if (gaps.length === 1) return finding;
  const rows = gaps.slice(1, 6).map(({ row }) => row.number);
  const more = gaps.length > 6 ? ` and ${gaps.length - 6} more` : "";
  const subject = gaps.length > 2 ? "were the marks in rows" : "was the mark in row";
  return `${finding} So ${subject} ${rows.join(", ")}${more}.`;
}

function notesOn({ amounts, informalGaps }: Census): string[] {
  const first = amounts.at(0);
  const bracketed = amounts.find(({ isBracketed }) => isBracketed);
  const dash = amounts.find(({ isDash }) => isDash);
  const notes = informalGaps.length > 0 ? [noteOnGaps(informalGaps)] : [];
  if (first?.symbol)
    notes.push(`${describeCell(first)}. The sign "${first.symbol}" was dropped in that column.`);
  else if (first && "exact" in first.row)
    notes.push(`${describeCell(first)} as text, which was read as a number.`);
  if (bracketed)
    notes.push(`${describeCell(bracketed)}. Numbers in brackets were taken as negative.`);
  if (dash) notes.push(`${describeCell(dash)}, which was read as 0, as accountants write it.`);
  return notes;
}

/** Why the cells cannot be read as numbers. Undefined if they can. */
function asText({ amounts, informalGaps, words, exactCount }: Census): TextColumn | undefined {
  const numberCount = amounts.length + exactCount;
  if (words.length > numberCount || (numberCount === 0 && informalGaps.length > 0)) return {};
  if (words.length > 0) {
    return {
      problem: `${describeCell(words[0])} among numbers, so that column was kept as text. If it is a column of numbers, mend the cell or leave it empty.`,
    };
  }
  // Brackets around every number are not minus signs, but mark standard errors or references.
  const isAllBracketed = amounts.every(({ isBracketed, symbol }) => isBracketed && !symbol);
  if (amounts.length > 0 && isAllBracketed) return {};
  const symbol = exactCount > 0 ? "" : amounts[0]?.symbol;
  const odd = amounts.find((amount) => amount.symbol !== symbol);
  return (
    odd && {
      problem: `${describeCell(odd)}, but the numbers in that column differ in their currency or percent sign, so it was kept as text.`,
    }
  );
}

export function surveyColumn(
  rows: SheetRow[],
  column: number,
  name: string,
  delimiter?: string,
): NumberColumn | TextColumn {
  const census = censusOf(rows, column);
  const text = asText(census);
  if (text) return text;

  const { entries, amounts } = census;
  const symbol = amounts[0]?.symbol ?? "";
  const numerals = {
    name,
    cells: amounts.map(({ numeral }) => numeral),
    isLikelyPlace: column === 0 && delimiter !== ",",
  };
  if (!symbol && areMonths(numerals)) {
    return {
      problem: `${describeCell(amounts[0])}, which seems to be a month, so that column was kept as text.`,
    };
  }
  const marks = new MarkSurvey();
  for (const { numeral, row } of amounts) marks.read(numeral, row, column);
  if (marks.conflict) return { problem: marks.conflict };
  const isMeasurement = symbol !== "" || !mayBeDatesOrCodes(numerals);
  return { entries, marks, symbol, isMeasurement, notes: notesOn(census) };
}
