import { type Row, rowOf } from "../../text/rows.js";
import { joinsNumbers } from "../../text/trial.js";
import { type Block, hasRowNumber, type Line, wordsOf } from "./blocks.js";

// Cuts a printed block into columns by the positions of its characters, so a cell may hold spaces.

interface Span {
  start: number;
  end: number;
}

const textIn = ({ text }: Line, { start, end }: Span): string => text.slice(start, end).trim();

/** The runs of positions at which at least one of the lines has a character. */
function spansOf(lines: Line[]): Span[] {
  const width = lines.reduce((most, { text }) => Math.max(most, text.length), 0);
  const isFilled = new Uint8Array(width);
  for (const { text } of lines) {
    for (let i = 0; i < text.length; i++) if (text[i] !== " ") isFilled[i] = 1;
  }
  return [...isFilled.join("").matchAll(/1+/g)].map(({ index, 0: run }) => ({
    start: index,
    end: index + run.length,
  }));
}

/** The position at which the names of the rows end. */
export function endOfRowNames({ names, types, body }: Block): number {
  const head = types ?? names;
  const corner = spansOf([head, ...body]).filter(({ end }) => end < head.text.search(/\S/));
  return (body.every(hasRowNumber) ? corner.at(0) : corner.at(-1))?.end ?? 0;
}

/** Each column ends where its heading does, as in a data frame of R or pandas. */
function rightAligned(head: Line, body: Line[], spans: Span[], start: number): Span[] | undefined {
  const ends = spans.filter((span) => [head, body[0]].every((line) => textIn(line, span) !== ""));
  const columns = ends.map(({ end }, i) => ({ start: ends[i - 1]?.end ?? start, end }));
  const fits = (line: Line): boolean =>
    line.text.length === ends.at(-1)?.end && ends.every(({ end }) => line.text[end - 1] !== " ");
  return [head, ...body].every(fits) ? columns : undefined;
}

/** A tibble aligns text on the left, so each column runs on until the next type's column begins. */
function belowTypes(types: Line, spans: Span[]): Span[] | undefined {
  const starts = spans.filter((span) => textIn(types, span) !== "");
  if (starts[0] !== spans[0]) return undefined;
  return starts.map(({ start }, i) => ({ start, end: starts[i + 1]?.start ?? Infinity }));
}

/** The row of names and the rows of data, or undefined if the columns are not aligned. */
export function rowsOf({ names, types, body: all }: Block, start: number): Row[] | undefined {
  // pandas prints the name of its index on a line of its own.
  const hasIndexName = all.length > 1 && all[0].text.length <= start;
  const body = hasIndexName ? all.slice(1) : all;
  const head = types ?? names;
  const spans = spansOf([head, ...body]).filter(({ end }) => end > start);
  if (start === 0 || spans[0].start <= start) return undefined;
  const columns = rightAligned(head, body, spans, start) ?? (types && belowTypes(types, spans));
  if (!columns) return undefined;

  const cellsOf = (line: Line): string[] =>
    [{ start: 0, end: start }, ...columns].map((span) =>
      textIn(line, span).replace(/^"(.*)"$/, "$1"),
    );
  // A tibble puts a name that holds a space between backticks.
  const headings = types
    ? [...names.text.matchAll(/`([^`]*)`|\S+/g)].map(([word, quoted]) => quoted ?? word)
    : cellsOf(names).slice(1);
  const data = body.map((line) => rowOf(line.number, cellsOf(line)));
  const hasTwoInOne = types
    ? wordsOf(types).length !== columns.length || headings.length !== columns.length
    : data.some((row) => joinsNumbers({ ...row, cells: row.cells.slice(1) }));
  if (hasTwoInOne) return undefined;
  return [rowOf(names.number, [hasIndexName ? all[0].text.trim() : "", ...headings]), ...data];
}
