import { DivergedError } from "../../../wasm/src/errors.js";
import type { Batch } from "./protocol.js";

/**
 * Works through a batch in slices of about two milliseconds. `advance(most)` does up to `most`
 * iterations and returns how many it did. Returns the message of a divergence, if there was one.
 */
export function workThrough(batch: Batch, advance: (most: number) => number): string | undefined {
  const deadline = performance.now() + batch.milliseconds;
  let slice = 1;
  try {
    for (let left = batch.iterations; left > 0; ) {
      const before = performance.now();
      const done = advance(Math.min(slice, left));
      const after = performance.now();
      if (done === 0 || after >= deadline) break;
      left -= done;
      if (done === slice && after - before < 1) slice *= 2;
    }
  } catch (error) {
    if (error instanceof DivergedError) return error.message;
    throw error;
  }
  return undefined;
}
