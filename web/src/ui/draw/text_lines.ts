import { shortened } from "../../support/format.js";

/** The width of a text in the present font. */
type Measure = (text: string) => number;

/** The text, without as much of its middle as does not fit. */
export function fitted(text: string, width: number, measure: Measure): string {
  let shown = text;
  for (let longest = text.length; longest >= 4 && measure(shown) > width; longest -= 2)
    shown = shortened(text, longest);
  return shown;
}

/** Breaks a text into at most `most` lines, between words where it can. */
export function linesOf(text: string, width: number, measure: Measure, most = Infinity): string[] {
  const pieces = text.split(/(?<= )/).flatMap((word) => (measure(word) > width ? [...word] : word));
  const lines = [""];
  for (const piece of pieces) {
    const isFull = measure((lines[lines.length - 1] + piece).trimEnd()) > width;
    if (isFull && lines.length < most) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => fitted(line.trimEnd(), width, measure));
}
