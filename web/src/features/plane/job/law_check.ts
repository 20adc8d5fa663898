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

  note(iterations: number, mismatch: Mismatch | undefined): void {
    if (mismatch) this.#lastMismatch = iterations;
    const hasHeld = iterations >= Math.max(fewestIterations, 2 * this.#lastMismatch);
    this.verdict = mismatch
      ? { kind: "differs", mismatch }
      : { kind: hasHeld ? "matches" : "waiting" };
  }
}
