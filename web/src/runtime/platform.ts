import packed from "core:xz";
import { XzReadableStream } from "xz-decompress";
import { messageOf } from "../support/helpers.js";

/** A module with one function, which returns a SIMD vector. */
const simdProbe = Uint8Array.of(
  ...[0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0],
  ...[10, 8, 1, 6, 0, 65, 0, 253, 15, 11],
);
/** Set by MathML in Chrome, :has() in Firefox, and SIMD and OffscreenCanvas in Safari. */
export const browsers = "It runs in Chrome 109, Firefox 121 and Safari 16.4 or later.";

export const workerBlocked =
  "This figure could not start its worker. If the page has a Content-Security-Policy, " +
  "it needs worker-src blob:.";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compileCore(): Promise<WebAssembly.Module> {
  const source = new ReadableStream({
    start(queue) {
      queue.enqueue(packed);
      queue.close();
    },
  });
  const reader = new XzReadableStream(source).getReader();
  const parts: Uint8Array[] = [];
  // A Response would read them for us, but hides the reason for a failure.
  for (let part = await reader.read(); !part.done; part = await reader.read())
    parts.push(part.value);
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => {
    bytes.set(part, at);
    return at + part.length;
  }, 0);
  return WebAssembly.compile(bytes);
}

/** The compiled core, or an error that says what is missing. */
export async function loadCore(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined" || typeof Worker === "undefined") {
    throw new Error(
      `This figure needs WebAssembly and workers, which are missing or switched off. ${browsers}`,
    );
  }
  try {
    compiled ??= compileCore();
    return await compiled;
  } catch (error) {
    const reason = messageOf(error);
    if (/Content.Security|CSP|unsafe-eval/i.test(reason)) {
      throw new Error(
        "This page's Content-Security-Policy stops WebAssembly. " +
          "The figure needs 'wasm-unsafe-eval' in script-src.",
      );
    }
    const missing = WebAssembly.validate(simdProbe) ? "exceptions" : "SIMD";
    throw new Error(
      `This figure failed to load. It needs WebAssembly with ${missing}. ${browsers} (${reason})`,
    );
  }
}
