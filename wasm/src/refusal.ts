/** See `RefusalKind` in core/langevin/support/refusal.hpp. */
export type RefusalKind =
  | "value"
  | "scale"
  | "formula"
  | "scheme"
  | "coupled-pixels"
  | "flat-picture-unseen"
  | "too-few-rows"
  | "exact-fit"
  | "rounded-residuals"
  | "collinear"
  | "separated"
  | "sampled-scales";

/** Counted in Unicode characters. */
export type TextSpan = [first: number, length: number];

/** Why the core declines a problem, as a value from which the page words its own message. */
export interface Refusal {
  kind: RefusalKind;
  /** The path of the setting to change, such as "model.noise". */
  field: string;
  /** For the kind "value", these complete "<field> must be <detail>; got <got>". */
  detail: string;
  got: string;
}

/** An error of the core as plain data, which can leave C++ and pass between threads. */
export interface Failure {
  message: string;
  refusal?: Refusal;
  /** Where a formula has its mistake. */
  span?: TextSpan;
}

export class FormulaError extends Error {
  readonly span: TextSpan;

  constructor(message: string, span: TextSpan) {
    super(message);
    this.span = span;
  }
}

/** A refusal is kept apart from its error, since the errors are public and refusals are not. */
const refusals = new WeakMap<Error, Refusal>();

export function refusalOf(error: unknown): Refusal | undefined {
  return error instanceof Error ? refusals.get(error) : undefined;
}

export function errorOf({ message, refusal, span }: Failure): Error {
  const error = span ? new FormulaError(message, span) : new Error(message);
  if (refusal) refusals.set(error, refusal);
  return error;
}
