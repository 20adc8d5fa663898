import { describeLimit, isWithin, type Limit } from "../../support/limit.js";

const decimal = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** 10,000 or 1.000.000: digits in threes, with one kind of mark between them. */
const grouped = /^[+-]?[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*$/;

function interpret(text: string, name: string, whole: boolean): number {
  const mark = grouped.exec(text)?.[1];
  if (mark !== undefined) {
    const groups = text.split(mark);
    const asThousands = Number(groups.join(""));
    // A count has no decimals, and no number has two decimal marks.
    if (whole || groups.length > 2 || mark === " " || mark === "'") return asThousands;
    if (mark === ",") {
      const asDecimal = Number(groups.join("."));
      throw new Error(
        `${name}: “${text}” could mean ${asThousands} or ${asDecimal}. Type one of those.`,
      );
    }
  }
  return decimal.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}

/** Reads a number as people type it, or throws an Error that says what is wrong with it. */
export function readNumber(typed: string, name: string, limit: Limit): number {
  const text = typed.normalize("NFKC").replaceAll("−", "-").trim();
  const value = interpret(text, name, limit.whole ?? false);
  if (isWithin(limit, value)) return value;
  throw new Error(`${name} must be ${describeLimit(limit)}; got “${text.slice(0, 30)}”.`);
}

/** A number as a field shows it. `readNumber` reads it back exactly. */
export function typedNumber(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
}
