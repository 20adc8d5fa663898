import type { Core, PlaneHandle, Positions } from "../../../wasm/src/core.js";
import type { Moments, Point } from "../../../wasm/src/types.js";
import type { PlaneFigure } from "../figure/schema.js";
import { samplerOf } from "../schemes.js";
import { workThrough } from "./batches.js";
import type { Owner } from "./owner.js";
import { type Backdrop, backdropOf, toDensity, type Window, windowAround } from "./plane_scene.js";
import type { Batch, Job, Progress } from "./protocol.js";

export interface PlaneSettings {
  figure: PlaneFigure;
  /** Keeps the view still when only the start changes. */
  window?: Window;
}

export interface PlaneScene extends Backdrop {
  warnings: string[];
}

/** One scheme's chains at one iteration. */
export interface Chains {
  /** The first few thousand chains. */
  cloud: Positions;
  /** The share of all chains in each bin of the window. */
  histogram: Float64Array;
  marginals: Float64Array[];
  trail: Point[];
  moments: Moments;
  acceptance?: number;
}

export type PlaneSnapshot = Progress & { chains: Chains };

const drawnChains = 10_000;
const trailLength = 60;

export class PlaneJob implements Job<PlaneScene, undefined, PlaneSnapshot> {
  readonly scene: PlaneScene;
  readonly #core: Core;
  readonly #run: PlaneHandle;
  readonly #trail: Point[];

  constructor(core: Core, owner: Owner, { figure, window }: PlaneSettings) {
    const { target, chains, start, seed } = figure;
    const sampler = samplerOf(figure.scheme, figure);
    this.#core = core;
    this.#run = owner.keep(core.openPlane({ target, sampler, chains, start, seed }));
    this.#trail = [start];
    const law = owner.keep(core.openLaw(target));
    this.scene = {
      ...backdropOf(core, target, law, window ?? windowAround(core.lawMoments(law), start)),
      warnings: core.warnings(this.#run),
    };
  }

  advance(batch: Batch, _request: undefined): PlaneSnapshot {
    const core = this.#core;
    const fault = workThrough(batch, (most) => {
      // The trail needs every one of the last steps.
      const unseen = Math.max(most - trailLength, 0);
      core.advance(this.#run, unseen);
      for (let done = unseen; done < most; done++) {
        core.advance(this.#run, 1);
        this.#trail.push(core.position(this.#run, 0));
      }
      this.#trail.splice(0, this.#trail.length - trailLength);
      return most;
    });
    return { iteration: core.iteration(this.#run), done: false, fault, chains: this.#chains() };
  }

  #chains(): Chains {
    const core = this.#core;
    const { window } = this.scene;
    const { x, y } = core.positions(this.#run);
    return {
      cloud: { x: x.slice(0, drawnChains), y: y.slice(0, drawnChains) },
      histogram: core.planeHistogram({ x, y }, ...window),
      marginals: [x, y].map((values, i) => toDensity(core.histogram(values, window[i]), window[i])),
      trail: this.#trail,
      moments: core.moments(this.#run),
      acceptance: core.acceptance(this.#run),
    };
  }
}
