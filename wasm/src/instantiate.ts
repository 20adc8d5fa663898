import createModule from "core:glue";
import { type Core, FormulaError, type TextSpan } from "./core.js";
import { DivergedError } from "./errors.js";

type Failure = { failure: string; divergedAt?: number; span?: TextSpan };

function isFailure(result: unknown): result is Failure {
  return typeof result === "object" && result !== null && "failure" in result;
}

/** Turns the `{ failure }` that a bound function returns into an exception. */
function throwing(bound: (...values: unknown[]) => unknown): (...values: unknown[]) => unknown {
  return (...values) => {
    const result = bound(...values);
    if (!isFailure(result)) return result;
    if (result.span) throw new FormulaError(result.failure, result.span);
    if (result.divergedAt) throw new DivergedError(result.failure, result.divergedAt);
    throw new Error(result.failure);
  };
}

export async function instantiateCore(module: WebAssembly.Module): Promise<Core> {
  const exported = await new Promise<Record<string, unknown>>((resolve, reject) => {
    createModule({
      // Keeps the glue from building a URL for a file that is never fetched.
      locateFile: (name) => name,
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
  const core: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(exported)) {
    if (typeof value === "function") core[name] = throwing(value as () => unknown);
  }
  return core as unknown as Core;
}
