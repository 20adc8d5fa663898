import { countsUp, isNumber, valueIn } from "../text/numbers.js";
import type { Row } from "../text/rows.js";
import { isWord } from "./cells.js";

// R's write.table gives the column of row names no name, so its header is one cell short.

/** Whether two neighbouring cells of every row could be one number that a comma has split. */
function mayHoldSplitNumbers(data: Row[]): boolean {
  const usesPoints = data.some(({ cells }) => cells.some((cell) => /^-?\d*\.\d+$/.test(cell)));
  const isOneNumber = (text: string): boolean =>
    usesPoints ? !Number.isNaN(valueIn(text, ".")) : isNumber(text);
  return data[0].cells
    .slice(1)
    .some((_, i) => data.every(({ cells }) => isOneNumber(`${cells[i]},${cells[i + 1]}`)));
}

export function hasUnnamedRowNames(header: Row, data: Row[], delimiter?: string): boolean {
  const isOneLonger = ({ width }: Row): boolean => width === header.width + 1;
  const fillsLastCell = ({ cells, width }: Row): boolean => cells.length === width;
  if (!data.every(isOneLonger) || data.filter(fillsLastCell).length <= data.length / 2)
    return false;
  if (delimiter === "\t") return true;

  const labels = data.map(({ cells }) => cells[0]);
  if (new Set(labels).size < labels.length) return false;
  if (header.startsWithQuote && data.every((row) => row.startsWithQuote)) return true;
  if (data.length < 2 || !labels.every((label) => isWord(label) || /^\d+\.?$/.test(label)))
    return false;
  const numbersTheRows = Number(labels[0]) <= 1 && countsUp(labels) && header.width > 1;
  return numbersTheRows || delimiter !== "," || !mayHoldSplitNumbers(data);
}
