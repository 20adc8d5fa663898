import {
  FormulaError,
  type Refusal,
  type RefusalKind,
  refusalOf,
} from "../../../wasm/src/refusal.js";
import { messageOf } from "../support/helpers.js";
import { type SchemeName, schemes } from "../ui/schemes.js";

// The core's messages name fields and schemes as a program does. The page words each kind itself.

export const earlierResultsNote = "The faded results belong to the earlier settings.";

/** A kind without a wording, or a wording that returns undefined, leaves the core's message. */
export type Wordings = Partial<
  Record<RefusalKind, (refusal: Refusal, error: unknown) => string | undefined>
>;

/** What the page calls the fields whose own names would tell its reader nothing. */
const fieldNouns: Record<string, string> = {
  burnIn: "burn-in",
  features: "feature",
  lower: "lower bound",
  upper: "upper bound",
  keep: "mask",
  observed: "picture",
  operators: "operator",
  original: "picture",
  sigma: "blur’s sigma",
  size: "blur’s size",
  tv: "total variation",
  within: "constraint",
};

/** The last name in a field's path, as in "mask" for "model.operators[0].keep.pixels[3]". */
function nounOf(field: string): string {
  const names = field.split(".").map((step) => step.split("[")[0]);
  const name = names.filter((each) => each !== "pixels").at(-1) ?? field;
  return fieldNouns[name] ?? name;
}

/** For the kinds "scheme" and "coupled-pixels". */
export function refusedScheme({ got }: Refusal): string {
  return schemes[got as SchemeName]?.label ?? "This scheme";
}

const wordings: Wordings = {
  value: ({ field, detail, got }) => `The ${nounOf(field)} must be ${detail}; got ${got}.`,
  scale: ({ field }) =>
    `The ${nounOf(field)} is too far from the scale of the data for single precision. Choose a less extreme one.`,
  formula: ({ detail }, error) =>
    error instanceof FormulaError ? `At character ${error.span[0] + 1}: ${detail}` : undefined,
  scheme: (refusal) => `${refusedScheme(refusal)} cannot sample this model. Choose another scheme.`,
  "coupled-pixels": (refusal) =>
    `${refusedScheme(refusal)} cannot move single pixels here, since the operator couples them. Choose ${schemes.auto.label}, which is exact too.`,
  "flat-picture-unseen": () =>
    "The operator turns a flat picture into 0, so nothing fixes the picture’s brightness. A kernel that sums to 0 does that, and so does a mask that hides everything.",
  "too-few-rows": () =>
    "The noise must be given here: estimating it takes three more rows than features. It is the typical error of the response, in the response’s units.",
  "exact-fit": () =>
    "The noise must be given here: the response is constant, or the features explain it exactly, so no residuals are left to estimate it from.",
  "rounded-residuals": () =>
    "The noise cannot be estimated, since the residuals are lost in the rounding of the response. Subtract an offset from the response or, if the fit is exact, give the noise.",
  collinear: () =>
    "The features or the rows are too nearly collinear for so little noise and weight. Leave out those that repeat others, or raise the noise or the weight.",
};

/** `own` has a view's wordings, for the kinds about which it knows more. */
export function inPageWords(error: unknown, own: Wordings = {}): string {
  const refusal = refusalOf(error);
  const wording = refusal && { ...wordings, ...own }[refusal.kind];
  return (refusal && wording?.(refusal, error)) ?? messageOf(error);
}
