import { extent } from "d3-array";
import {
  type Column,
  featuresOf,
  isMissing,
  keptRows,
  levelsOf,
  obstacleToFeature,
  outcomesOf,
  wholeRows,
} from "../../../../wasm/src/tables/categories.js";
import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { count } from "../../support/format.js";
import type { RegressionFigure } from "./settings.js";

/** The part of a table that a figure uses. */
export interface Selection {
  /** Columns of the table. */
  usable: number[];
  /** Those that can be the response. */
  responses: number[];
  response: number;
  chosen: number[];
  /** For each feature of the model, its column. That of a category comes once for each indicator. */
  features: number[];
  names: string[];
  /** The levels of each column that is a category, with the base first. */
  levels: Record<number, string[] | undefined>;
  data: { features: Float64Array[]; response: Float64Array };
  /** The response's values, if it has just two. Under the logistic loss they count as 0 and 1. */
  outcomes?: string[];
  /** What was left out, and why. */
  omissions: string[];
  /** Omissions that must not be overlooked. */
  warnings: (string | false)[];
  /** Why there is nothing to run. */
  refusal?: string;
}

/** The core refuses a feature whose values are as close as 0.3 and 0.1 + 0.2, so the page leaves it out. */
function variesBeyondRounding(values: Float64Array): boolean {
  const [low = 0, high = 0] = extent(values);
  return high - low > 64 * Number.EPSILON * Math.max(-low, high);
}

function gapsIn(column: Column): number {
  return [...column].filter(isMissing).length;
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
  if (sentence && Array.isArray(column)) return { sentence };
  const predicate = obstacleToFeature(column);
  return predicate ? { predicate } : undefined;
}

/** Why a usable column is no feature unless someone ticks it. */
function doubtAbout(table: ParsedTable, index: number): Reason | undefined {
  const values = table.columns[index];
  if (gapsIn(values) > values.length / 2) return { predicate: "is empty in most rows" };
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

type Choices = Pick<RegressionFigure, "response" | "features" | "categories">;

/** The columns that a figure names or, if it names none, those that suit it. */
function columnsFor(table: ParsedTable, figure: Choices) {
  const { columns } = table;
  const reasons = columns.map((_, index) => obstacleTo(table, index));
  const usable = [...columns.keys()].filter((index) => !reasons[index]);
  const isText = (index: number): boolean => Array.isArray(columns[index]);
  const responses = usable.filter((index) => !isText(index) || outcomesOf(columns[index]));
  const isOffered = (index: number): boolean => !!figure.categories || !isText(index);
  const response = figure.response ?? responses.filter(isOffered).at(-1) ?? 0;
  const others = usable.filter((index) => index !== response);
  const offered = others.filter(isOffered);
  const chosen = figure.features
    ? others.filter((index) => figure.features?.includes(index))
    : offered.filter((index) => offered.length === 1 || !doubtAbout(table, index));
  for (const index of figure.features ? [] : others) {
    if (!chosen.includes(index))
      reasons[index] = isOffered(index) ? doubtAbout(table, index) : { predicate: "holds text" };
  }
  return { reasons, usable, responses, response, chosen };
}

export function selectionOf(table: ParsedTable, figure: Choices): Selection {
  const { columns } = table;
  const { reasons, usable, responses, response, chosen } = columnsFor(table, figure);
  const used = responses.includes(response) ? [response, ...chosen] : [];
  const isWhole = wholeRows(
    used.map((index) => columns[index]),
    table.rowNumbers.length,
  );
  const kept = new Map(used.map((index) => [index, keptRows(columns[index], isWhole)]));
  const valuesOf = (index: number): Column => kept.get(index) ?? new Float64Array();
  const coded = (index: number) => featuresOf(table.names[index], valuesOf(index));
  const features = chosen
    .flatMap((index) => coded(index).map((feature) => ({ ...feature, index })))
    .filter(({ values }) => variesBeyondRounding(values));
  const dropped = table.rowNumbers.filter((_, row) => !isWhole[row]);
  const left = isWhole.length - dropped.length;
  for (const index of left > 1 && used.length > 0 ? chosen : []) {
    if (features.some((feature) => feature.index === index)) continue;
    const isRounding = coded(index).some(({ values }) => !obstacleToFeature(values));
    reasons[index] = {
      predicate: `has only one value in the rows that are used${isRounding ? ", apart from rounding" : ""}`,
    };
  }

  const namesOf = (indices: number[]): string =>
    listOf(indices.map((index) => `“${table.names[index]}”`));
  const gaps = used.filter((index) => gapsIn(columns[index]) > 0);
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
  const lacksColumn =
    used.length === 0 || figure.features?.some((index) => !usable.includes(index));
  let refusal: string | undefined;
  if (usable.length < 2 || responses.length === 0)
    refusal = "A regression needs two columns of numbers that vary.";
  else if (lacksColumn)
    refusal =
      "These settings name a column that this table lacks, or that holds no numbers. Choose the columns again.";
  else if (left < 2) refusal = "Fewer than two rows have a value in every chosen column.";
  else if (features.length === 0) refusal = "Choose at least one feature.";
  const last = columns.length - 1;
  const lastReason = reasons[last];
  const levels = used.flatMap((index) => {
    const values = valuesOf(index);
    return Array.isArray(values) ? [[index, levelsOf(values)]] : [];
  });
  return {
    usable,
    responses,
    response,
    chosen,
    features: features.map(({ index }) => index),
    names: features.map(({ name }) => name),
    levels: Object.fromEntries(levels),
    data: {
      features: features.map(({ values }) => values),
      response: coded(response)[0]?.values ?? new Float64Array(left),
    },
    outcomes: outcomesOf(valuesOf(response)),
    omissions,
    warnings: [
      dropped.length > left / 4 &&
        `Only ${count(left)} of ${count(isWhole.length)} rows are used, since values are missing in ${namesOf(gaps)}. Untick such a feature to use more.`,
      figure.response === undefined &&
        !refusal &&
        response < last &&
        !chosen.includes(last) &&
        `The response is ${namesOf([response])}, since ${namesOf([last])} cannot be used. ${lastReason ? inWords(lastReason) : ""}`,
    ],
    refusal,
  };
}

/** The response as the core takes it under this loss. */
export function responseUnder(
  loss: RegressionFigure["model"]["loss"],
  { data, outcomes }: Selection,
): Float64Array {
  if (loss !== "logistic" || !outcomes) return data.response;
  const [, higher] = extent(data.response);
  return data.response.map((value) => Number(value === higher));
}

/** Says how text and a response with two values became numbers. */
export function factsOnCoding(
  { names }: ParsedTable,
  { response, outcomes, levels, chosen }: Selection,
  loss: RegressionFigure["model"]["loss"],
): string[] {
  const categories = chosen.filter((index) => (levels[index]?.length ?? 0) > 1);
  const bases = categories.map((index) => `“${levels[index]?.[0]}” in “${names[index]}”`);
  const isCoded =
    outcomes && (loss === "logistic" || levels[response]) && String(outcomes) !== "0,1";
  return [
    isCoded
      ? `In “${names[response]}”, “${outcomes[1]}” counts as 1 and “${outcomes[0]}” as 0.`
      : "",
    bases.length > 0 ? `Each category is compared with a base level: ${listOf(bases)}.` : "",
  ].filter(Boolean);
}
