import { type Row, usualCount } from "../text/rows.js";
import { isWhitespace } from "../text/split.js";
import { filledCells, hasOnlyWords, holdsNumbers, isNumeric, isWord } from "./cells.js";

// Finds the titles above a table, the footnotes below it, and the comments inside it.

const countFilled = (row: Row): number => filledCells(row).length;

/** A comment, a label such as "Source:", or a sentence, whatever its number of cells. */
function isProse(row: Row, typical: Row): boolean {
  return /^(#|[\p{L} ]+:)/u.test(row.cells[0]) || Boolean(row.isSpaced && !typical.isSpaced);
}

/** How many rows of prose stand above a row of names. */
function countProse(rows: Row[]): number {
  const typical = rows[Math.floor(0.7 * rows.length)];
  const first = rows.findIndex((row) => !isProse(row, typical));
  return first > 0 && hasOnlyWords(rows[first]) ? first : 0;
}

/** How many rows such as "Gain,20" stand above the names, as instruments write their settings. */
function countSettings(rows: Row[]): number {
  const isSetting = (row: Row): boolean => isWord(row.cells[0]) && row.cells.length <= 2;
  const beginsWithWord = ({ cells }: Row): boolean => /^\p{L}/u.test(cells[0]);
  const end = rows.findIndex((row, i) => !isSetting(row) || !beginsWithWord(rows[i + 1] ?? row));
  const [names, next] = rows.slice(end);
  if (end < 1 || !next?.cells.some(isNumeric) || !hasOnlyWords(names)) return 0;
  const settings = rows.slice(0, end);
  // A name above numbers begins a table of its own.
  const isTable = hasOnlyWords(settings[0]) && holdsNumbers(settings.slice(1), 1, 1);
  const isSetApart = countFilled(names) > 2 || names.number > settings[end - 1].number + 1;
  return isSetApart && !isTable && countFilled(names) >= Math.max(countFilled(next), 2) ? end : 0;
}

/** A header may leave the corner or a few names out. A title fills far fewer cells than the data. */
function countShortTitles(rows: Row[]): number {
  const counts = rows.slice(0, 200).map(countFilled);
  const usual = usualCount(counts);
  const hasColumns = counts.filter((count) => count > 1).length >= counts.length / 5;
  const hasNumbers = rows.some(({ cells }) => cells.some(isNumeric));

  const beginsTable = (row: Row, i: number): boolean => {
    const count = countFilled(row);
    const next = rows.at(i + 1);
    const namesFollow = next !== undefined && hasOnlyWords(next);
    if (count === 1) {
      // A lone word is a name in a table of one column, or above a column of row names and one more.
      const isBesideCorner = row.cells.length === 2 || (row.width === 1 && row.startsWithQuote);
      const mayBeName = !hasColumns || (usual === 2 && Boolean(isBesideCorner));
      return mayBeName && !(namesFollow && hasNumbers);
    }
    if (count <= usual / 2) return false;
    if (!namesFollow) return true;
    if (count < countFilled(next)) return false;
    // Names that follow a blank row are the header, whatever stood above them.
    const isSetApart = next.number > row.number + 1;
    return !(isSetApart && countFilled(next) >= usual && rows[i + 2]?.cells.some(isNumeric));
  };
  const first = Math.max(rows.findIndex(beginsTable), 0);
  // A single column of mostly words has no titles.
  return hasColumns || first <= rows.length / 2 ? first : 0;
}

/** Spaces cut a title into any number of cells, so the table is found by its regular rows. */
function countTitlesAmongSpaces(rows: Row[]): number {
  const usual = usualCount(rows.slice(0, 200).map(countFilled));
  const isData = (row: Row): boolean => countFilled(row) === usual && row.cells.some(isNumeric);
  const hasWords = (row: Row): boolean => row.cells.filter(isWord).length > row.cells.length / 2;
  const firstData = rows.findIndex(isData);
  // The rows above may be names, or data with too few cells. Either must not be dropped.
  let start = Math.max(firstData, 0);
  while (start > 0 && !hasWords(rows[start - 1])) start--;
  const hasHeader = start > 0 && countFilled(rows[start - 1]) >= usual - 1;
  return hasHeader ? start - 1 : start;
}

/** How many rows stand above the names, or above the data if there are no names. */
export function countTitles(rows: Row[], delimiter?: string): number {
  if (isWhitespace(delimiter)) return countTitlesAmongSpaces(rows);
  const preamble = countProse(rows) || countSettings(rows);
  let count = preamble + countShortTitles(rows.slice(preamble));
  // In a table without names, the first rows of numbers may be mostly gaps.
  const isLikeNext = (row: Row, next: Row): boolean =>
    row.width === next.width &&
    row.number === next.number - 1 &&
    ![...row.cells, ...next.cells].some(isWord);
  while (count > 0 && isLikeNext(rows[count - 1], rows[count])) count--;
  return count;
}

/** A title may hold a date, and a setting its value. Rows with more numbers than that are data. */
export function refuseDataAmongTitles(titles: Row[], first: Row, delimiter?: string): void {
  const countNumbers = (row?: Row): number => row?.cells.filter(isNumeric).length ?? 0;
  const isData = (row: Row, i: number): boolean => {
    const count = countNumbers(row);
    const isRepeated = count > 0 && count === countNumbers(titles[i + 1]);
    if (!row.cells.some(isWord)) return count > 2 || isRepeated;
    if (/^#|:$/.test(row.cells[0])) return false;
    const names = i > 0 && hasOnlyWords(titles[i - 1]) ? countFilled(titles[i - 1]) : 0;
    // Between spaces, the name of a row may be several words.
    if (!isWhitespace(delimiter)) return isRepeated && names > 1 && names === countFilled(row);
    return (isRepeated && names > 1) || (count > 2 && count > countFilled(row) / 2);
  };
  const row = titles.find(isData);
  if (row) {
    throw new Error(
      `Row ${row.number} holds data, but a second table, or the next block of a wrapped print, seems to begin in row ${first.number}. Keep one table in the file, with one row of names.`,
    );
  }
}

/** Footnotes are prose or lone words at the end, set apart from the data or of another shape. */
export function countFootnotes(data: Row[], first: Row, delimiter?: string): number {
  if (first.cells.length < 2 || data.length < 2) return 0;
  const [typical] = data;
  const isSentence = (row: Row): boolean =>
    isWhitespace(delimiter) && row.width !== typical.width && hasOnlyWords(row);
  const mayBeFootnote = (row: Row): boolean =>
    isWord(row.cells[0]) &&
    (row.cells.length === 1 ||
      isSentence(row) ||
      (isProse(row, typical) && !isProse(typical, typical)));
  let end = data.length;
  while (end > 1 && mayBeFootnote(data[end - 1])) end--;
  const footnote = data.at(end);
  const isSetApart =
    footnote !== undefined &&
    (footnote.number > data[end - 1].number + 1 ||
      footnote.width !== first.width ||
      /^(sources?|notes?):/i.test(footnote.cells[0]) ||
      isNumeric(typical.cells[0]));
  return isSetApart ? data.length - end : 0;
}

/** A rule such as Markdown or MATLAB puts below the names, or a type such as R's <dbl>. */
const ornament =
  /^(:?[-=+]{3,}:?|:-+:?|-+:|_+|<(dbl|int|num|chr|char|fctr?|ord|lgc?l|date|Date|IDat|dttm|POSc|time|drtn|list|i64)>)$/;

/** A comment after "# ", or a row of rules or types. */
function isDecoration(row: Row, delimiter?: string): boolean {
  const isComment = isWhitespace(delimiter)
    ? row.cells[0] === "#"
    : row.width === 1 && row.cells[0].startsWith("# ");
  return isComment || filledCells(row).every((cell) => ornament.test(cell));
}

/** Markdown's rule needs only one dash in a cell. Lower in the table, such dashes are gaps. */
function markdownRuleAmong(rows: Row[]): Row | undefined {
  const rule = rows[rows.findIndex(({ width }) => width > 1) + 1];
  return rule && filledCells(rule).every((cell) => /^:?-+:?$/.test(cell)) ? rule : undefined;
}

export function decorationsAmong(rows: Row[], delimiter?: string): Set<Row> {
  const rule = delimiter === "|" ? markdownRuleAmong(rows) : undefined;
  return new Set(rows.filter((row) => row === rule || isDecoration(row, delimiter)));
}
