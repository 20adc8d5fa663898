import { compileCore } from "../../wasm/src/compile.js";
import { type Core, type RunHandle, withHandle } from "../../wasm/src/core.js";
import { instantiateCore } from "../../wasm/src/instantiate.js";
import type { Timings } from "./report.js";

export const core: Core = await instantiateCore(await compileCore());

/** Seconds per call of `work`: the best of five rounds, after one to warm up. */
export function bestSeconds(work: () => void): number {
  const rounds = Array.from({ length: 6 }, () => {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  });
  return Math.min(...rounds.slice(1));
}

export function perThousand(run: RunHandle, iterations = 2000): number {
  return withHandle(
    run,
    () => (bestSeconds(() => core.advance(run, iterations)) * 1000) / iterations,
  );
}

type Cost = { time: number; memory: number };

/** Time and memory of the large run, over those of the small one. */
export function growth(
  name: string,
  small: () => RunHandle,
  large: () => RunHandle,
  iterations = 500,
): Timings {
  const measure = (open: () => RunHandle): Cost => {
    const before = core.bytesInUse();
    const run = open();
    core.advance(run, 1);
    return { memory: core.bytesInUse() - before, time: perThousand(run, iterations) };
  };
  // The two take turns, since the machine's speed drifts.
  const rounds = [1, 2, 3].map(() => ({ small: measure(small), large: measure(large) }));
  const ratio = (what: keyof Cost): number =>
    Math.min(...rounds.map((round) => round.large[what])) /
    Math.min(...rounds.map((round) => round.small[what]));
  return { [`${name}: time`]: ratio("time"), [`${name}: memory`]: ratio("memory") };
}
