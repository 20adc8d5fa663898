import type { ParsedTable } from "../../../../wasm/src/tables/table.js";

/** Brownlee (1965), in the public domain. */
const columns = [
  [80, 80, 75, 62, 62, 62, 62, 62, 58, 58, 58, 58, 58, 58, 50, 50, 50, 50, 50, 56, 70],
  [27, 27, 25, 24, 22, 23, 24, 24, 23, 18, 18, 17, 18, 19, 18, 18, 19, 19, 20, 20, 20],
  [89, 88, 90, 87, 87, 87, 93, 93, 87, 80, 89, 88, 82, 93, 89, 86, 72, 79, 80, 82, 91],
  [42, 37, 37, 28, 18, 18, 19, 20, 15, 14, 14, 13, 11, 12, 8, 7, 8, 8, 9, 15, 15],
];

export const stackLoss: ParsedTable = {
  names: ["Air flow", "Water temperature", "Acid concentration", "Stack loss"],
  columns: columns.map((values) => Float64Array.from(values)),
  problems: [],
  indexColumns: [],
  rowNumbers: columns[0].map((_, i) => i + 2),
  notes: [
    "Stack loss is the ammonia that escaped from a chemical plant, on 21 days (Brownlee, 1965).",
  ],
};
