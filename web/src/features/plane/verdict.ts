import { html, type TemplateResult } from "lit/html.js";
import type { Mismatch } from "../../../../wasm/src/core.js";
import { count, percent, significant } from "../../support/format.js";
import { fewestCheckedChains } from "./job/law_check.js";
import type { Shown } from "./shown.js";

function differenceOf({ kind, coordinate, measured, exact }: Mismatch): string {
  if (kind === "shape") {
    return `The chains have the target’s mean and variance, but another shape. A stretch that holds ${percent(exact)} of the target holds ${percent(measured)} of them.`;
  }
  const name = kind === "covariance" ? kind : `${kind} of ${"xy"[coordinate]}`;
  // Quadrature leaves a trace where the true value is 0.
  const target = Math.abs(exact) < 1e-3 * Math.abs(measured) ? 0 : exact;
  return `The chains’ ${name} is ${significant(measured)}, and the target’s is ${significant(target)}.`;
}

function wordsOf({ figure, scene, snapshot }: Shown): [kind: string, head: string, reason: string] {
  const { verdict, chains } = snapshot;
  if (chains[0].divergence) return ["differs", "No.", "The chains have diverged."];
  const start = Math.fround(scene.start[0]);
  if (snapshot.iteration > 0 && chains[0].cloud.x.every((x) => x === start))
    return ["differs", "No.", "The chains have not moved. A rule must give x a new value."];
  if (figure.chains < fewestCheckedChains)
    return [
      "declined",
      "Not checked.",
      `That takes at least ${count(fewestCheckedChains)} chains.`,
    ];
  if (!verdict) return ["declined", "Not checked.", "The target’s variances are not known."];
  if (verdict.kind === "differs")
    return ["differs", "Not at present.", differenceOf(verdict.mismatch)];
  if (verdict.kind === "waiting")
    return ["waiting", "Checking…", "The chains must keep the target’s law for a while."];
  return [
    "matches",
    "Yes.",
    "Their mean, variance and shape are the target’s, to within a few per cent.",
  ];
}

/** Says whether the first scheme's chains have the target's law. `isCurrent`: they follow the settings shown. */
export function verdictPanel(shown: Shown, isCurrent: boolean): TemplateResult {
  const [kind, head, reason] = isCurrent
    ? wordsOf(shown)
    : ["waiting", "Not checked.", "The figure is starting, or has an error to mend."];
  return html`<p class="verdict" part="verdict" data-shows="verdict" data-verdict=${kind}>
    Do the chains have the target’s law? <b role="status">${head}</b> ${reason}
  </p>`;
}
