import Papa from "papaparse";
import { describeCell, type Row, rowOf } from "./rows.js";

// Splits text into rows of cells with Papa Parse. Every line must end in "\n" alone.

/** The delimiter that stands for any run of spaces and tabs. */
export const spaces = " ";
/** The delimiter of aligned columns whose cells hold single spaces: a tab, or two spaces or more. */
export const wideSpaces = "  ";

export function isWhitespace(delimiter: string | undefined): boolean {
  return delimiter === spaces || delimiter === wideSpaces;
}

/** Returning true stops the reading. */
export type RowVisitor = (row: Row) => unknown;

type Quoting = Pick<Papa.ParseConfig, "quoteChar" | "escapeChar">;

/** Spreadsheets double a quotation mark inside a cell, as RFC 4180 says. */
const doubledQuotes: Quoting = { escapeChar: '"' };
/** R's write.table puts a backslash before it. */
const escapedQuotes: Quoting = { escapeChar: "\\" };
/** Many programs that write tabs never quote, so a quotation mark is just text. */
const noQuoting: Quoting = { quoteChar: "\0" };

/** Papa Parse takes one fixed delimiter, and overlooks a quotation mark that follows a space. */
function normalised(text: string, delimiter: string): string {
  if (isWhitespace(delimiter)) {
    // A space keeps a quoted empty cell apart from the empty cells that a run of spaces leaves.
    return text.replaceAll("\t", delimiter).replace(/(^| )""(?= |$)/gm, '$1" "');
  }
  if (!/[ \t]"/.test(text)) return text;
  const padded = delimiter === "\t" ? /"[^"]*"|(^|\t) +(?=")/gm : /"[^"]*"|(^|[,;|])[ \t]+(?=")/gm;
  return text.replace(padded, (match, before) =>
    before === delimiter || before === "" ? before : match,
  );
}

function unquoted(cell: string): string {
  return /^"[^"]*"$/.test(cell) ? cell.slice(1, -1).trim() : cell;
}

function parse(
  text: string,
  delimiter: string,
  quoting: Quoting,
  visit: (row: Row, errors: Papa.ParseError[]) => unknown,
): void {
  const mergesDelimiters = isWhitespace(delimiter);
  const quotationMark = / *"/y;
  let [number, start] = [0, 0];
  const step = ({ data, errors, meta }: Papa.ParseStepResult<string[]>, parser: Papa.Parser) => {
    number++;
    quotationMark.lastIndex = start;
    start = meta.cursor;
    const parts = mergesDelimiters ? data.filter((part) => part !== "") : data;
    const cells = parts.map((part) =>
      quoting === noQuoting ? unquoted(part.trim()) : part.trim(),
    );
    const row = rowOf(number, cells);
    if (mergesDelimiters) row.width = row.cells.length;
    if (row.cells.length === 0 && row.width <= 1 && errors.length === 0) return;
    row.isSpaced = parts.length > 1 && parts.every((part, i) => i === 0 || part[0] === " ");
    row.startsWithQuote = quotationMark.test(text);
    if (visit(row, errors) === true) parser.abort();
  };
  Papa.parse<string[]>(text, { ...quoting, delimiter, newline: "\n", fastMode: false, step });
}

interface Trial {
  /** No quotation mark is out of place. */
  isClean: boolean;
  /** The first row in which a stray quotation mark swallows the cells that follow. */
  runaway?: Row;
}

function tryQuoting(text: string, delimiter: string, quoting: Quoting): Trial {
  const swallows = (cell: string): boolean =>
    cell.includes('"') && [delimiter, "\n"].some((end) => cell.includes(end, cell.indexOf('"')));
  const trial: Trial = { isClean: true };
  parse(text, delimiter, quoting, (row, errors) => {
    if (errors.length === 0) return false;
    trial.isClean = false;
    if (errors.some(({ code }) => code === "MissingQuotes") || row.cells.some(swallows))
      trial.runaway = row;
    return trial.runaway !== undefined;
  });
  return trial;
}

function quotingOf(text: string, delimiter: string): Quoting {
  if (!text.includes('"')) return doubledQuotes;
  const doubled = tryQuoting(text, delimiter, doubledQuotes);
  if (doubled.isClean) return doubledQuotes;
  if (text.includes('\\"') && tryQuoting(text, delimiter, escapedQuotes).isClean)
    return escapedQuotes;
  if (!doubled.runaway) return doubledQuotes;
  if (delimiter !== "\t") refuseOpenQuotes(text, delimiter, doubled.runaway);
  return noQuoting;
}

/** A quotation mark that its cell does not close shows that the file does rely on quoting. */
function refuseOpenQuotes(text: string, delimiter: string, runaway: Row): void {
  parse(text, delimiter, noQuoting, ({ cells }) => {
    if (!cells.some((cell) => /^"[^"]*$/.test(cell))) return;
    const swallowing = runaway.cells.findIndex((cell) => /["\n]/.test(cell));
    const column = swallowing >= 0 ? swallowing : runaway.width - 1;
    throw new Error(
      `${describeCell({ row: runaway, column })}, whose quotation marks do not match.`,
    );
  });
}

/** Visits each row that is not a blank line. */
export function splitRows(text: string, delimiter: string, visit: RowVisitor): void {
  const normal = normalised(text, delimiter);
  parse(normal, delimiter, quotingOf(normal, delimiter), visit);
}

/** The same for a text whose quoted cells hold no delimiter. It never throws. */
export function splitPlainRows(text: string, delimiter: string, visit: RowVisitor): void {
  parse(normalised(text, delimiter), delimiter, noQuoting, visit);
}
