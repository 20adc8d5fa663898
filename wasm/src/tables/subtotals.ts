import { cellAt, type Row } from "../text/rows.js";
import { isNumeric, isWord } from "./cells.js";
import { chanceOfAgreement } from "./coincidence.js";
import { chances, type Finding, kept, labelOf, leftOut } from "./findings.js";
import { possibleLabel } from "./summary_labels.js";

// Finds subtotals in any language. They share a word, and each sums or averages its section.

/** The last subtotal stands among this many rows at the end. */
const reach = 5;
const mostWords = 10;

/** A row that may be a subtotal, and the rows between it and the previous one. */
interface Section {
  closing: Row;
  rows: Row[];
}

/** The words of a row's label. A row without a label has the word "". */
function wordsOf({ cells }: Row): string[] {
  const label = cells
    .slice(0, 3)
    .filter((cell) => /\p{L}/u.test(cell) && isWord(cell))
    .join(" ");
  return (
    label
      .toLowerCase()
      .match(/\p{L}+/gu)
      ?.slice(0, mostWords) ?? [""]
  );
}

function sectionsOf(data: Row[], isMarked: (row: Row) => boolean): Section[] {
  const sections: Section[] = [];
  let start = 0;
  for (const [i, closing] of data.entries()) {
    if (!isMarked(closing)) continue;
    sections.push({ closing, rows: data.slice(start, i) });
    start = i + 1;
  }
  // A grand total has no section of its own. A category often follows itself.
  const filled = sections.filter(({ rows }) => rows.length > 0);
  return filled.length > sections.length / 2 ? filled : [];
}

/** `varies` tells the columns that count. A dose that is the same in every group shows nothing. */
function chanceOf({ closing, rows }: Section, varies: boolean[]): number {
  const cells = closing.cells.map((cell, column) => (varies[column] === false ? "" : cell));
  if (rows.length > 1) return chanceOfAgreement({ ...closing, cells }, rows);
  const repeats = (cell: string, column: number): boolean =>
    !isNumeric(cell) || cell === cellAt(rows[0], column);
  return cells.some(isNumeric) && cells.every(repeats) ? 1 : Infinity;
}

function judgeSections(sections: Section[], word: string): Finding[] {
  if (sections.length < 2) return [];
  const varies = sections[0].closing.cells.map((cell, column) =>
    sections.some(({ closing }) => cellAt(closing, column) !== cell),
  );
  const [agreeing, missing]: Row[][] = [[], []];
  let chance = 1;
  for (const section of sections) {
    const own = chanceOf(section, varies);
    (own === Infinity ? missing : agreeing).push(section.closing);
    chance *= own === Infinity ? 10 : own;
    if (missing.length > agreeing.length + 1) return [];
  }
  const { leaveOut, mention } = possibleLabel.test(word) ? chances.standingOut : chances.recurring;
  if (agreeing.length < Math.max(2, 2 * missing.length) || !(chance <= mention)) return [];

  const judge = (verdict: typeof kept, rows: Row[], reason: string): Finding[] => {
    const [first, ...alike] = rows.sort((a, b) => a.number - b.number);
    return first ? [verdict(labelOf(first), reason, alike)] : [];
  };
  return [
    ...judge(
      chance <= leaveOut ? leftOut : kept,
      agreeing,
      "and the numbers in that row are the sums or means of its section",
    ),
    ...judge(kept, missing, "which may name a subtotal"),
  ];
}

/** Subtotals may close their sections or open them, and may have subtotals of their own. */
export function subtotalsIn(data: Row[]): Finding[] {
  const words = new Map(data.map((row) => [row, wordsOf(row)]));
  for (const rows of [data, [...data].reverse()]) {
    for (const word of new Set(rows.slice(-reach).flatMap(wordsOf))) {
      const sections = sectionsOf(rows, (row) => words.get(row)?.includes(word) === true);
      const findings = judgeSections(sections, word);
      if (findings.length === 0) continue;
      if (!findings[0].isLeftOut) return findings;
      const judged = new Set(findings.flatMap((finding) => finding.rows));
      return [...findings, ...subtotalsIn(data.filter((row) => !judged.has(row)))];
    }
  }
  return [];
}
