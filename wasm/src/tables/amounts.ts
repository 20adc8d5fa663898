import { isNumber, withPlainSigns } from "../text/numbers.js";

// Numbers with a currency or percent sign, and negative numbers as accountants write them.

export interface Amount {
  /** The bare number, with a leading minus sign if it is negative. */
  numeral: string;
  /** The currency or percent sign, or "". */
  symbol: string;
  isBracketed: boolean;
  /** It is a dash beside a currency sign, which is how Excel's accounting format shows zero. */
  isDash?: boolean;
}

/** A currency sign may carry a country's letters, as in R$ or US$. */
const currencyOrPercent = /[A-Z]{1,2}\$|\p{Sc}|%/u;

/** Reads forms such as -$3.25, $-3.25, ($3.25), 3,25- € and 12%. Undefined for any other text. */
export function amountIn(cell: string): Amount | undefined {
  if (isNumber(cell)) return { numeral: cell, symbol: "", isBracketed: false };
  const symbol = currencyOrPercent.exec(cell)?.[0] ?? "";
  const [before, after = "", ...further] = symbol ? cell.split(symbol) : [cell];
  if (further.length > 0 || (/\d/.test(before) && /\d/.test(after))) return undefined;

  const bare = withPlainSigns(before.trim() + after.trim());
  if (bare === "-" && symbol && symbol !== "%")
    return { numeral: "0", symbol, isBracketed: false, isDash: true };
  const inBrackets = /^\(([\d.,].*)\)$/.exec(bare)?.[1];
  // Without a symbol, a trailing minus may be a school grade or an open range.
  const beforeMinus = symbol ? /^(.*\d)-$/.exec(bare)?.[1] : undefined;
  const magnitude = inBrackets ?? beforeMinus;
  const numeral = magnitude === undefined ? bare : `-${magnitude.trim()}`;
  return isNumber(numeral) ? { numeral, symbol, isBracketed: inBrackets !== undefined } : undefined;
}
