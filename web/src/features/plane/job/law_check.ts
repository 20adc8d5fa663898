import type { Mismatch } from "../../../../../wasm/src/core.js";

/** With fewer, a wrong law could pass. */
export const fewestCheckedChains = 5000;
const fewestIterations = 200;

export type Verdict =
  { kind: "differs"; mismatch: Mismatch } | { kind: "waiting" } | { kind: "matches" };

/** Chains on their way may pass through the right law, so they must keep it for half of their run. */
export class LawCheck {
  verdict: Verdict = { kind: "waiting" };
  #lastMismatch = 0;
  /** How often the chains have lost the law again. */
  #relapses = 0;

  note(iterations: number, mismatch: Mismatch | undefined): void {
    if (mismatch) {
      if (this.verdict.kind !== "differs" && this.#lastMismatch > 0) this.#relapses++;
      this.#lastMismatch = iterations;
      this.verdict = { kind: "differs", mismatch };
    } else if (iterations >= Math.max(fewestIterations, 2 * this.#lastMismatch)) {
      this.verdict = { kind: "matches" };
    } else if (this.#relapses < 2) {
      // A law that is slightly wrong passes now and then, which should not raise hopes each time.
      this.verdict = { kind: "waiting" };
    }
  }
}
