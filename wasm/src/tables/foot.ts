import { cellAt, type Row } from "../text/rows.js";
import { isNumeric, isWord } from "./cells.js";
import { chanceOfAgreement, holdsStatistic } from "./coincidence.js";
import { chances, type Finding, kept, labelOf, leftOut, without } from "./findings.js";
import { namesStatistic } from "./summary_labels.js";

// Finds the statistics at the foot of a table by their numbers, whatever their labels.

/** How many rows the foot may have. Each costs a pass over the table, so a large one gets fewer. */
function reachIn(data: Row[]): number {
  return data.length * data[0].cells.length > 100_000 ? 3 : 10;
}

/** Whether the row follows a blank row, or lacks a label that all rows above it have. */
function standsOut(row: Row, above: Row[]): boolean {
  const [first, last] = [above[0], above[above.length - 1]];
  const followsFirstBlank =
    last.number - first.number < above.length && row.number > last.number + 1;
  const isLabelColumn = (column: number): boolean =>
    above.every((other) => (column === 0 ? other.cells[0] : isWord(cellAt(other, column))));
  const lacksLabel =
    !row.cells.some(isWord) &&
    first.cells.some((_, column) => !row.cells[column] && isLabelColumn(column));
  return lacksLabel || (followsFirstBlank && above.length > 2);
}

/** Judges whether the row holds the sums or means of all rows above. `next` is the row below. */
function judgeNumbers(row: Row, above: Row[], next?: Row): Finding | undefined {
  let chance = chanceOfAgreement(row, above);
  if (chance === Infinity) return undefined;
  const isMarked = standsOut(row, above);
  if (!isMarked && above.length < 3) return undefined;
  // A row of means is followed by other statistics, and hardly ever by more data.
  if (next) chance *= holdsStatistic(next, above) ? 0.1 : 100;
  const { leaveOut, mention } = isMarked ? chances.standingOut : chances.likeData;
  const place = { row, column: row.cells.findIndex(isNumeric) };
  const reason = "and the numbers in that row are the sums or means of the rows above";
  if (chance <= leaveOut) return leftOut(place, reason);
  return chance <= mention ? kept(place, reason) : undefined;
}

/** The rows after a row of sums or means are suspect too. `body` holds the data above it. */
function judgeFollowers(rows: Row[], body: Row[], summary: Finding): Finding[] {
  const isStatistic = (row: Row): boolean =>
    summary.isLeftOut && (namesStatistic(row) || holdsStatistic(row, body));
  const count = rows.findIndex((row) => !isStatistic(row));
  const statistics = count < 0 ? rows : rows.slice(0, count);
  const [other, ...alike] = rows.slice(statistics.length);
  return [
    ...statistics.map((row) => leftOut(labelOf(row), "and begins a row of statistics")),
    ...(other ? [kept(labelOf(other), "and follows a row of sums or means", alike)] : []),
  ];
}

/** `labelled` holds what the labels have shown already. Those rows are not judged again. */
export function footOf(data: Row[], labelled: Finding[]): Finding[] {
  const known = new Map(labelled.flatMap((finding) => finding.rows.map((row) => [row, finding])));
  for (let i = Math.max(data.length - reachIn(data), 2); i < data.length; i++) {
    const body = without(data.slice(0, i), labelled);
    const followers = data.slice(i + 1).filter((row) => !known.has(row));
    if (body.length < 2) continue;
    const label = known.get(data[i]);
    const found = label ? undefined : judgeNumbers(data[i], body, data[i + 1]);
    if (found) return [found, ...judgeFollowers(followers, body, found)];
    // A subtotal is followed by more data, and then by another total.
    const isLastTotal = !data.slice(i + 1).some((row) => known.get(row)?.isLeftOut);
    if (label?.isLeftOut && (isLastTotal || holdsStatistic(data[i + 1], body)))
      return judgeFollowers(followers, body, label);
  }
  return [];
}
