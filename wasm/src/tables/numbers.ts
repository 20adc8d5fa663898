import { placeOf, type Row } from "./rows.js";

// Turns columns of text into numbers, with decimal points or decimal commas.

type Mark = "." | ",";
export const marks: Mark[] = [".", ","];

const forms = {
  ".": /^[-+]?(?:(?:\d+|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?(?:(?:\d+|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

export function isMissing(cell: string): boolean {
  // Sodium is not missing.
  return cell !== "Na" && /^(|na|n\/a|#n\/a|nan|null)$/i.test(cell);
}

/** NaN if it is no number with this decimal mark. */
export function valueIn(cell: string, mark: Mark): number {
  const text = cell
    .replace(/[\u00a0\u202f\u2009]/g, " ")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'");
  if (!forms[mark].test(text)) return Number.NaN;
  const value = Number(text.replace(mark === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", "."));
  return Number.isFinite(value) ? value : Number.NaN;
}

export function isNumber(cell: string): boolean {
  return marks.some((mark) => !Number.isNaN(valueIn(cell, mark)));
}

/** What a column's cells say about it. Each row is the first of its kind. */
interface Survey {
  values: Record<Mark, Float64Array>;
  isNumeric: boolean;
  word?: Row;
  /** A number that only this decimal mark explains. */
  only: Partial<Record<Mark, Row>>;
  /** A number that the two marks read differently, such as 1,234. */
  doubtful?: Row;
}

const symbol = /^[$€£¥]\s?|\s?[$€£¥%]$/;

/** Without a currency or percent sign, if they all have the same one. */
function bareCells(rows: Row[], column: number): string[] {
  const cells = rows.map((row) => row.cells[column] ?? "");
  const first = symbol.exec(cells.find((cell) => !isMissing(cell)) ?? "")?.[0];
  const isShared =
    first && cells.every((cell) => isMissing(cell) || symbol.exec(cell)?.[0] === first);
  return isShared ? cells.map((cell) => cell.replace(symbol, "")) : cells;
}

function surveyOf(rows: Row[], column: number): Survey {
  const cells = bareCells(rows, column);
  const values = { ".": new Float64Array(rows.length), ",": new Float64Array(rows.length) };
  const survey: Survey = { values, isNumeric: true, only: {} };
  let balance = 0;
  for (const [i, row] of rows.entries()) {
    const cell = cells[i];
    const [point, comma] = [valueIn(cell, "."), valueIn(cell, ",")];
    values["."][i] = point;
    values[","][i] = comma;
    const isWord = Number.isNaN(point) && Number.isNaN(comma);
    if (isWord && isMissing(cell)) continue;
    balance += isWord ? -1 : 1;
    if (isWord) survey.word ??= row;
    else if (Number.isNaN(point - comma)) survey.only[Number.isNaN(point) ? "," : "."] ??= row;
    else if (point !== comma) survey.doubtful ??= row;
  }
  survey.isNumeric = balance >= 0;
  return survey;
}

/** Its decimal mark, or why there is no telling. */
function markOf(
  { word, only, doubtful }: Survey,
  column: number,
  elsewhere: Mark[],
  delimiter: string,
): Mark | { problem: string } {
  if (word)
    return {
      problem: `${placeOf(word, column)}, but that column holds numbers. Mend the cell or leave it empty, or remove a row of units.`,
    };
  const [point, comma] = marks.map((mark) => only[mark]);
  if (point && comma) {
    const [first, second] = [point, comma].sort((a, b) => a.number - b.number);
    return {
      problem: `${placeOf(second, column)}, but row ${first.number} has the other decimal mark. Use one throughout.`,
    };
  }
  if (point || comma || !doubtful) return comma ? "," : ".";
  const hasComma = doubtful.cells[column].includes(",");
  // Semicolons go with decimal commas, and there a point elsewhere may belong to a date.
  const mayMislead = hasComma && delimiter === ";" && elsewhere[0] === ".";
  if (elsewhere.length === 1 && !mayMislead) return elsewhere[0];
  // Points group thousands only in countries that do not put commas between cells.
  if (!hasComma && delimiter === ",") return ".";
  return {
    problem: `${placeOf(doubtful, column)}, where "${hasComma ? "," : "."}" may mark decimals or thousands. Save the table with decimal points, commas between cells, and no thousands marks.`,
  };
}

/** A column whose numbers cannot be read stays text, and has a problem. */
export function columnsOf(
  rows: Row[],
  indices: number[],
  delimiter: string,
): { columns: (Float64Array | string[])[]; problems: (string | undefined)[] } {
  const surveys = indices.map((column) => surveyOf(rows, column));
  const used = marks.filter((mark) =>
    surveys.some(({ isNumeric, only }) => isNumeric && only[mark]),
  );
  const found = surveys.map((survey, i) =>
    survey.isNumeric ? markOf(survey, indices[i], used, delimiter) : { problem: undefined },
  );
  return {
    columns: found.map((mark, i) =>
      typeof mark === "string"
        ? surveys[i].values[mark]
        : rows.map(({ cells }) => cells[indices[i]] ?? ""),
    ),
    problems: found.map((mark) => (typeof mark === "string" ? undefined : mark.problem)),
  };
}
