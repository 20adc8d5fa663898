import { isNumeric, isStandardGap } from "./cells.js";

// Columns as a regression takes them. A column of text is a category, whose first level in the order
// of the alphabet is the base. Each other level gets an indicator, which is 1 in its rows.

export type Column = Float64Array | string[];

const mostLevels = 50;

/** “None” and the like may be levels, so fewer words count as gaps than among numbers. */
export function isMissing(cell: number | string): boolean {
  return typeof cell === "number" ? Number.isNaN(cell) : cell === "?" || isStandardGap(cell);
}

export function levelsOf(cells: string[]): string[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return [...new Set(cells)].filter((cell) => !isMissing(cell)).sort(compare);
}

/** Why a column of text is no category, as what follows “It”. */
function obstacleToCategory(cells: string[]): string | undefined {
  const levels = levelsOf(cells);
  if (levels.length < 2) return levels.length === 0 ? "is empty" : "has only one value";
  if (levels.length > 10 && levels.filter(isNumeric).length > levels.length / 2)
    return "mixes numbers with text";
  return levels.length > Math.min(mostLevels, Math.max(cells.length / 2, 2))
    ? "holds text with too many different values for categories"
    : undefined;
}

/** Why a column cannot be a feature, as what follows “It”. */
export function obstacleToFeature(column: Column): string | undefined {
  if (Array.isArray(column)) return obstacleToCategory(column);
  const first = column.find((value) => !Number.isNaN(value));
  if (first === undefined) return "is empty";
  return column.some((value) => !Number.isNaN(value) && value !== first)
    ? undefined
    : "has only one value";
}

/** The values of a column that has just two, with the one that counts as 0 first. */
export function outcomesOf(column: Column): string[] | undefined {
  const values = Array.isArray(column)
    ? levelsOf(column)
    : [...new Set(column)].sort((a, b) => a - b);
  return values.length === 2 ? values.map(String) : undefined;
}

export function keptRows(column: Column, isKept: boolean[]): Column {
  const keeps = (_: unknown, row: number): boolean => isKept[row];
  return Array.isArray(column) ? column.filter(keeps) : column.filter(keeps);
}

/** For each row, whether all of these columns have a value in it. */
export function wholeRows(columns: Column[], rows: number): boolean[] {
  return Array.from(
    { length: rows },
    (_, row) => !columns.some((column) => isMissing(column[row])),
  );
}

/** The features that a column without gaps gives: itself, or its indicators. */
export function featuresOf(name: string, column: Column): { name: string; values: Float64Array }[] {
  if (!Array.isArray(column)) return [{ name, values: column }];
  const [base, ...levels] = levelsOf(column);
  return levels.map((level) => ({
    name: `${name}: ${level} vs ${base}`,
    values: Float64Array.from(column, (cell) => Number(cell === level)),
  }));
}
