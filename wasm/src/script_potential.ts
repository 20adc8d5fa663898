import * as v from "valibot";
import { check, number, numbers } from "./check.js";
import type { Potential } from "./types.js";

const names = ["subgradient", "value", "smoothGradient", "prox", "lipschitz", "convexity"] as const;
const method = v.function("a function");
const anyNumber = v.custom<number>((value) => typeof value === "number", "a number");

function thrownBy(name: string, cause: unknown): Error {
  const text = typeof cause === "string" ? cause : "something that is no Error";
  const reason = cause instanceof Error ? cause.message : text;
  return new Error(`potential.${name}() threw: ${reason}`, { cause });
}

function constantOf(potential: Partial<Potential>, name: "lipschitz" | "convexity"): unknown {
  try {
    return potential[name]?.() ?? 0;
  } catch (cause) {
    throw thrownBy(name, cause);
  }
}

/** A user's potential as the core calls it. No exception passes through the core. */
export class ScriptPotential {
  readonly members: Record<string, unknown> = {};
  #failure: Error | undefined;
  #isBusy = false;

  constructor(potential: Partial<Potential>) {
    for (const name of names) {
      check(
        `potential.${name}`,
        name === "subgradient" && !potential.value ? method : v.optional(method),
        potential[name],
      );
      if (name === "lipschitz" || name === "convexity") {
        this.members[name] = check(
          `The result of potential.${name}()`,
          number,
          constantOf(potential, name),
        );
      } else if (potential[name]) {
        this.members[name] = (view: Float64Array, strength: number) =>
          this.#call(potential, name, view.slice(), strength);
      }
    }
  }

  /** The core is in the middle of a step while it calls the potential. */
  checkIdle(): void {
    if (this.#isBusy) throw new Error("A potential must not use the run that is calling it.");
  }

  /** Runs a function of the core, and throws the potential's failure if there was one. */
  during<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw this.#failure ?? error;
    } finally {
      this.#failure = undefined;
    }
  }

  #call(
    potential: Partial<Potential>,
    name: Exclude<(typeof names)[number], "lipschitz" | "convexity">,
    x: Float64Array,
    strength: number,
  ): unknown {
    // A proposal that has overflowed is not the potential's fault.
    if (!x.every(Number.isFinite)) return name === "value" ? Number.NaN : x.fill(Number.NaN);
    let hasReturned = false;
    this.#isBusy = true;
    try {
      const result: unknown =
        name === "prox" ? potential.prox?.(x, strength) : potential[name]?.(x);
      hasReturned = true;
      const field = `The result of potential.${name}()`;
      return name === "value"
        ? check(field, anyNumber, result)
        : Float64Array.from(check(field, numbers, result));
    } catch (cause) {
      this.#failure = hasReturned ? (cause as Error) : thrownBy(name, cause);
      return undefined;
    } finally {
      this.#isBusy = false;
    }
  }
}
