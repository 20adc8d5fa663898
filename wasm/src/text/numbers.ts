// Numbers as they are written, with a decimal point or a decimal comma.

export type Mark = "." | ",";
export const marks: Mark[] = [".", ","];

export const otherMark = (mark: Mark): Mark => (mark === "." ? "," : ".");

const ungrouped: Record<Mark, RegExp> = {
  ".": /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?(?:\d+(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};
/** The first capture is the mark between thousands. */
const grouped: Record<Mark, RegExp> = {
  ".": /^[-+]?[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*(?:,\d*)?(?:e[-+]?\d+)?$/i,
};

/** Typeset minus signs, apostrophes and spaces become their ASCII forms. */
export function withPlainSigns(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\u00a0\u202f\u2009]/g, " ")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'");
}

/** NaN if the cell is no finite number with this decimal mark. */
export function valueIn(cell: string, mark: Mark): number {
  let text = cell;
  if (!ungrouped[mark].test(text)) {
    text = withPlainSigns(text);
    const thousandsMark = grouped[mark].exec(text)?.[1];
    if (thousandsMark) text = text.replaceAll(thousandsMark, "");
    else if (text === cell || !ungrouped[mark].test(text)) return Number.NaN;
  }
  const value = Number(mark === "," ? text.replace(",", ".") : text);
  return Number.isFinite(value) ? value : Number.NaN;
}

export function isNumber(cell: string): boolean {
  return marks.some((mark) => !Number.isNaN(valueIn(cell, mark)));
}

/** Whether the cell is a number without any mark between thousands. */
export function isUngrouped(cell: string): boolean {
  return marks.some((mark) => ungrouped[mark].test(withPlainSigns(cell)));
}

/** Whether the numbers rise in steps of 1, as programs number rows and columns. */
export function countsUp(cells: string[]): boolean {
  return cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i);
}
