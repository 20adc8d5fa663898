import { isMargin, type Line } from "./blocks.js";

// R and pandas shorten the print of a large table. What remains must not pass for the whole.

const advice = "Save the whole table with to_csv in pandas, or with write.csv in R.";

const rowOfDots = /^\s*(\.{2,3}|…)(\s+(\.{2,3}|…))+( +\\)?$/;
const footer = /^(#.* more (rows?|variables?)\b| ?\[ reached )/;

/** Refuses a print from whose middle rows or columns are missing. */
export function refuseAbridged(lines: Line[]): void {
  const isGapInDataTable = ({ text }: Line, i: number): boolean =>
    text.trim() === "---" && /^ *\d+: /.test(lines[i + 1]?.text ?? "");
  const gap = lines.find((line, i) => rowOfDots.test(line.text) || isGapInDataTable(line, i));
  if (gap) {
    throw new Error(
      `This print is abridged: row ${gap.number} stands for rows that were left out. ${advice}`,
    );
  }
  const holdsDots = ({ text }: Line): boolean => /( {2}|\t)\.{3}\s/.test(text);
  const [names, ...rows] = lines.filter((line) => !isMargin(line) && /\S\s+\S/.test(line.text));
  if (rows.length > 0 && holdsDots(names) && rows.every(holdsDots)) {
    throw new Error(
      `This print is abridged: the dots in row ${names.number} stand for columns that were left out. ${advice}`,
    );
  }
}

/** A print that only stops early is a sound table, like the result of `head`. */
export function notesOnAbridged(margins: Line[]): string[] {
  const line = margins.find(({ text }) => footer.test(text));
  if (!line) return [];
  return [`Row ${line.number} says that the print is abridged, so only a part was read. ${advice}`];
}
