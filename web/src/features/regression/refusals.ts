import { inPageWords, refusedScheme } from "../../shared/refusals.js";
import { count } from "../../support/format.js";
import type { Selection } from "./selection.js";

function counted(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function explainRefusal(reason: Error, selection: Selection | undefined): string {
  const size =
    selection &&
    `${counted(selection.data.response.length, "row")} and ${counted(selection.features.length, "feature")}`;
  return inPageWords(reason, {
    // Every scheme in this view's menu runs with the squared loss and the lasso.
    scheme: (refusal) =>
      `${refusedScheme(refusal)} needs a smooth loss and the lasso prior. Choose those, or another scheme under More settings.`,
    "sampled-scales": () =>
      "Only the scheme Automatic can sample the noise and the weight. Choose it under More settings, or fix them.",
    "too-few-rows": () => size && `${inPageWords(reason)} The table has ${size}.`,
  });
}
