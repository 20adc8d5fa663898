import { valueIn } from "../text/numbers.js";
import { cellAt, describeCell } from "../text/rows.js";
import { type NumberColumn, surveyColumn, type TextColumn } from "./column_survey.js";
import { type Choice, chooseMark, evidenceOf } from "./decimal_mark.js";
import type { SheetRow } from "./sheet.js";

// Turns columns of cells into numbers or text.

export interface Column {
  values: Float64Array | string[];
  notes: string[];
  /** Why a column that looks like numbers stayed text. */
  problem?: string;
  /** It holds numbers, but nothing tells their decimal mark. */
  isAmbiguous?: boolean;
}

function isNumbers(survey: NumberColumn | TextColumn): survey is NumberColumn {
  return "entries" in survey;
}

function numbersOf({ entries, notes }: NumberColumn, rows: SheetRow[], choice: Choice): Column {
  const { mark, guessed } = choice;
  const values = Float64Array.from(entries, (entry) =>
    typeof entry === "number" ? entry : valueIn(entry, mark),
  );
  if (!guessed) return { values, notes };
  const value = values[rows.indexOf(guessed.row)];
  const rival = cellAt(guessed.row, guessed.column).includes(mark)
    ? "separate thousands"
    : "be a decimal mark";
  const note = `${describeCell(guessed)}, which was read as ${value}, although its mark could also ${rival}. If that reading is wrong, save the table with decimal points, commas between cells, and no thousands marks.`;
  return { values, notes: [...notes, note] };
}

/** `names` maps the index of each column that is wanted to its name. */
export function columnsOf(
  rows: SheetRow[],
  names: Map<number, string>,
  delimiter?: string,
): Column[] {
  const surveys = [...names].map(([column, name]) => surveyColumn(rows, column, name, delimiter));
  const evidence = evidenceOf(surveys.filter(isNumbers), delimiter);
  return [...names.keys()].map((column, i) => {
    const survey = surveys[i];
    const asText = (problem?: string): Column => ({
      values: rows.map((row) => cellAt(row, column)),
      notes: [],
      problem,
    });
    if (!isNumbers(survey)) return asText(survey.problem);
    const choice = chooseMark(survey, evidence);
    if (choice) return numbersOf(survey, rows, choice);
    return { ...asText(survey.marks.ambiguity), isAmbiguous: true };
  });
}
