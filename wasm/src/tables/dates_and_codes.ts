import { anyOf, anyWordOf } from "./patterns.js";

// Dates, times, versions and codes may hold a point, and then look like decimal numbers.

/** A column's name, and those of its cells that look like numbers. */
export interface Numerals {
  name: string;
  cells: string[];
  /** It is the first column, and the delimiter leaves room for decimal commas. */
  isLikelyPlace: boolean;
}

const month = "(0?[1-9]|1[0-2])";
const day = "(0?[1-9]|[12]\\d|3[01])";
const year = "(19|20)\\d\\d";
const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`);

const monthOfYear = whole(`${month}\\.${year}`);
/** Measurements hardly ever all look like 3.2022, 2022.3, 24.12. or 1. */
const distinctForms = [whole(`\\d\\d?\\.${year}`), whole(`${year}\\.\\d\\d?`), whole("\\d+\\.")];
/** A few prices may well all look like the date 24.12, the month 11.22 or the time 8.30. */
const commonForms = [
  whole(`${day}\\.(0[1-9]|1[0-2])`),
  whole(`(0[1-9]|1[0-2])\\.\\d\\d`),
  whole("([01]?\\d|2[0-4])\\.[0-5]\\d"),
];
/** Only the column's name tells a date such as 5.3 from a measurement. */
const shortDate = whole(`${day}\\.${month}`);

const lastWordOf = (words: string): RegExp => new RegExp(`(^|\\P{L})${anyOf(words)}\\P{L}*$`, "iu");

const monthName = anyWordOf("date datum fecha month monat mois mes mese maand");
const timeName = anyWordOf(
  "day tag jour día week woche kw quarter quartal time zeit uhrzeit heure hora",
);
/** "Room" names a code, but "Room size" does not. */
const codeName = lastWordOf(`
  version versión versione versie ver release firmware rev revision build \\p{L}*code código id icd
  no nr \\p{L}*nummer sku item artikel pos section chapter kapitel klasse konto room raum`);

const hasLeadingZero = (cell: string): boolean => /^0\d/.test(cell);

/** Whether the cells are certainly months, such as 01.2022. */
export function areMonths({ name, cells }: Numerals): boolean {
  const fits = cells.length > 0 && cells.every((cell) => monthOfYear.test(cell));
  return fits && (monthName.test(name) || cells.some(hasLeadingZero));
}

/** Whether the cells are in order as pairs of whole numbers, such as days within months. */
function areInOrder(cells: string[]): boolean {
  const pairs = cells.map((cell) => cell.split(".").map(Number));
  return [0, 1].some((major) =>
    pairs.slice(1).every((pair, i) => {
      const [first, second] = [major, 1 - major].map((part) => pair[part] - pairs[i][part]);
      return (first || second) >= 0;
    }),
  );
}

/** Whether a point in these cells may be something other than a decimal mark. */
export function mayBeDatesOrCodes({ name, cells, isLikelyPlace }: Numerals): boolean {
  const pointed = cells.filter((cell) => cell.includes("."));
  const allFit = (form: RegExp): boolean => pointed.every((cell) => form.test(cell));
  if (pointed.length === 0 || !allFit(/^\d+\.\d*$/)) return false;
  if (codeName.test(name) || pointed.some(hasLeadingZero) || distinctForms.some(allFit))
    return true;
  if (monthName.test(name) && allFit(shortDate)) return true;
  if (monthName.test(name) || timeName.test(name)) return commonForms.some(allFit);
  // Sections and versions run from 1.9 to 1.10.
  const hasVersions = [/\.\d$/, /\.\d0$/].every((end) => pointed.some((cell) => end.test(cell)));
  return isLikelyPlace && areInOrder(pointed) && (hasVersions || commonForms.some(allFit));
}
