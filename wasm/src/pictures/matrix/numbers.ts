export function badCell(line: number, column: number, problem: string): Error {
  return new Error(
    `This table cannot be read as a picture: row ${line}, column ${column} ${problem}`,
  );
}

const numeral = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;
const grouped = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

type Place = { line: number; column: number; cell: string };

function refusal({ line, column, cell }: Place, problem: string): Error {
  const shown = cell.length > 24 ? `${cell.slice(0, 24)}…` : cell;
  return badCell(line, column, `holds "${shown}", ${problem}`);
}

/** Reads cells with decimal points or commas, and refuses a file that could be meant in two ways. */
export class NumberReader {
  readonly #separator: string;
  /** The first cell with a point or comma. */
  #marked: (Place & { mark: string }) | undefined;
  /** Some cell shows that the mark cannot separate thousands. */
  #isDecimal = false;
  #hasWhole = false;

  constructor(separator: string) {
    this.#separator = separator;
  }

  read(cell: string, line: number, column: number): number {
    if (cell === "") throw badCell(line, column, "is empty.");
    const text = cell.includes("−") ? cell.replaceAll("−", "-") : cell;
    if (!numeral.test(text)) throw refusal({ line, column, cell }, "which is not a number.");
    const mark = text.includes(".") ? "." : text.includes(",") ? "," : undefined;
    if (mark) {
      this.#marked ??= { line, column, cell, mark };
      this.#isDecimal ||= !grouped.test(text);
      if (mark !== this.#marked.mark)
        throw refusal({ line, column, cell }, `but an earlier cell has "${this.#marked.mark}".`);
    } else {
      this.#hasWhole = true;
      if (this.#separator === "," && column > 1 && /^0\d/.test(text)) {
        throw refusal(
          { line, column, cell },
          "so the comma before it may be part of a number. Use decimal points, or semicolons between cells.",
        );
      }
    }
    return Number(mark === "," ? text.replace(",", ".") : text);
  }

  /** To be called after the last cell. */
  checkUnambiguous(): void {
    const marked = this.#marked;
    if (!marked || this.#isDecimal) return;
    // Points group thousands only in countries that put semicolons between cells.
    if (marked.mark === "," || (this.#separator === ";" && this.#hasWhole)) {
      throw refusal(
        marked,
        `where "${marked.mark}" may mark decimals or thousands. Save it with commas between cells and no thousands marks.`,
      );
    }
  }
}
