import type { PlaneCore, PlaneHandle, Positions } from "../../../wasm/src/core.js";
import { DivergedError } from "../../../wasm/src/errors.js";
import type { Point } from "../../../wasm/src/types.js";
import type { Handles } from "../runtime/handles.js";
import { firstOf, spreadOver } from "./points.js";
import { Visits } from "./visits.js";

const trailLength = 40;

/** A run on the plane, with the trail of its first chain and, if that is alone, its visits. */
export class PlaneChains {
  readonly run: PlaneHandle;
  readonly trail: Point[];
  /** Why it has stopped, if it has diverged. It then stays at its last sound iteration. */
  divergence: string | undefined;
  readonly #core: PlaneCore;
  #visits: Visits | undefined;

  constructor(core: PlaneCore, handles: Handles, options: Parameters<PlaneCore["openPlane"]>[0]) {
    this.#core = core;
    this.run = handles.keep(core.openPlane(options));
    this.trail = [core.position(this.run, 0)];
    if (options.chains === 1) this.#visits = new Visits(core, this.run);
  }

  get isSingle(): boolean {
    return this.#visits !== undefined;
  }

  iteration(): number {
    return this.#core.iteration(this.run);
  }

  /** A run that diverges stops alone, so that those beside it can go on. */
  advance(iterations: number): number {
    if (this.divergence) return iterations;
    // The trail needs every one of the last steps.
    const unseen = Math.max(iterations - trailLength, 0);
    try {
      this.#move(unseen);
      for (let done = unseen; done < iterations; done++) {
        this.#move(1);
        this.trail.push(this.#core.position(this.run, 0));
      }
    } catch (error) {
      if (!(error instanceof DivergedError)) throw error;
      this.divergence = error.message;
    }
    this.trail.splice(0, this.trail.length - trailLength);
    return iterations;
  }

  /** The earlier visits were samples of another target, so they are forgotten. */
  setParameters(values: Record<string, number>): void {
    this.#core.setParameters(this.run, values);
    this.#visits &&= new Visits(this.#core, this.run);
  }

  /** What a histogram counts: the chains' points, or a single chain's visits. Each call copies them. */
  samples(): Positions {
    return this.#visits?.points ?? this.#core.positions(this.run);
  }

  /** Chains are independent, so the first will do. Visits are not, so they are taken evenly. */
  some(count: number, samples = this.samples()): Positions {
    return this.isSingle ? spreadOver(samples, count) : firstOf(samples, count);
  }

  #move(iterations: number): void {
    if (this.#visits) this.#visits.advance(iterations);
    else this.#core.advance(this.run, iterations);
  }
}
