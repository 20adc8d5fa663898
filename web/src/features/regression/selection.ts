import { extent } from "d3-array";
import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { count } from "../../support/format.js";
import type { RegressionFigure } from "./settings.js";

/** The part of a table that a figure uses. */
export interface Selection {
  /** Columns of the table. */
  usable: number[];
  response: number;
  chosen: number[];
  /** Those of the chosen features that go into the model. */
  features: number[];
  names: string[];
  data: { features: Float64Array[]; response: Float64Array };
  /** What was left out, and why. */
  omissions: string[];
  /** Omissions that must not be overlooked. */
  warnings: (string | false)[];
  /** Why there is nothing to run. */
  refusal?: string;
}

function varies(values: Float64Array): boolean {
  const first = values.find((value) => !Number.isNaN(value));
  return values.some((value) => !Number.isNaN(value) && value !== first);
}

/** The core refuses a feature whose values are as close as 0.3 and 0.1 + 0.2, so the page leaves it out. */
function variesBeyondRounding(values: Float64Array): boolean {
  const [low = 0, high = 0] = extent(values);
  return high - low > 64 * Number.EPSILON * Math.max(-low, high);
}

function listOf(items: unknown[]): string {
  return (
    items.slice(0, 8).join(", ") + (items.length > 8 ? ` and ${count(items.length - 8)} more` : "")
  );
}

/** Why a column is left out: what follows “It” or “Each”, or a sentence of the table's reader. */
type Reason = { predicate: string } | { sentence: string };

function inWords(reason: Reason, subject = "It"): string {
  return "sentence" in reason ? reason.sentence : `${subject} ${reason.predicate}.`;
}

function obstacleTo({ columns, problems }: ParsedTable, index: number): Reason | undefined {
  const [column, sentence] = [columns[index], problems[index]];
  if (!(column instanceof Float64Array))
    return sentence ? { sentence } : { predicate: "holds text" };
  if (varies(column)) return undefined;
  return { predicate: column.every(Number.isNaN) ? "is empty" : "has only one value" };
}

/** Why a usable column is no feature unless someone ticks it. */
function doubtAbout(table: ParsedTable, index: number): Reason | undefined {
  const values = table.columns[index] as Float64Array;
  if (values.filter(Number.isNaN).length > values.length / 2)
    return { predicate: "is empty in most rows" };
  return table.indexColumns.includes(index) ? { predicate: "seems to number the rows" } : undefined;
}

/** The columns that are left out, in groups with the same reason. */
function byReason(reasons: (Reason | undefined)[]): { reason: Reason; indices: number[] }[] {
  const groups = new Map<string, { reason: Reason; indices: number[] }>();
  for (const [index, reason] of reasons.entries()) {
    if (!reason) continue;
    const group = groups.get(inWords(reason)) ?? { reason, indices: [] };
    group.indices.push(index);
    groups.set(inWords(reason), group);
  }
  return [...groups.values()];
}

export function selectionOf(
  table: ParsedTable,
  figure: Pick<RegressionFigure, "response" | "features">,
): Selection {
  const columns = table.columns as Float64Array[];
  const reasons = columns.map((_, index) => obstacleTo(table, index));
  const usable = [...columns.keys()].filter((index) => !reasons[index]);
  const response = figure.response ?? usable.at(-1) ?? 0;
  const others = usable.filter((index) => index !== response);
  const chosen = others.filter(
    (index) =>
      figure.features?.includes(index) ?? (others.length === 1 || !doubtAbout(table, index)),
  );
  for (const index of figure.features ? [] : others)
    if (!chosen.includes(index)) reasons[index] = doubtAbout(table, index);

  const used = usable.includes(response) ? [response, ...chosen] : [];
  const isWhole = table.rowNumbers.map((_, row) =>
    used.every((index) => !Number.isNaN(columns[index][row])),
  );
  const kept = new Map(
    used.map((index) => [index, columns[index].filter((_, row) => isWhole[row])]),
  );
  const valuesOf = (index: number): Float64Array => kept.get(index) ?? new Float64Array();
  const features = chosen.filter((index) => variesBeyondRounding(valuesOf(index)));
  const dropped = table.rowNumbers.filter((_, row) => !isWhole[row]);
  const left = isWhole.length - dropped.length;
  for (const index of left > 1 && used.length > 0 ? chosen : [])
    if (!features.includes(index))
      reasons[index] = {
        predicate: `has only one value in the rows that are used${varies(valuesOf(index)) ? ", apart from rounding" : ""}`,
      };

  const namesOf = (indices: number[]): string =>
    listOf(indices.map((index) => `“${table.names[index]}”`));
  const gaps = used.filter((index) => columns[index].some(Number.isNaN));
  const omissions = [
    ...(dropped.length > 0
      ? [
          `Left out: ${dropped.length > 1 ? `${count(dropped.length)} rows, numbered` : "row"} ${listOf(dropped)}. Values are missing there, in ${namesOf(gaps)}.`,
        ]
      : []),
    ...byReason(reasons)
      .slice(0, 12)
      .map(
        ({ reason, indices }) =>
          `Left out: ${namesOf(indices)}. ${inWords(reason, indices.length > 1 ? "Each" : "It")}`,
      ),
  ];
  const isMissing = [response, ...(figure.features ?? [])].some((index) => !usable.includes(index));
  let refusal: string | undefined;
  if (usable.length < 2) refusal = "A regression needs two columns of numbers that vary.";
  else if (isMissing)
    refusal =
      "These settings name a column that this table lacks, or that holds no numbers. Choose the columns again.";
  else if (left < 2) refusal = "Fewer than two rows have a value in every chosen column.";
  else if (features.length === 0) refusal = "Choose at least one feature.";
  const last = columns.length - 1;
  const lastReason = reasons[last];
  const data = { features: features.map(valuesOf), response: valuesOf(response) };
  return {
    usable,
    response,
    chosen,
    features,
    names: features.map((index) => table.names[index]),
    data,
    omissions,
    warnings: [
      dropped.length > left / 4 &&
        `Only ${count(left)} of ${count(isWhole.length)} rows are used, since values are missing in ${namesOf(gaps)}. Untick such a feature to use more.`,
      figure.response === undefined &&
        !refusal &&
        response < last &&
        `The response is ${namesOf([response])}, since ${namesOf([last])} cannot be used. ${lastReason ? inWords(lastReason) : ""}`,
    ],
    refusal,
  };
}
