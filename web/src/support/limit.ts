import * as v from "valibot";

export interface Limit {
  min: number;
  max: number;
  whole?: boolean;
}

export function describeLimit({ min, max, whole }: Limit): string {
  const most = max >= 1e10 ? max.toExponential().replace("+", "") : max;
  return `a ${whole ? "whole " : ""}number from ${min} to ${most}`;
}

export function isWithin({ min, max, whole }: Limit, value: unknown): value is number {
  return (
    typeof value === "number" && value >= min && value <= max && (!whole || Number.isInteger(value))
  );
}

export function ranged(limit: Limit): v.GenericSchema<number> {
  // JSON has no −0.
  return v.pipe(
    v.custom<number>((value) => isWithin(limit, value), describeLimit(limit)),
    v.transform((value) => value || 0),
  );
}
