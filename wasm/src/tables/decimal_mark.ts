import { type Mark, marks, otherMark } from "../text/numbers.js";
import type { Place } from "../text/rows.js";
import { isWhitespace } from "../text/split.js";
import type { NumberColumn } from "./column_survey.js";

// Settles whether the mark in numbers such as 1,558 stands before decimals or between thousands.

/** What the whole table says about its decimal mark. */
export interface Evidence {
  delimiter?: string;
  /** The marks that columns of measurements prove. */
  proven: Mark[];
  /** How many columns of measurements prove a decimal comma. */
  commaColumns: number;
}

/** A decimal mark, and the cell to report if the choice was a guess. */
export type Choice = { mark: Mark; guessed?: Place };

export function evidenceOf(columns: NumberColumn[], delimiter?: string): Evidence {
  const countProofs = (mark: Mark): number =>
    columns.filter((column) => column.isMeasurement && column.marks.provenMark === mark).length;
  const proven = marks.filter((mark) => countProofs(mark) > 0);
  return { delimiter, proven, commaColumns: countProofs(",") };
}

/**
 * A program that writes three decimals would write 950 as 950.000. But a bare 102 between 99.701 and
 * 104.125 looks like one of them, and is no evidence.
 */
function hasBareNumber({ entries }: NumberColumn): boolean {
  const texts = entries.filter((entry) => typeof entry === "string");
  const bare = texts.filter((text) => /^[-+]?[1-9]\d{1,2}$/.test(text)).map(Number);
  const marked = texts.filter((text) => /[.,]/.test(text));
  const decimals = Float64Array.from(marked, (text) => Number(text.replace(",", "."))).sort();
  const [low, high] = [decimals[0], decimals[decimals.length - 1]];
  return bare.some((value) => !(value >= low && value <= high));
}

/** A third decimal that is always 0 would serve no purpose. */
function isRound({ entries }: NumberColumn): boolean {
  return entries.every((entry) => typeof entry === "number" || entry.endsWith("0"));
}

/** The likelier decimal mark of a column whose numbers hold the mark `written`. */
function likelyMark(
  column: NumberColumn,
  written: Mark,
  { delimiter, proven }: Evidence,
): Mark | undefined {
  const isBare = hasBareNumber(column);
  // The column's own form and the delimiter together outweigh the other columns.
  if (delimiter === ";" && written === "." && isBare) return ",";
  if (delimiter === "," && written === "," && (isBare || isRound(column))) return ".";
  // Semicolons go with decimal commas, so there a point elsewhere proves too little.
  if (delimiter === ";" && written === "," && proven.includes(".")) return undefined;
  if (proven.length === 1) return proven[0];
  if (delimiter === "," || /^[$£]$/.test(column.symbol)) return ".";
  if (written === "," || delimiter === ";") return undefined;
  return isWhitespace(delimiter) || (!isBare && proven.length === 0) ? "." : undefined;
}

/** Whether the table as a whole has this decimal mark, with nothing to say otherwise. */
function isUsual(mark: Mark, { delimiter, proven, commaColumns }: Evidence): boolean {
  if (proven.includes(otherMark(mark))) return false;
  if (delimiter === ";") return mark === ",";
  // The commas of a single other column may only separate the items of a list, as in 1,2.
  if (mark === ",") return delimiter !== "," && commaColumns > 1;
  return delimiter === "," || isWhitespace(delimiter) || proven.length > 0;
}

/** Undefined if there is no telling. */
export function chooseMark(column: NumberColumn, evidence: Evidence): Choice | undefined {
  const own = column.marks;
  const { provenMark, doubts } = own;
  if (provenMark)
    return {
      mark: provenMark,
      guessed: own.hasThousands ? undefined : own.groupedUnder(provenMark),
    };
  const written = doubts[","] ? "," : ".";
  if (!doubts[written]) return { mark: "." };

  const mark = likelyMark(column, written, evidence);
  if (!mark) return undefined;
  const isPlain = isUsual(mark, evidence) && !hasBareNumber(column);
  return { mark, guessed: own.groupedUnder(mark) ?? (isPlain ? undefined : doubts[mark]) };
}
