import { describeCell, type Place, type Row } from "../text/rows.js";

// What is done with rows that seem to summarise others, and the notes that say so.

/** The largest chance of a coincidence at which a row's numbers count as sums or means. */
export const chances = {
  labelled: 0.2,
  labelledLast: 1,
  standingOut: { leaveOut: 0.02, mention: 0.2 },
  recurring: { leaveOut: 2e-3, mention: 0.02 },
  likeData: { leaveOut: 1e-4, mention: 4e-3 },
};

export interface Finding {
  rows: Row[];
  isLeftOut: boolean;
  note: string;
}

/** The first filled cell of the row. */
export function labelOf(row: Row): Place {
  return { row, column: row.cells.findIndex(Boolean) };
}

function likewise(rows: Row[]): string {
  if (rows.length === 0) return "";
  const listed = rows.slice(0, 5).map(({ number }) => number);
  const more = rows.length > 5 ? ` and ${rows.length - 5} more` : "";
  return ` The same goes for ${rows.length > 1 ? "rows" : "row"} ${listed.join(", ")}${more}.`;
}

/** `alike` holds further rows to which the same applies. */
export function leftOut(place: Place, reason: string, alike: Row[] = []): Finding {
  const note = `${describeCell(place)}, ${reason}, so that row was left out.${likewise(alike)}`;
  return { rows: [place.row, ...alike], isLeftOut: true, note };
}

export function kept(place: Place, doubt: string, alike: Row[] = []): Finding {
  const note = `${describeCell(place)}, ${doubt}. That row was kept; remove it if it is not data.${likewise(alike)}`;
  return { rows: [place.row, ...alike], isLeftOut: false, note };
}

/** The rows that no finding leaves out. */
export function without<Kind extends Row>(data: Kind[], findings: Finding[]): Kind[] {
  const dropped = new Set(findings.flatMap(({ rows, isLeftOut }) => (isLeftOut ? rows : [])));
  return data.filter((row) => !dropped.has(row));
}
