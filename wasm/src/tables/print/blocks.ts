// Divides what R or pandas has printed into blocks, each of which has names above labelled rows.

export interface Line {
  /** Counted from 1, with the blank lines. */
  number: number;
  text: string;
}

export interface Block {
  names: Line;
  /** A tibble or a data.table prints a row such as "<dbl> <int>" below its names. */
  types?: Line;
  body: Line[];
  /** pandas marks a block with a backslash if another follows. */
  isContinued: boolean;
}

export interface Print {
  blocks: Block[];
  /** The prompts, titles and comments around the blocks. */
  margins: Line[];
}

export const wordsOf = ({ text }: Line): string[] => text.trim().split(/ +/);

/** Such as 7, a data.table's 7: or a matrix's [7,]. */
export const hasRowNumber = (line: Line): boolean => /^(\d+:?|\[\d+,\])$/.test(wordsOf(line)[0]);

const margin = /^(#|>|\[\d+ rows x \d+ columns\]| ?\[ reached )/;
const backslash = / +\\$/;
const mostTitles = 2;

export const isMargin = ({ text }: Line): boolean => margin.test(text);
const indentOf = ({ text }: Line): number => text.search(/\S/);
const endOfFirstWord = ({ text }: Line): number => text.search(/\S( |$)/) + 1;
const holdsTypes = (line: Line): boolean => wordsOf(line).every((word) => /^<\w.*>$/.test(word));

/** Removes the lines of mere words that follow numbered rows, and returns them. */
function takeFootnotes({ body }: Block): Line[] {
  if (!hasRowNumber(body[0])) return [];
  let end = body.length;
  while (!/\d/.test(body[end - 1].text)) end--;
  return body.splice(end);
}

/** Undefined unless the text begins with names beside a blank corner, or above types. */
function indentedPrintOf(lines: Line[]): Print | undefined {
  const content = lines.filter((line) => !isMargin(line));
  const start = content
    .slice(0, mostTitles + 1)
    .findIndex((line, i) => indentOf(line) > 1 || (content[i + 1] && holdsTypes(content[i + 1])));
  const titles = content.slice(0, start);
  if (start < 0 || titles.some(({ text }) => /\d/.test(text))) return undefined;
  const [names, next, afterNext] = content.slice(start);
  const [corner, firstRow] = next && holdsTypes(next) ? [next, afterNext] : [names, next];
  if (!firstRow || endOfFirstWord(firstRow) >= indentOf(corner)) return undefined;

  const blocks: Block[] = [];
  for (const original of content.slice(start)) {
    const line = { ...original, text: original.text.replace(backslash, "") };
    const last = blocks.at(-1);
    if (last && indentOf(line) <= endOfFirstWord(firstRow)) last.body.push(line);
    else if (last?.body.length === 0 && !last.types && holdsTypes(line)) last.types = line;
    else blocks.push({ names: line, body: [], isContinued: false });
    if (line.text !== original.text) blocks[blocks.length - 1].isContinued = true;
  }
  if (blocks.some(({ body }) => body.length === 0)) return undefined;
  const footnotes = takeFootnotes(blocks[blocks.length - 1]);
  return { blocks, margins: [...lines.filter(isMargin), ...titles, ...footnotes] };
}

/** A selection often begins at the first name, and so loses the blank corner. */
function withCorner(lines: Line[]): Line[] {
  const [names, next] = lines;
  if (!next) return lines;
  const end = next.text.length + (backslash.exec(names.text)?.[0].length ?? 0);
  return [{ ...names, text: names.text.padStart(end) }, ...lines.slice(1)];
}

/** Undefined if the lines do not have the form of a print. */
export function printOf(lines: Line[]): Print | undefined {
  const print = indentedPrintOf(lines);
  if (print) return print;
  // Only a further block shows that there was a corner.
  const restored = indentedPrintOf(withCorner(lines));
  return restored && restored.blocks.length > 1 ? restored : undefined;
}
