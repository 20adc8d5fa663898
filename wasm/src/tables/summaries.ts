import { cellAt, type Place, type Row } from "../text/rows.js";
import { isNumeric, isWord } from "./cells.js";
import { chanceOfAgreement, exceedsOthers, liesNearMeans } from "./coincidence.js";
import { chances, type Finding, kept, labelOf, leftOut, without } from "./findings.js";
import { footOf } from "./foot.js";
import type { SheetRow } from "./sheet.js";
import { subtotalsIn } from "./subtotals.js";
import { meanLabel, namesStatistic, possibleLabel, totalLabel } from "./summary_labels.js";

// Finds rows of totals or means, which would be gross outliers or spurious observations.

/** With more such labels than this, they are the names of the observations. */
const mostLabels = 20;

/** The first word of each row, where it suggests a summary. A label that recurs is a category. */
function labelsIn(data: Row[]): Place[] {
  const labels = data
    .map((row) => ({ row, column: row.cells.slice(0, 3).findIndex(isWord) }))
    .filter(({ row, column }) => possibleLabel.test(cellAt(row, column)));
  const counts = new Map<string, number>();
  for (const { row, column } of labels)
    counts.set(row.cells[column], (counts.get(row.cells[column]) ?? 0) + 1);
  const unique = labels.filter(
    ({ row, column }) => counts.get(row.cells[column]) === 1 && row.cells.some(isNumeric),
  );
  return unique.length > mostLabels ? unique.filter(({ row }) => row === data.at(-1)) : unique;
}

/** Rows such as "SD" or "Max" that end the table together with a row of totals or means. */
function closingStatistics(data: Row[], labelled: Set<Row>): Finding[] {
  let start = data.length;
  while (start > 0 && (labelled.has(data[start - 1]) || namesStatistic(data[start - 1]))) start--;
  const closing = data.slice(start);
  if (start === 0 || !closing.some((row) => labelled.has(row))) return [];
  return closing
    .filter((row) => !labelled.has(row))
    .map((row) => leftOut(labelOf(row), "which names a statistic"));
}

/** `plain` holds the rows without such a label, and `section` those since the last label. */
function judgeLabel(label: Place, plain: Row[], section: Row[]): Finding | undefined {
  const { row, column } = label;
  const isAbove = row.number < plain[0].number;
  const isBelow = row.number > plain[plain.length - 1].number;
  const leadsRow = row.cells.findIndex(Boolean) === column;
  const [isTotal, isMean] = [totalLabel, meanLabel].map(
    (pattern) => leadsRow && pattern.test(row.cells[column]),
  );
  const agreesWith = (others: Row[]): boolean =>
    chanceOfAgreement(row, others) <= (isBelow ? chances.labelledLast : chances.labelled);
  if (agreesWith(section) || ((isAbove || isBelow || isTotal || isMean) && agreesWith(plain)))
    return leftOut(label, "and its numbers are the sums or means of other rows");
  // A total may cover rows that are not listed, and a mean may be weighted. But Total is a company too.
  if (isTotal && (isAbove || isBelow) && exceedsOthers(row, plain))
    return leftOut(label, "which names a total");
  if (isMean && isBelow && liesNearMeans(row, plain))
    return leftOut(label, "which names an average");
  const mayBeSummary = isTotal || isMean || (isBelow && leadsRow);
  return mayBeSummary ? kept(label, "which may name a total or a mean") : undefined;
}

function labelledSummaries(data: Row[]): Finding[] {
  const labels = labelsIn(data);
  const labelled = new Set(labels.map(({ row }) => row));
  const statistics = closingStatistics(data, labelled);
  const excluded = new Set([...labelled, ...statistics.flatMap(({ rows }) => rows)]);
  const plain = data.filter((row) => !excluded.has(row));
  if (plain.length === 0) return [];

  const findings = labels.flatMap((label, i) => {
    const previous = labels[i - 1]?.row.number ?? 0;
    const section = plain.filter(({ number }) => number > previous && number < label.row.number);
    return judgeLabel(label, plain, section) ?? [];
  });
  return findings.some(({ isLeftOut }) => isLeftOut) ? [...findings, ...statistics] : findings;
}

export function withoutSummaries(data: SheetRow[]): { rows: SheetRow[]; notes: string[] } {
  const subtotals = subtotalsIn(data);
  const rest = without(data, subtotals);
  const labelled = labelledSummaries(rest);
  const findings = [...subtotals, ...labelled, ...footOf(rest, labelled)];
  const rows = without(data, findings);
  // A row that one rule has only doubted may have been left out by another.
  const holds = (finding: Finding): boolean =>
    finding.isLeftOut || without(finding.rows, findings).length > 0;
  return { rows, notes: findings.filter(holds).map(({ note }) => note) };
}
