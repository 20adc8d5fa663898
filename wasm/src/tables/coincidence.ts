import { type Mark, marks, valueIn } from "../text/numbers.js";
import { cellAt, type Row } from "../text/rows.js";
import { amountIn } from "./amounts.js";

// Measures how well a row's numbers agree with the sums or means of other rows.

/** The place value of a number's last digit, such as 0.01 for 3.25. */
function resolutionOf(numeral: string, mark: Mark): number {
  const [digits, exponent = "0"] = numeral.split(/e/i);
  const decimals = digits.split(mark)[1]?.length ?? 0;
  return 10 ** (Number(exponent) - decimals);
}

function statisticsOf(values: number[]) {
  const count = values.length;
  const sum = values.reduce((total, value) => total + value, 0);
  const mean = sum / count;
  const squares = values.reduce((total, value) => total + (value - mean) ** 2, 0);
  const variance = squares / (count - 1);
  return {
    count,
    sum,
    mean,
    variance,
    deviation: Math.sqrt(variance),
    populationDeviation: Math.sqrt(squares / count),
    standardError: Math.sqrt(variance / count),
    least: values.reduce((a, b) => Math.min(a, b), Infinity),
    most: values.reduce((a, b) => Math.max(a, b), -Infinity),
  };
}

/** A rough probability that data would agree so well by chance. */
type Agreement = { statistic: "sum" | "mean"; chance: number };

/** Undefined if the value is neither the sum nor the mean of the others, to within rounding. */
function agreementOf(value: number, resolution: number, others: number[]): Agreement | undefined {
  const { count, sum, mean, least, most } = statisticsOf(others);
  const step = Math.max(resolution, 1e-9 * Math.abs(value));
  // The rounding errors of the terms add up like a random walk.
  const sumTolerance = (step * Math.sqrt(count)) / 2;
  if (Math.abs(value - sum) <= sumTolerance && (value > most || value < least)) {
    // In a series that doubles, every term is close to the sum of those before it.
    const isDoubling = [1, 2].every(
      (back) => Math.abs(value - 2 ** back * others[count - back]) <= 2 ** back * step,
    );
    const chance = isDoubling ? 1 : (2 * sumTolerance) / Math.abs(value) / count;
    return { statistic: "sum", chance };
  }
  if (Math.abs(value - mean) > 0.501 * step) return undefined;
  return { statistic: "mean", chance: Math.min(step / (most - least), 1) };
}

function valuesIn(rows: Row[], column: number, mark: Mark): number[] {
  return rows
    .map((row) => valueIn(amountIn(cellAt(row, column))?.numeral ?? "", mark))
    .filter(Number.isFinite);
}

/** The decimal mark is not settled yet, so either may explain the agreement. */
function agreementIn(column: number, numeral: string, others: Row[]): Agreement | undefined {
  for (const mark of marks) {
    const values = valuesIn(others, column, mark);
    const value = valueIn(numeral, mark);
    if (values.length < 2 || Number.isNaN(value)) continue;
    const agreement = agreementOf(value, resolutionOf(numeral, mark), values);
    if (agreement) return agreement;
  }
  return undefined;
}

function numbersIn(row: Row): { column: number; numeral: string }[] {
  return row.cells.flatMap((cell, column) => {
    const amount = amountIn(cell);
    return amount ? [{ column, numeral: amount.numeral }] : [];
  });
}

/** Whether most numbers of the row are larger in size than all others in their columns, as sums are. */
export function exceedsOthers(row: Row, others: Row[]): boolean {
  const numbers = numbersIn(row);
  const larger = numbers.filter(({ column, numeral }) =>
    marks.some((mark) => {
      const size = Math.abs(valueIn(numeral, mark));
      const values = valuesIn(others, column, mark);
      return values.length > 0 && values.every((value) => Math.abs(value) < size);
    }),
  );
  return larger.length > numbers.length / 2;
}

/** Whether most numbers of the row are as close to the others' means as a weighted mean would be. */
export function liesNearMeans(row: Row, others: Row[]): boolean {
  const numbers = numbersIn(row);
  const near = numbers.filter(({ column, numeral }) =>
    marks.some((mark) => {
      const { mean, least, most } = statisticsOf(valuesIn(others, column, mark));
      return Math.abs(valueIn(numeral, mark) - mean) <= (most - least) / 4;
    }),
  );
  return near.length >= numbers.length / 2;
}

/** Whether the row holds the same statistic in all columns, such as the standard deviation. */
export function holdsStatistic(row: Row, others: Row[]): boolean {
  let candidates = Object.keys(statisticsOf([]));
  const numbers = numbersIn(row);
  for (const { column, numeral } of numbers) {
    const matching = marks.flatMap((mark) => {
      const value = valueIn(numeral, mark);
      // A match in a single digit is no evidence.
      const rounding = Math.min(0.501 * resolutionOf(numeral, mark), 0.05 * Math.abs(value));
      return Object.entries(statisticsOf(valuesIn(others, column, mark)))
        .filter(([, exact]) => Math.abs(value - exact) <= rounding + 1e-9 * Math.abs(exact))
        .map(([name]) => name);
    });
    candidates = candidates.filter((name) => matching.includes(name));
    if (candidates.length === 0) return false;
  }
  return numbers.length > 0;
}

/**
 * A rough probability that a row of data would agree this well with the others' sums or means. It is
 * Infinity if the row does not agree.
 */
export function chanceOfAgreement(row: Row, others: Row[]): number {
  const numbers = numbersIn(row);
  const agreements: Agreement[] = [];
  let misses = 0;
  for (const { column, numeral } of numbers) {
    const agreement = agreementIn(column, numeral, others);
    if (agreement) agreements.push(agreement);
    else if (++misses > numbers.length / 2) return Infinity;
  }
  // Rates do not add up, so a row of sums may miss in some columns. But a row that has the mean in
  // only some columns is data, such as the centre point of a designed experiment.
  const counted = agreements.filter(({ statistic }) => misses === 0 || statistic === "sum");
  if (counted.length === 0) return Infinity;
  return counted.reduce((product, { chance }) => product * chance, 10 ** misses);
}
