import deflated from "core:deflated";
import { inflateSync } from "fflate";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles the embedded core, once. */
export function compileCore(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compile(inflateSync(deflated).slice());
  return compiled;
}
