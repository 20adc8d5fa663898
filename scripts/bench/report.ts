import { markdownTable } from "../markdown.js";

export type Timings = Record<string, number>;

export function rounded(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 8 });
}

export function report(title: string, columns: string[], rows: string[][]): void {
  console.log(`\n${title}\n\n${markdownTable(columns, rows)}`);
}

export function reportValues(title: string, values: Timings): void {
  report(
    title,
    ["What", "Measured"],
    Object.entries(values).map(([name, value]) => [name, rounded(value)]),
  );
}
