import type { PreparedTable } from "../types.js";
import {
  type Column,
  featuresOf,
  keptRows,
  levelsOf,
  obstacleToFeature,
  outcomesOf,
  wholeRows,
} from "./categories.js";

interface Named {
  name: string;
  column: Column;
}

type Cells = (string | null)[] | ArrayLike<number | null>;

function columnOf(cells: Cells): Column {
  const all = Array.from<string | number | null>(cells);
  return all.some((cell) => typeof cell === "string")
    ? all.map((cell) => String(cell ?? ""))
    : Float64Array.from(all, (cell) => Number(cell ?? Number.NaN));
}

function find(table: Named[], field: string, wanted: string): Named {
  const found = table.filter(({ name }) => name === wanted);
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new Error(`${field} is ambiguous: ${found.length} columns are named "${wanted}".`);
  const names = table.slice(0, 20).map(({ name }) => `"${name}"`);
  throw new Error(
    `${field} must be one of the columns ${names.join(", ")}${table.length > 20 ? " and so on" : ""}; got "${wanted}".`,
  );
}

function responseOf({ name, column }: Named, notes: string[]): Float64Array {
  if (!Array.isArray(column)) {
    const values = outcomesOf(column);
    if (values && String(values) !== "0,1")
      notes.push(
        `"${name}" has only the values ${values.join(" and ")}. For the logistic loss, turn them into 0 and 1.`,
      );
    return column;
  }
  const levels = levelsOf(column);
  if (levels.length !== 2) {
    throw new Error(
      `The response "${name}" must hold numbers, or text with two values; got text with ${levels.length}.`,
    );
  }
  notes.push(`In "${name}", "${levels[1]}" counts as 1 and "${levels[0]}" as 0.`);
  return featuresOf(name, column)[0].values;
}

export function prepared(
  { names, columns }: { names: string[]; columns: Cells[] },
  chosen: { response: string; features?: string[] },
): PreparedTable {
  const rows = columns[0]?.length ?? 0;
  if (names.length !== columns.length || columns.some(({ length }) => length !== rows))
    throw new Error("table must have a name for each column, and columns of equal length.");
  const table = columns.map((cells, i) => ({ name: names[i], column: columnOf(cells) }));
  const response = find(table, "response", chosen.response);
  const wanted =
    chosen.features?.map((name, i) => find(table, `features[${i}]`, name)) ??
    table.filter((each) => each !== response);
  if (wanted.includes(response))
    throw new Error(`features must not include the response, "${response.name}".`);
  if (new Set(wanted).size < wanted.length) throw new Error("features must name each column once.");

  const notes: string[] = [];
  // A column that was asked for by name is never left out in silence.
  const isUsable = ({ name, column }: Named, where = ""): boolean => {
    const obstacle = obstacleToFeature(column);
    if (!obstacle) return true;
    if (chosen.features) throw new Error(`"${name}" cannot be a feature: it ${obstacle}${where}.`);
    notes.push(`Left out: "${name}". It ${obstacle}${where}.`);
    return false;
  };
  const usable = wanted.filter((each) => isUsable(each));
  const isWhole = wholeRows(
    [response, ...usable].map(({ column }) => column),
    rows,
  );
  const left = isWhole.filter(Boolean).length;
  if (left < 2) throw new Error("Fewer than two rows have a value in every chosen column.");
  if (left < rows)
    notes.push(`Left out: ${rows - left} of ${rows} rows, in which values are missing.`);

  const kept = ({ name, column }: Named): Named => ({ name, column: keptRows(column, isWhole) });
  const features = usable
    .map(kept)
    .filter((each) => isUsable(each, " in the complete rows"))
    .flatMap(({ name, column }) => featuresOf(name, column));
  const result = {
    features: features.map(({ values }) => values),
    response: responseOf(kept(response), notes),
    names: features.map(({ name }) => name),
  };
  // The notes are not enumerable, so that the rest can be spread into a regression's options.
  return Object.defineProperty(result, "notes", { value: notes }) as PreparedTable;
}
