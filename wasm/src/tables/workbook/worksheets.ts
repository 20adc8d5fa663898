import type { Unzipped } from "fflate";
import { damaged, workbookPart } from "./archive.js";

// What read-excel-file does not tell: which sheets are hidden, how far a sheet's values reach before
// it takes memory for them, and which formulas have no result.

export interface Worksheet {
  /** Counted from 1, in the order of the tabs. */
  position: number;
  name: string;
  path: string;
  xml: string;
}

export interface Outline {
  /** The last row and column that hold a value, counted from 1. */
  lastRow: number;
  lastColumn: number;
  filledRows: number;
  rowsWithNumbers: number;
  /** The first formula that was saved without its result. */
  uncalculated?: { row: number; column: number };
}

const entities = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function textOf(part: Uint8Array | undefined): string {
  if (!part) throw damaged();
  return new TextDecoder().decode(part);
}

function tagsOf(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(\\w+:)?${name}\\s[^<]*`, "g")) ?? [];
}

function attributeOf(tag: string, name: string): string | undefined {
  const value = new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
  return value?.replace(/&(\w+);/g, (entity, key) => entities.get(key) ?? entity);
}

/** The sheets of cells that a spreadsheet shows, without hidden sheets and charts. */
export function visibleWorksheets(parts: Unzipped): Worksheet[] {
  const relationships = tagsOf(textOf(parts["xl/_rels/workbook.xml.rels"]), "Relationship");
  const targets = new Map(
    relationships
      .filter((tag) => attributeOf(tag, "Type")?.endsWith("/worksheet"))
      .map((tag) => [attributeOf(tag, "Id"), attributeOf(tag, "Target")]),
  );
  return tagsOf(textOf(parts[workbookPart]), "sheet").flatMap((tag, index) => {
    const id = attributeOf(tag, "id");
    const target = targets.get(id);
    // A part is read only once, however many tabs point at it.
    targets.delete(id);
    if (!target || (attributeOf(tag, "state") ?? "visible") !== "visible") return [];
    const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
    return [
      { position: index + 1, name: attributeOf(tag, "name") ?? "", path, xml: textOf(parts[path]) },
    ];
  });
}

/** A is 1, Z is 26 and AA is 27. */
function columnNumberOf(letters: string): number {
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
}

/** A cell that is not self-closing. It captures the attributes and the content. */
const cellElement = /<(?:\w+:)?c(\s[^<>]*[^/<>])>(.*?)(?:<\/(?:\w+:)?c>|$)/gs;

export function outlineOf({ xml }: Worksheet): Outline {
  const outline: Outline = { lastRow: 0, lastColumn: 0, filledRows: 0, rowsWithNumbers: 0 };
  let lastRowWithNumber = 0;
  for (const [, attributes, content] of xml.matchAll(cellElement)) {
    const [, letters, digits] = /\sr=["']([A-Z]+)(\d+)["']/.exec(attributes) ?? [];
    if (!letters) throw damaged();
    const [row, column] = [Number(digits), columnNumberOf(letters)];
    const isNumber = !/\st=["'](?!n["'])/.test(attributes);
    const hasValue = /<(\w+:)?[vt](\s[^<>]*)?>[^<]/.test(content);
    if (!hasValue) {
      if (isNumber && /<(\w+:)?f\b/.test(content)) outline.uncalculated ??= { row, column };
      continue;
    }
    if (row > outline.lastRow) outline.filledRows++;
    if (isNumber && row > lastRowWithNumber) {
      outline.rowsWithNumbers++;
      lastRowWithNumber = row;
    }
    outline.lastRow = Math.max(outline.lastRow, row);
    outline.lastColumn = Math.max(outline.lastColumn, column);
  }
  return outline;
}
