import { check, oneOf } from "./check.js";
import { compileCore } from "./compile.js";
import { instantiateCore } from "./instantiate.js";
import { createLab } from "./lab.js";
import { readFile } from "./pictures/read.js";
import { fileOf } from "./pictures/write.js";
import {
  chosenColumns,
  picture as pictureSchema,
  readOptions,
  table as tableSchema,
} from "./schemas.js";
import { prepared } from "./tables/prepare.js";
import { parseTable } from "./tables/table.js";
import type { Lab, Picture, PreparedTable, Table } from "./types.js";

export { DivergedError } from "./errors.js";
export type * from "./types.js";

/** Works in Node, in a page and in a worker, and fetches nothing. All of Lab is synchronous. */
export async function load(): Promise<Lab> {
  return createLab(await instantiateCore(await compileCore()));
}

/**
 * PNG, TIFF, .npy, Netpbm and tables of numbers everywhere, at full precision; in a browser also
 * whatever else it can decode. Integers are divided by their type's maximum, floats and tables are
 * kept. It is grey, unless `colour` is set and the file has colour. Of several pages, frames or bands
 * it reads the first.
 */
export async function readPicture(
  file: Uint8Array | Blob,
  options?: { colour?: boolean },
): Promise<Picture> {
  // Array's map() passes an index here.
  const { colour } = check(
    "options",
    readOptions,
    typeof options === "number" ? {} : (options ?? {}),
  );
  const { width, height, pixels, colours, white } = await readFile(file, colour);
  if (!colours) return { width, height, pixels };
  return {
    width,
    height,
    channels: 3,
    pixels: new Float32Array(colours).map((value) => value / white),
  };
}

/** `npy` keeps every value in single precision. `png` has 16 bits, and clips values to 0 and 1. */
export function writePicture(picture: Picture, format: "png" | "npy"): Uint8Array {
  return fileOf(
    check("picture", pictureSchema, picture),
    check("format", oneOf(["png", "npy"]), format),
  );
}

/**
 * Delimited text or an .xlsx workbook. A missing number is NaN, and a column that cannot be read as
 * numbers is text. `notes` reports each guess. A refusal gives the row and column at fault.
 */
export async function readTable(file: Uint8Array | Blob): Promise<Table> {
  const { names, columns, notes, problems, ambiguity } = await parseTable(file);
  if (ambiguity) throw new Error(ambiguity);
  return { names, columns, notes: [...notes, ...problems.filter((text) => text !== undefined)] };
}

/**
 * Turns text columns into indicators, and drops incomplete rows. A response of text with two values
 * becomes 0 and 1. Without `features`, it takes every other column that can be one.
 */
export function prepareTable(
  table: Pick<Table, "names" | "columns">,
  columns: { response: string; features?: string[] },
): PreparedTable {
  return prepared(check("table", tableSchema, table), check("columns", chosenColumns, columns));
}
