import Papa from "papaparse";
import { checkTableSize, tableLimits } from "./limits.js";

// Splits a table's text into rows of cells.

export interface Row {
  /** Counted from 1, with the blank ones. */
  number: number;
  cells: string[];
  /** A space follows each delimiter, as in a sentence. */
  isSpaced: boolean;
}

export function placeOf({ number, cells }: Row, column: number): string {
  const cell = (cells[column] ?? "").replaceAll("\n", " ");
  return `Row ${number}, column ${column + 1} holds "${cell.length > 30 ? `${cell.slice(0, 30)}…` : cell}"`;
}

/** Up to its last cell that is not empty. */
export function extentOf({ cells }: Row): number {
  let extent = cells.length;
  while (cells[extent - 1] === "") extent--;
  return extent;
}

/** The value that occurs most often, and how often. Of two such, the larger. */
export function commonest(values: number[]): [value: number, times: number] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
}

/** The one that cuts most rows into equally many cells. Commas come last, since numbers hold them. */
function delimiterOf(text: string): string {
  const scores = ["\t", ";", "|", ","].map((delimiter) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 500_000), {
      delimiter,
      preview: 200,
      skipEmptyLines: "greedy",
    });
    const [, times] = commonest(data.map(({ length }) => length).filter((length) => length > 1));
    // One that hardly ever sets a number apart is a mark within the text.
    const withNumbers = data.filter((cells) =>
      cells.some((cell) => /^(|NA|\s*[-+−]?[\d.,]+(e[-+]?\d+)?\s*)$/i.test(cell)),
    );
    return {
      delimiter,
      share: (times / data.length) * (withNumbers.length >= data.length / 4 ? 1 : 0.5),
    };
  });
  const best = Math.max(...scores.map(({ share }) => share));
  return scores.find(({ share }) => share > 0 && share >= 0.8 * best)?.delimiter ?? ",";
}

/** Some programs pad commas with tabs, or end each line with a tab or a semicolon. */
function withoutPadding(text: string): string {
  const isPadded = /^.*,/.test(text) && !/(;|(^|[^,])\t) *[^\s;]/.test(text);
  return isPadded ? text.replace(/;{1,99}$/gm, "").replaceAll("\t", " ") : text;
}

/** Without the blank rows, and with each cell trimmed. */
export function rowsOf(whole: string): { rows: Row[]; delimiter: string } {
  // Old Windows programs end a file with Ctrl-Z.
  const lines = whole.replace(/\r\n?/g, "\n").slice(0, whole.endsWith("\x1a") ? -1 : undefined);
  const [declaration = "", declared] = /^"?sep=(.).*\n/i.exec(lines) ?? [];
  const text = declared ? lines.slice(declaration.length) : withoutPadding(lines);
  const delimiter = declared ?? delimiterOf(text);
  const rows: Row[] = [];
  let [number, total] = [declaration ? 1 : 0, 0];
  // A space before a quote would hide it from the parser.
  const tidy = text.replace(/("[^"]*")|([,;|]) +(?=")/g, (all, _quoted, mark) =>
    mark === delimiter ? mark : all,
  );
  Papa.parse<string[]>(tidy, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data, errors }) {
      const isSpaced = data.length > 1 && data.every((cell, i) => i === 0 || cell[0] === " ");
      const row = { number: ++number, cells: data.map((cell) => cell.trim()), isSpaced };
      checkTableSize("rows", number / 20);
      if (errors.length > 0) {
        const column = Math.max(
          data.findIndex((cell) => /["\n]/.test(cell)),
          0,
        );
        throw new Error(`${placeOf(row, column)}, whose quotation marks do not match.`);
      }
      if (row.cells.every((cell) => cell === "")) return;
      rows.push(row);
      total += data.length;
      // The exact limits are checked once the title and the header are known.
      if (row.cells.slice(tableLimits.columns).some(Boolean))
        checkTableSize("columns", data.length);
      checkTableSize("rows", rows.length - 100);
      checkTableSize("cells", total / 1.1);
    },
  });
  return { rows, delimiter };
}
