import { compileCore } from "../../../wasm/src/compile.js";
import { messageOf } from "../support/helpers.js";

const emptyModule = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
/** A module with one function, which returns a SIMD vector. */
const simdProbe = Uint8Array.of(
  ...emptyModule,
  ...[1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0],
  ...[10, 8, 1, 6, 0, 65, 0, 253, 15, 11],
);
/** Set by MathML in Chrome, :has() in Firefox, and SIMD and OffscreenCanvas in Safari. */
export const browsers = "It runs in Chrome 109, Firefox 121 and Safari 16.4 or later.";

export const workerBlocked =
  "This figure could not start its worker. If the page has a Content-Security-Policy, " +
  "it needs worker-src blob:.";

/** Every browser can compile the empty module, unless the page's policy forbids WebAssembly. */
function isForbidden(): Promise<boolean> {
  return WebAssembly.compile(emptyModule).then(
    () => false,
    () => true,
  );
}

/** The compiled core, or an error that says what is missing. */
export async function loadCore(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined" || typeof Worker === "undefined") {
    throw new Error(
      `This figure needs WebAssembly and workers, which are missing or switched off. ${browsers}`,
    );
  }
  try {
    return await compileCore();
  } catch (error) {
    if (await isForbidden()) {
      throw new Error(
        "This page's Content-Security-Policy stops WebAssembly. " +
          "The figure needs 'wasm-unsafe-eval' in script-src.",
      );
    }
    const missing = WebAssembly.validate(simdProbe) ? "exceptions" : "SIMD";
    throw new Error(
      `This figure failed to load. It needs WebAssembly with ${missing}. ${browsers} (${messageOf(error)})`,
    );
  }
}
