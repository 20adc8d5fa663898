// Recognises a column that only numbers or identifies the rows, and so explains nothing.

/** What R, pandas and databases call the labels of the rows. R leaves the name empty. */
const labelName = /^(|row[ ._]?(names?|labels?)|unnamed: 0(\.\d+)?|\.\.\.1|#)$/i;
/** Such as "id", "Patient ID" or "PassengerId", but not "acid". */
const identifierName = /(^|[\s_.-])id$|(^|[\sa-z_.-])I[Dd]$/;
/** These may also name a quantity. R's read.csv calls an unnamed first column X. */
const counterNames = [
  /^(X|V1|Column ?1|[Nn][°º]|№)$/,
  /(^|[\s_.-])(index|idx|row(id|num)?|no|nr|num|number|nummer|zeile)\.?$/i,
  /^(obs|observation|case|record|sample|subject|patient|participant|respondent)\.?$/i,
];

function countsRows(values: Float64Array): boolean {
  const [first] = values;
  return (first === 0 || first === 1) && values.every((value, i) => value === first + i);
}

/** `name` is as the header has it, and undefined if there is no header. */
export function isIndexColumn(
  name: string | undefined,
  values: Float64Array | string[],
  isFirst: boolean,
): boolean {
  if (!(values instanceof Float64Array) || !values.every(Number.isInteger)) return false;
  if (name === undefined) return isFirst && countsRows(values);
  // Labels keep their numbers when the rows are sorted or filtered.
  if (identifierName.test(name) || (isFirst && labelName.test(name)))
    return new Set(values).size === values.length;
  return [labelName, ...counterNames].some((names) => names.test(name)) && countsRows(values);
}
