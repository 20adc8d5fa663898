import { bytesOf, decodeText } from "../files.js";
import type { Table } from "../types.js";
import { refuseDoubtful } from "./doubts.js";
import { layoutOf } from "./layout.js";
import { checkTableSize } from "./limits.js";
import { columnsOf } from "./numbers.js";
import { rowsOf } from "./rows.js";

export interface ParsedTable extends Table {
  /** For each column of numbers that had to stay text: why. */
  problems: (string | undefined)[];
  /** Where in the file each row stood. */
  rowNumbers: number[];
  /** What was done to the file, in sentences for the user. */
  remarks: string[];
}

export async function parseTable(file: Uint8Array | Blob): Promise<ParsedTable> {
  const bytes = await bytesOf(file, (size) => checkTableSize("bytes", size));
  const text = decodeText(bytes);
  if (text.includes("\0"))
    throw new Error("This file is not text. Save a spreadsheet as CSV first.");
  const { rows, delimiter } = rowsOf(text);
  if (rows.length === 0) throw new Error("This table is empty.");
  const layout = layoutOf(rows, delimiter);
  const { header, data, width, skipped } = layout;
  if (data.length === 0)
    throw new Error(`This table has no data below its names in row ${header?.number}.`);
  checkTableSize("rows", data.length);
  checkTableSize("cells", data.length * width);
  refuseDoubtful(layout, delimiter);

  const indices = Array.from({ length: width }, (_, i) => i).filter(
    (i) => header?.cells[i] || data.some(({ cells }) => cells[i]),
  );
  const numbers = skipped.map(({ number }) => number);
  return {
    names: indices.map((i) => header?.cells[i] || `Column ${i + 1}`),
    ...columnsOf(data, indices, delimiter),
    rowNumbers: data.map(({ number }) => number),
    remarks: [
      ...(header ? [] : ["No row of names was found, so the columns are numbered."]),
      ...(numbers.length > 0
        ? [
            `Left out as a title or a note: row ${numbers.slice(0, 10).join(", ")}${numbers.length > 10 ? " and more" : ""}.`,
          ]
        : []),
    ],
  };
}
