import { type UnzipFileInfo, type Unzipped, unzipSync } from "fflate";

// An .xlsx file is a ZIP archive of XML parts.

/** Enough for the largest table that can be read, at 60 bytes a cell. */
const mostUnpackedBytes = 300_000_000;

export const workbookPart = "xl/workbook.xml";

export function damaged(cause?: unknown): Error {
  return new Error(
    "This workbook is damaged or cut short. If a spreadsheet opens it, save it again as .xlsx or CSV.",
    { cause },
  );
}

function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Unzipped {
  try {
    return unzipSync(bytes, { filter });
  } catch (cause) {
    throw damaged(cause);
  }
}

function entriesOf(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  unzip(bytes, (entry) => {
    entries.push(entry);
    return false;
  });
  return entries;
}

function formatOf(names: string[]): string {
  if (names.includes("content.xml")) return "an OpenDocument file (.ods)";
  if (names.includes("xl/workbook.bin")) return "a binary Excel workbook (.xlsb)";
  if (names.some((name) => name.endsWith(".iwa"))) return "an Apple Numbers file";
  return "a ZIP archive without a workbook";
}

/** Charts, pictures and pivot caches stay packed. */
function isNeeded({ name }: UnzipFileInfo): boolean {
  return (
    /^xl\/((worksheets\/)?[^/]+\.xml|_rels\/workbook\.xml\.rels)$/.test(name) &&
    name !== "xl/calcChain.xml"
  );
}

/** The parts that hold the cells. No part can take more memory than the archive declares for it. */
export function unpackWorkbook(bytes: Uint8Array): Unzipped {
  const entries = entriesOf(bytes);
  const names = entries.map(({ name }) => name);
  if (!names.includes(workbookPart))
    throw new Error(`This file is ${formatOf(names)}. Save the table as .xlsx or CSV.`);

  const needed = entries.filter(isNeeded);
  // Deflate hardly ever adds bytes, so a part that is larger when packed understates its size.
  if (needed.some(({ size, originalSize }) => size > 1.1 * originalSize + 100)) throw damaged();
  const total = needed.reduce((sum, { originalSize }) => sum + originalSize, 0);
  if (total > mostUnpackedBytes) {
    throw new Error(
      `This workbook is too large: it unpacks to ${Math.ceil(total / 1e6)} MB, and the limit is ${mostUnpackedBytes / 1e6} MB. Save the one sheet that you need.`,
    );
  }
  return unzip(bytes, isNeeded);
}
