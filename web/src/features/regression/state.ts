import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { type FileIdentity, fileKey, suits } from "../../shared/file_identity.js";
import type { FileNote } from "../../shared/file_notices.js";
import { sampleTables } from "./samples.js";
import { selectionOf } from "./selection.js";
import type { RegressionFigure } from "./settings.js";

export interface OwnTable {
  file: File;
  identity: FileIdentity;
  table: ParsedTable;
}

/** The settings that make sense for one table only. */
type Choices = Pick<
  RegressionFigure,
  "response" | "features" | "categories" | "pair" | "pairIndicators" | "model"
>;

/** What the visitor has typed or chosen for a prediction, by column. */
export type NewRow = Record<number, number | string | undefined>;

export interface RegressionState {
  figure: RegressionFigure;
  /** The last table that could be read. */
  own?: OwnTable;
  /** The file that is being read, and why the last one could not be. */
  reading?: File;
  fileProblem?: string;
  fileNote?: FileNote<RegressionFigure>;
  /** The choices last made for each table, by `tableKey`. */
  left: Record<string, Choices | undefined>;
  /** A noise and a weight are in the units of one response, and wait here while another is used. */
  leftModels: Record<string, RegressionFigure["model"]>;
  /** By `tableKey`. These are values of the table's kind, so no link holds them. */
  newRows: Record<string, NewRow | undefined>;
}

export type RegressionEvent =
  | { type: "settings"; figure: RegressionFigure }
  | { type: "edit"; change: Partial<RegressionFigure> }
  | { type: "response"; from: number; to: number; features: RegressionFigure["features"] }
  | { type: "new-row"; change: NewRow }
  | { type: "table"; name: RegressionFigure["table"] }
  | { type: "file"; file: File }
  /** The table of a saved page is attached to its settings, and so belongs to them. */
  | { type: "read"; own: OwnTable; isAttached?: boolean }
  | { type: "unreadable"; problem: string }
  /** Applies settings that were made for another table to the one that is open. */
  | { type: "apply"; figure: RegressionFigure }
  | { type: "dismiss" };

/** The table that the figure is about, unless it is the visitor's and has yet to be chosen. */
export function tableOf({ figure, own }: RegressionState): ParsedTable | undefined {
  if (figure.table !== "own") return sampleTables[figure.table];
  return own && suits(figure.file, own.identity) ? own.table : undefined;
}

function tableKey({ table, file }: RegressionFigure): string {
  return table === "own" && file ? fileKey(file) : table;
}

export function newRowOf({ figure, newRows }: RegressionState): NewRow {
  return newRows[tableKey(figure)] ?? {};
}

function choicesOf({
  response,
  features,
  categories,
  pair,
  pairIndicators,
  model,
}: RegressionFigure): Choices {
  return { response, features, categories, pair, pairIndicators, model };
}

/** For a response that has had no model yet. One with two values chooses the logistic loss. */
function freshModel(state: RegressionState, figure: RegressionFigure): RegressionFigure["model"] {
  const { noise: _noise, weight: _weight, ...model } = figure.model;
  const table = tableOf({ ...state, figure });
  if (table && selectionOf(table, figure).outcomes) return { ...model, loss: "logistic" };
  return model.loss === "logistic" ? { ...model, loss: "squared" } : model;
}

function hasChoices({ response, features, model }: RegressionFigure): boolean {
  return [response, features, model.noise, model.weight].some((value) => value !== undefined);
}

function withFigure(state: RegressionState, figure: RegressionFigure): RegressionState {
  const left = { ...state.left, [tableKey(figure)]: choicesOf(figure) };
  const fileNote = tableKey(figure) === tableKey(state.figure) ? state.fileNote : undefined;
  return { ...state, figure, left, fileNote, fileProblem: undefined };
}

export function firstState(figure: RegressionFigure): RegressionState {
  return withFigure({ figure, left: {}, leftModels: {}, newRows: {} }, figure);
}

function withTable(state: RegressionState, table: RegressionFigure["table"]): RegressionState {
  const { figure: before, own, left } = state;
  const figure = { ...before, table, file: table === "own" ? own?.identity : undefined };
  const choices = left[tableKey(figure)];
  if (choices) return withFigure(state, { ...figure, ...choices });
  const fresh = {
    ...figure,
    response: undefined,
    features: undefined,
    categories: table === "own" || undefined,
    pair: undefined,
    pairIndicators: undefined,
  };
  return withFigure(state, { ...fresh, model: freshModel(state, fresh) });
}

/** The figure now names the table that is open. */
function applied(state: RegressionState, figure: RegressionFigure): RegressionState {
  return withFigure(state, { ...figure, file: state.own?.identity });
}

function afterReading(before: RegressionState, own: OwnTable, isAttached = false): RegressionState {
  const { figure } = before;
  const state = { ...before, own, reading: undefined };
  if (figure.table !== "own") {
    // Settings that name no file may have been waiting since before a look at the sample.
    const waiting = !before.own && !state.left[fileKey(own.identity)] && state.left.own;
    if (!waiting) return withTable(state, "own");
    return afterReading({ ...before, figure: { ...figure, ...waiting, table: "own" } }, own);
  }
  if (isAttached || suits(figure.file, own.identity)) {
    const isUnchecked = !isAttached && !figure.file && hasChoices(figure);
    return { ...applied(state, figure), fileNote: isUnchecked ? { kind: "unchecked" } : undefined };
  }
  const isMissed = !tableOf(before) || (hasChoices(figure) && !state.left[fileKey(own.identity)]);
  return {
    ...withTable(state, "own"),
    fileNote: isMissed ? { kind: "set-aside", figure } : undefined,
  };
}

function edited(state: RegressionState, change: Partial<RegressionFigure>): RegressionState {
  const changed = { ...state.figure, ...change };
  const { response, features, pair } = changed;
  const isFeature = (column: number): boolean =>
    column !== response && (features?.includes(column) ?? true);
  const figure = { ...changed, pair: pair?.every(isFeature) ? pair : undefined };
  const isOnOwnTable = figure.table === "own" && tableOf(state);
  return isOnOwnTable ? applied(state, figure) : withFigure(state, figure);
}

export function update(state: RegressionState, event: RegressionEvent): RegressionState {
  switch (event.type) {
    case "settings":
      return withFigure(state, event.figure);
    case "edit":
      return edited(state, event.change);
    case "table":
      // It is the reader's last choice, so a file that is still being read is given up.
      return withTable({ ...state, reading: undefined }, event.name);
    case "response": {
      const { figure, leftModels } = state;
      const [from, to] = [event.from, event.to].map((column) => `${tableKey(figure)} ${column}`);
      const columns = { response: event.to, features: event.features };
      const change = {
        ...columns,
        model: leftModels[to] ?? freshModel(state, { ...figure, ...columns }),
      };
      return edited({ ...state, leftModels: { ...leftModels, [from]: figure.model } }, change);
    }
    case "new-row": {
      const row = { ...newRowOf(state), ...event.change };
      return { ...state, newRows: { ...state.newRows, [tableKey(state.figure)]: row } };
    }
    case "file":
      return { ...state, reading: event.file, fileProblem: undefined };
    case "read":
      return afterReading(state, event.own, event.isAttached);
    case "unreadable":
      return { ...state, reading: undefined, fileProblem: event.problem };
    case "apply":
      return { ...applied(state, event.figure), fileNote: undefined };
    case "dismiss":
      return { ...state, fileProblem: undefined };
  }
}
