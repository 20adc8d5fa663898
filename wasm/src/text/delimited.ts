import { delimiterOf } from "./delimiter.js";
import { type RowVisitor, splitRows } from "./split.js";

// The reader of delimited text, for tables and for pictures alike.

export interface DelimitedText {
  delimiter: string;
  /** Rows are split one at a time, so a large picture is never held as cells. */
  forEachRow(visit: RowVisitor): void;
}

const longestLine = 5_000_000;
const mostLines = 10_000_000;

/** A line is split as a whole, so its length bounds the memory that is needed. */
function checkLines(text: string): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const next = text.indexOf("\n", start) + 1 || text.length + 1;
    if (next - 1 - start > longestLine) throw new Error(`The table's row ${number} is too long.`);
    if (number > mostLines) throw new Error("This table has too many rows.");
    start = next;
  }
}

/** Old Windows programs end a file with Ctrl-Z. */
function withoutEndMark(text: string): string {
  const end = text.indexOf("\x1a");
  const isLast = end >= 0 && text.slice(end).replaceAll("\x1a", "").trim() === "";
  return isLast ? text.slice(0, end) : text;
}

/** Leading tabs mark no empty cells if tabs never separate cells, or only together with spaces. */
function withoutIndentation(text: string): string {
  if (!/^ *\t/m.test(text)) return text;
  const tabAfterCell = /[^\t\n ]\t/;
  const tabInUnindentedLine = /^ *[^\t\n ].*\t/m;
  const onlyIndents = !tabAfterCell.test(text) && !tabInUnindentedLine.test(text);
  return onlyIndents ? text.replace(/^ *\t[ \t]*/gm, "") : text;
}

/** Some programs pad commas with tabs, or end each comma-separated line with a tab or semicolon. */
function withoutPadding(text: string): string {
  const semicolonOrTabBeforeCell = /(;|[^,\n]\t) *[^\s;]/;
  const hasCommas = /^.*,/.test(text.trimStart()) || text.includes(",\t");
  const isPadded = hasCommas && !semicolonOrTabBeforeCell.test(text);
  return isPadded ? text.replace(/;{1,99}$/gm, "").replaceAll("\t", " ") : text;
}

/**
 * R and pandas print lines of equal length, with the names of the rows below a blank corner. Those
 * names may hold spaces, so they get quotation marks.
 */
function withQuotedRowNames(text: string): string {
  const corner = /^\n*( {2,})\p{L}/u.exec(text)?.[1];
  if (!corner || /["\t]/.test(text)) return text;
  const [header, ...lines] = text.split("\n").filter((line) => line.trim() !== "");
  if (lines.some(({ length }) => length !== header.length)) return text;
  let end = corner.length - 1;
  while (end > 0 && lines.some((line) => line[end] !== " ")) end--;
  const countCells = (line: string): number => line.slice(end).trim().split(/ +/).length;
  const nameOf = (line: string): string => line.slice(0, end).trim();
  const fits = (line: string): boolean =>
    /\p{L}/u.test(nameOf(line)) && countCells(line) === countCells(header);
  if (!lines.every(fits)) return text;
  return text.replace(/.+/g, (line) =>
    nameOf(line) ? `"${nameOf(line)}"${line.slice(end)}` : line,
  );
}

/** What `comments` matches is removed first. It must leave the ends of lines in place. */
export function readDelimited(whole: string, comments?: RegExp): DelimitedText {
  const lines = withoutEndMark(whole).replace(/\r\n?/g, "\n");
  checkLines(lines);
  const content = comments ? lines.replace(comments, "") : lines;
  // Excel lets the first line name the delimiter. That line becomes blank, to keep the row numbers.
  const [declaration = "", declared] = /^"?sep=(.).*/i.exec(content) ?? [];
  const text = declared
    ? content.slice(declaration.length)
    : withQuotedRowNames(withoutPadding(withoutIndentation(content)));
  const delimiter = declared ?? delimiterOf(text);
  return { delimiter, forEachRow: (visit) => splitRows(text, delimiter, visit) };
}
