import { countsUp, isNumber } from "../text/numbers.js";
import { cellAt, describeCell, type Row } from "../text/rows.js";
import { filledCells, holdsNumbers, isNumeric, isWord, sampleOfColumn } from "./cells.js";

// Decides whether a table's first row holds names or data.

const isFraction = (cell: string): boolean => /\d[.,]\d/.test(cell);
const isYear = (cell: string): boolean => /^(1[6-9]|2[01])\d\d$/.test(cell);

function numericColumnsOf({ cells }: Row): number[] {
  return [...cells.keys()].filter((column) => isNumeric(cells[column]));
}

function isMonotonic(cells: string[]): boolean {
  const steps = cells.slice(1).map((cell, i) => Number(cell) - Number(cells[i]));
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** A word above numbers is a name, and so is "5%" above numbers without that sign. */
function hasNameAboveNumbers({ cells }: Row, below: Row[]): boolean {
  return cells.some((cell, column) => {
    if (isWord(cell)) return holdsNumbers(below, column, 0.9);
    const sample = sampleOfColumn(below, column);
    return isNumeric(cell) && cell.endsWith("%") && sample.length > 0 && sample.every(isNumber);
  });
}

/** Years are names, unless the values below could as well be more of the same. */
function hasYearsAsNames(row: Row, below: Row[]): boolean {
  const columns = numericColumnsOf(row);
  const years = columns.map((column) => row.cells[column]);
  if (!years.every(isYear) || new Set(years).size < years.length) return false;
  const values = columns.flatMap((column) => sampleOfColumn(below, column));
  const standsBesideName = row.cells.some(isWord);
  if (years.length === 1 || !isMonotonic(years))
    return standsBesideName && !values.some((cell) => /^\d{4}$/.test(cell));
  const steps = new Set(years.slice(1).map((year, i) => Number(year) - Number(years[i])));
  const isSeries = countsUp(years) || (years.length > 2 && steps.size === 1);
  if (isSeries || standsBesideName) return !values.every(isYear);
  return values.every(isFraction);
}

/** Four or more whole numbers in order, such as ages, are names if no row below is in order. */
function hasLevelsAsNames(row: Row, below: Row[]): boolean {
  const [label, ...levels] = row.cells;
  const isInOrder = ({ cells }: Row): boolean => isMonotonic(cells.slice(1));
  const areLevels =
    levels.length >= 4 && levels.every((cell) => /^\d+$/.test(cell)) && isInOrder(row);
  return isWord(label) && areLevels && below.length > 1 && !below.some(isInOrder);
}

/** A label that comes again in its column is a category, and so its row is data. */
function hasRecurringLabel({ cells }: Row, below: Row[]): boolean {
  return cells.some((cell, column) => isWord(cell) && sampleOfColumn(below, column).includes(cell));
}

/** Doses or ages may name columns, as in "dose,10,20" above fractions, and so may years above years. */
function mayBeLevels(row: Row, below: Row[]): boolean {
  const columns = numericColumnsOf(row);
  const levels = columns.map((column) => row.cells[column]);
  if (!isWord(row.cells[0]) || levels.length < 2 || levels.some(isFraction) || !isMonotonic(levels))
    return false;
  const values = columns.flatMap((column) => sampleOfColumn(below, column));
  return (
    values.length > 0 && (values.every(isFraction) || (levels.every(isYear) && countsUp(levels)))
  );
}

/** pandas names its columns 0, 1, 2…, but data may count up as well. */
function mayBeNumberedNames(row: Row, below: Row[]): boolean {
  const [next] = below;
  const numbersIn = ({ cells }: Row): string[] => cells.filter(isNumeric);
  const numbers = numbersIn(row);
  if (!countsUp(numbers)) return false;
  if (numbers.length > 2) return !countsUp(numbersIn(next));
  if (numbers.length === 2) return next.cells.some(isFraction);
  const values = sampleOfColumn(below, 0);
  const isLoneZero = row.cells.length === 1 && numbers[0] === "0";
  return isLoneZero && values.every(isFraction) && !isMonotonic(["0", ...values]);
}

/** Throws if there is no telling. */
export function isHeader(row: Row, below: Row[]): boolean {
  const [firstNumber] = numericColumnsOf(row);
  if (firstNumber === undefined) return true;
  const hasEmptyCorner =
    row.cells[0] === "" &&
    filledCells(row).length >= row.cells.length / 2 &&
    below.every(({ cells }) => cells[0] !== "");
  if (hasEmptyCorner && below.length > 0) return true;
  if (hasNameAboveNumbers(row, below)) return true;
  if (below.length === 0 || hasRecurringLabel(row, below)) return false;
  if (hasYearsAsNames(row, below) || hasLevelsAsNames(row, below)) return true;
  if (!mayBeNumberedNames(row, below) && !mayBeLevels(row, below)) return false;
  throw new Error(
    `${describeCell({ row, column: firstNumber })}, so that row could be names or data. Begin the table with a row of names in words.`,
  );
}

const isRepeated = (name: string, { cells }: Row): boolean =>
  name !== "" && cells.indexOf(name) !== cells.lastIndexOf(name);

/** Whether a title just above the header names columns that the header does not tell apart. */
export function completesNames(title: Row, header: Row): boolean {
  const words = [...title.cells.keys()].filter((column) => isWord(title.cells[column]));
  const fillsGap = (column: number): boolean => cellAt(header, column) === "";
  const isMerged = (column: number): boolean =>
    cellAt(title, column + 1) === "" && isRepeated(cellAt(header, column), header);
  return (
    title.number === header.number - 1 &&
    filledCells(title).length > 1 &&
    !title.isSpaced &&
    (words.some(fillsGap) || words.filter(isMerged).length > 1)
  );
}

/** Whether the row just below the header holds units or further names, and no data. */
export function continuesNames(row: Row, below: Row[]): boolean {
  if (row.cells.some(isNumeric)) return false;
  const words = [...row.cells.keys()].filter((column) => isWord(row.cells[column]));
  const aboveNumbers = words.filter((column) => holdsNumbers(below, column, 0.9));
  const isBracketed = (column: number): boolean => /^[([].*[)\]]$/.test(row.cells[column]);
  // A label beside one word such as "n.d." is a row of data.
  const differentWords = new Set(aboveNumbers.map((column) => row.cells[column])).size;
  const isAllAboveNumbers = aboveNumbers.length > 0 && aboveNumbers.length === words.length;
  return (
    differentWords > 1 || aboveNumbers.some(isBracketed) || (isAllAboveNumbers && row.width > 1)
  );
}

/** A merged cell stands only in its first column, and spans the repeated names below it. */
export function joinedNames(upper: Row, lower: Row): Row {
  const length = Math.max(upper.cells.length, lower.cells.length);
  let above = "";
  const cells = Array.from({ length }, (_, column) => {
    const name = cellAt(lower, column);
    above = cellAt(upper, column) || (isRepeated(name, lower) ? above : "");
    return `${above} ${name}`.trim();
  });
  return { number: upper.number, cells, width: Math.max(upper.width, lower.width) };
}
