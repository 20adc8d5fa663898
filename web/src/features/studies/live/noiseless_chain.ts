import type { AnySampler, Core, StepParts } from "../../../../../wasm/src/core.js";
import type { Target } from "../../../../../wasm/src/types.js";
import { pathLength } from "../../../shared/line/plot.js";

/** A scheme's steps along x, with the noise left out. */
export class NoiselessChain {
  readonly path: number[];
  readonly #step: (x: number) => number;

  constructor(core: Core, target: Target, sampler: AnySampler, start: number) {
    this.path = [start];
    this.#step = (x) => core.noiselessStep(target, sampler, x);
  }

  get place(): number {
    return this.path[this.path.length - 1];
  }

  get lastStep(): StepParts | undefined {
    const before = this.path.at(-2);
    if (before === undefined) return undefined;
    return {
      start: [before, 0],
      parts: [{ kind: "drift", from: [before, 0], end: [this.place, 0] }],
    };
  }

  advance(iterations: number): void {
    for (let i = 0; i < iterations; i++) this.path.push(this.#step(this.place));
    this.path.splice(0, this.path.length - pathLength - 1);
  }
}
