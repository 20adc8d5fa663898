import createModule from "core:glue";
import type { Core } from "./core.js";
import { DivergedError } from "./errors.js";
import { errorOf, type Failure } from "./refusal.js";

/** See wasm/bindings/guarded.cpp. */
type Failed = Omit<Failure, "message"> & { failure: string; divergedAt?: number };

function isFailure(result: unknown): result is Failed {
  return typeof result === "object" && result !== null && "failure" in result;
}

/** Turns the `{ failure }` that a bound function returns into an exception. */
function throwing(bound: (...values: unknown[]) => unknown): (...values: unknown[]) => unknown {
  return (...values) => {
    const result = bound(...values);
    if (!isFailure(result)) return result;
    if (result.divergedAt) throw new DivergedError(result.failure, result.divergedAt);
    throw errorOf({ ...result, message: result.failure });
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
