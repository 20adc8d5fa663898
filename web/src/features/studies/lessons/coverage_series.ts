import type { Series } from "../../../ui/draw/chart.js";
import { dashed } from "../../../ui/draw/marks.js";

/** The percentage inside the 90% intervals for each x, and a line at 90 between the two `ends`. */
export function coverageSeries(
  x: number[],
  runs: { value?: { coverage?: number } }[],
  ends: [number, number],
): Series[] {
  return [
    { ink: "auto", x, y: runs.map(({ value }) => 100 * (value?.coverage ?? Number.NaN)) },
    { label: "promised", ink: "muted", mark: "thin", dash: dashed, x: ends, y: [90, 90] },
  ];
}
