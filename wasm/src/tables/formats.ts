import { decodeText } from "../files.js";
import { readDelimited } from "../text/delimited.js";
import { isWhitespace } from "../text/split.js";
import { readPrint } from "./print/print.js";
import { filledRows, type Sheet } from "./sheet.js";
import { readWorkbook } from "./workbook/workbook.js";

// The content decides the format, never the name.

const zipSignature = [0x50, 0x4b, 3, 4];
/** The container of .xls files, and of encrypted .xlsx files. */
const compoundFileSignature = [0xd0, 0xcf, 0x11, 0xe0];

export async function readSheet(bytes: Uint8Array): Promise<Sheet> {
  const beginsWith = (signature: number[]): boolean =>
    signature.every((byte, i) => bytes[i] === byte);
  if (beginsWith(zipSignature)) return readWorkbook(bytes);
  if (beginsWith(compoundFileSignature)) {
    throw new Error(
      "This file is an old Excel workbook (.xls), or one with a password. Save it as .xlsx without a password, or as CSV.",
    );
  }
  const text = decodeText(bytes);
  if (text.includes("\0"))
    throw new Error("This file is not text, nor an .xlsx workbook. Save it as CSV or .xlsx.");
  // Some sites export a web page under the name .xls.
  if (/^\s*<(\?xml|!doctype|html|table)\b/i.test(text))
    throw new Error(
      "This file is HTML or XML. Open it in a spreadsheet, and save it as CSV or .xlsx.",
    );
  const { forEachRow, delimiter } = readDelimited(text);
  const print = readPrint(text, isWhitespace(delimiter));
  return print ?? { rows: filledRows(forEachRow), delimiter, notes: [] };
}
