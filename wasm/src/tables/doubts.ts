import type { Layout } from "./layout.js";
import { isNumber, marks, valueIn } from "./numbers.js";
import { extentOf, placeOf, type Row } from "./rows.js";

// Refuses data that could be read in more than one way.

function refuseRagged(data: Row[], first: Row, delimiter: string): void {
  const named = extentOf(first);
  const { length } = first.cells;
  for (const row of data) {
    if (extentOf(row) > length) {
      throw new Error(
        `${placeOf(row, length)}, but row ${first.number} ends after column ${length}. Put quotation marks around cells that hold "${delimiter}", and name every column.`,
      );
    }
    if (row.cells.length < named) {
      throw new Error(
        `Row ${row.number} ends after column ${row.cells.length}, but row ${first.number} has ${named} columns. Leave missing cells empty, with "${delimiter}" between them.`,
      );
    }
  }
}

function addsUp(row: Row, column: number): Error {
  return new Error(
    `${placeOf(row, column)}, so that row seems to add up the others. Remove it. If it is data, rename or move it.`,
  );
}

/** A row that sums up the others would be a huge outlier. A label that recurs is a category. */
function refuseTotals(data: Row[]): void {
  for (const row of [data[0], ...data.slice(-3)]) {
    const column = row.cells.findIndex(Boolean);
    const label = row.cells[column];
    if (
      /^((grand )?totals?|sum|summe|gesamt|all|mean|average|mittelwert):?$/i.test(label) &&
      data.every((other) => other === row || other.cells[column] !== label)
    ) {
      throw addsUp(row, column);
    }
  }
}

/** As a spreadsheet's sum button leaves it, without a label. */
function refuseSums(data: Row[]): void {
  const last = data[data.length - 1];
  const columns = [...last.cells.keys()].filter((column) => isNumber(last.cells[column]));
  const sums = columns.filter((column) =>
    marks.some((mark) => {
      const values = data.map(({ cells }) => valueIn(cells[column] ?? "", mark) || 0);
      const [total = 0, sum] = [values.pop(), values.reduce((a, b) => a + b, 0)];
      return (
        Math.abs(total - sum) < 0.002 * Math.abs(total) && values.every((value) => value !== total)
      );
    }),
  );
  if (sums.length > 1 && sums.length >= columns.length / 2) throw addsUp(last, sums[0]);
}

export function refuseDoubtful({ header, data, width, skipped }: Layout, delimiter: string): void {
  refuseRagged(data, header ?? data[0], delimiter);
  refuseTotals(data);
  if (data.length > 5) refuseSums(data);
  if (
    !header &&
    delimiter === "," &&
    width === 2 &&
    skipped.length > 0 &&
    data.every(({ cells }) => /^[-+]?\d+,\d+$/.test(cells.join()))
  ) {
    throw new Error(
      `${placeOf(data[0], 0)}, and the comma after it may be a decimal comma. Name both columns, or use decimal points.`,
    );
  }
  const spaced =
    width === 1 && data.find(({ cells }) => /^[-+\d.e]+( +[-+\d.e]+)+$/i.test(cells[0]));
  if (spaced) {
    throw new Error(
      `${placeOf(spaced, 0)}, where a space may part cells or thousands. Put commas between cells, and no spaces in numbers.`,
    );
  }
}
