import { type Mark, otherMark, valueIn } from "./numbers.js";
import { describeCell, type Place, type Row } from "./rows.js";

/** Gathers what some numbers show of their decimal mark. Each place is the first of its kind. */
export class MarkSurvey {
  /** For each mark, a number that only this decimal mark explains, such as 0.5. */
  readonly proofs: Partial<Record<Mark, Place>> = {};
  /** For each mark, a number in which it may mark decimals or thousands, such as 1,234. */
  readonly doubts: Partial<Record<Mark, Place>> = {};
  /** Some number certainly has marks between thousands, such as 1,234.5 or 1.234.567. */
  hasThousands = false;
  hasUnmarked = false;

  /** Returns the value, or NaN for no number. A doubtful number's mark is taken as decimal. */
  read(text: string, row: Row, column: number): number {
    const [hasPoint, hasComma] = [text.includes("."), text.includes(",")];
    const withPoint = valueIn(text, ".");
    if (!hasPoint && !hasComma) {
      this.hasUnmarked = true;
      return withPoint;
    }
    const withComma = valueIn(text, ",");
    if (Number.isNaN(withPoint) && Number.isNaN(withComma)) return Number.NaN;
    if (!Number.isNaN(withPoint) && !Number.isNaN(withComma)) {
      this.doubts[hasPoint ? "." : ","] ??= { row, column };
      return hasPoint ? withPoint : withComma;
    }
    const mark = Number.isNaN(withComma) ? "." : ",";
    this.proofs[mark] ??= { row, column };
    this.hasThousands ||= mark === "." ? hasComma : hasPoint;
    return mark === "." ? withPoint : withComma;
  }

  /** The decimal mark, if the numbers prove one. */
  get provenMark(): Mark | undefined {
    if (this.proofs["."]) return ".";
    return this.proofs[","] && ",";
  }

  /** The doubtful number whose mark stands between thousands if `mark` is the decimal mark. */
  groupedUnder(mark: Mark): Place | undefined {
    return this.doubts[otherMark(mark)];
  }

  /** A message, if the numbers prove both marks. */
  get conflict(): string | undefined {
    const { ".": point, ",": comma } = this.proofs;
    return point && comma && describeConflict(point, comma);
  }

  /** A message for the case that nothing settles the doubtful numbers. */
  get ambiguity(): string | undefined {
    const mark = this.doubts[","] ? "," : ".";
    const place = this.doubts[mark];
    return (
      place &&
      `${describeCell(place)}, where "${mark}" may mark decimals or thousands. Save the table with decimal points, commas between cells, and no thousands marks.`
    );
  }
}

export function describeConflict(...places: [Place, Place]): string {
  const [first, second] = places.sort((a, b) => a.row.number - b.row.number || a.column - b.column);
  return `${describeCell(second)}, but an earlier cell in row ${first.row.number} has the other decimal mark. Use one throughout.`;
}
