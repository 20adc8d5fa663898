import { fixed, significant } from "../../support/format.js";

// Table cells, for results that may not have arrived.

export const pending = "…";
export const notGiven = "–";

export function cell(value: number | undefined, missing = pending): string {
  return value === undefined ? missing : significant(value);
}

export function logCell(value: number | undefined): string {
  return value === undefined ? pending : fixed(Math.log10(value), 2);
}

export function stepLabel(step: number): string {
  return `τ = ${significant(step)}`;
}
