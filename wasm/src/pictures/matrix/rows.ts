// Splits delimited text into rows of cells.

export interface Row {
  /** Counted from 1, as an editor shows it. */
  line: number;
  /** Without the empty cells at its end. */
  cells: string[];
}

const longestLine = 5_000_000;
/** A spreadsheet's errors, such as #N/A and #DIV/0!, are cells and not comments. */
const comment = /^\s*"?(#(?!N\/A|NV\b|[A-Z/0]{3,12}[!?]|#+"?[,;\t])|%|\/\/)/;
const holdsNumbers = /^[\s"]*[-+−]?[.,]?\d|[,;\t|][ "]*[-+−]?\.?\d[^\p{L}]{0,40}$|^"\w+" -?\d/u;

/** The lines that are neither blank nor comments. */
function* linesOf(text: string): Generator<{ line: number; content: string }> {
  let [line, start] = [0, 0];
  for (let at = 0; at <= text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== 10 && code !== 13 && at < text.length) continue;
    line++;
    const content = text.slice(start, at);
    if (code === 13 && text.charCodeAt(at + 1) === 10) at++;
    start = at + 1;
    if (content.length > longestLine) throw new Error(`The table's row ${line} is too long.`);
    // Old Windows programs end a file with Ctrl-Z.
    if (content.trim() !== "" && content !== "\x1a" && !comment.test(content))
      yield { line, content: content.split(" # ", 1)[0] };
  }
}

/** Undefined for a line of one cell. */
function separatorIn(content: string): string | undefined {
  const line = content.replace(/"[^"]*"/g, "0").trim();
  const plain = [";", "|"].find((mark) => line.includes(mark));
  if (plain) return plain;
  if (/[^,\s]\t/.test(line)) return "\t";
  if (/[^,\s]\s+[^,\s]/.test(line)) return " ";
  return line.includes(",") ? "," : undefined;
}

/** The separator in a file that begins so, or undefined if it is no table of numbers. */
export function separatorOf(beginning: string): string | undefined {
  if (beginning.includes("\0")) return undefined;
  const lines = [...linesOf(beginning)].map(({ content }) => content);
  const numeric = lines.filter((content) => holdsNumbers.test(content)).slice(0, 3);
  if (numeric.length === 0) return undefined;
  // A title may hold numbers too, so a later line is the better judge.
  return numeric.map(separatorIn).reverse().find(Boolean) ?? " ";
}

function cellsOf(content: string, separator: string): string[] {
  const parts = separator === " " ? content.trim().split(/\s+/) : content.split(separator);
  const cells: string[] = [];
  let quoted = false;
  for (const part of parts) {
    if (quoted) cells[cells.length - 1] += separator + part;
    else cells.push(part);
    if (part.includes('"') && part.split('"').length % 2 === 0) quoted = !quoted;
  }
  const bare = cells.map((cell) => {
    const text = cell.trim();
    return text[0] === '"' && text.endsWith('"') ? text.slice(1, -1).trim() : text;
  });
  while (bare.at(-1) === "") bare.pop();
  return bare;
}

export function* rowsOf(text: string, separator: string): Generator<Row> {
  for (const { line, content } of linesOf(text)) yield { line, cells: cellsOf(content, separator) };
}
