import type { Core, Distance, RulerHandle } from "../../../wasm/src/core.js";
import type { PlaneFigure } from "../figure/schema.js";
import { workThrough } from "./batches.js";
import { Checkpoints } from "./checkpoints.js";
import type { Owner } from "./owner.js";
import { type Chains, PlaneChains } from "./plane_chains.js";
import {
  type Backdrop,
  backdropOf,
  type Settled,
  settledLawOf,
  type Window,
  windowAround,
} from "./plane_scene.js";
import type { Batch, Job, Progress } from "./protocol.js";

export interface PlaneSettings {
  figure: PlaneFigure;
  /** Keeps the view still when only the start changes. */
  window?: Window;
}

export interface PlaneScene extends Backdrop {
  /** For each scheme, where its stationary law is known and is not the target. */
  settled: (Settled | undefined)[];
  measuredChains: number;
  noiseFloor: number;
  warnings: string[];
}

export interface PlaneSnapshot extends Progress {
  chains: Chains[];
  /** Each scheme's distance to the target at these iterations. */
  history: { iterations: number[]; distances: number[][] };
}

/** Each distance takes as many chains as it can measure between two frames. */
const mostMeasured: Record<Distance, number> = { axes: 10_000, transport: 200, l1: 100_000 };

/** Runs every scheme of a figure in step, from one seed. */
export class PlaneJob implements Job<PlaneScene, undefined, PlaneSnapshot> {
  readonly scene: PlaneScene;
  readonly #core: Core;
  readonly #distance: Distance;
  readonly #ruler: RulerHandle;
  readonly #runs: PlaneChains[];
  readonly #checkpoints: Checkpoints;
  readonly #history: PlaneSnapshot["history"];
  #iteration = 0;

  constructor(core: Core, owner: Owner, { figure, window: kept }: PlaneSettings) {
    const { target, distance, schemes } = figure;
    this.#core = core;
    this.#distance = distance;
    this.#runs = schemes.map((scheme) => new PlaneChains(core, owner, figure, scheme));
    this.#checkpoints = new Checkpoints(distance === "transport" ? 1.2 : 1.05);
    this.#history = { iterations: [], distances: schemes.map(() => []) };

    const law = owner.keep(core.openSplitLaw(target, undefined));
    this.#ruler = owner.keep(core.openRuler(law));
    const window = kept ?? windowAround(core.lawMoments(law), figure.start);
    const measuredChains = Math.min(figure.chains, mostMeasured[distance]);
    this.scene = {
      ...backdropOf(core, target, law, window),
      settled: schemes.map((scheme) => settledLawOf(core, figure, scheme, window)),
      measuredChains,
      noiseFloor: core.noiseFloor(
        this.#ruler,
        distance,
        measuredChains,
        measuredChains > 1e4 ? 1 : 4,
      ),
      warnings: this.#runs.flatMap((run) => run.warnings()),
    };
  }

  advance(batch: Batch, _request: undefined): PlaneSnapshot {
    const fault = workThrough(batch, (most) => {
      const iterations = Math.min(most, this.#checkpoints.next - this.#iteration);
      for (const run of this.#runs) run.advance(iterations);
      this.#iteration += iterations;
      if (this.#checkpoints.pass(this.#iteration)) this.#measure();
      return iterations;
    });
    return {
      iteration: Math.min(...this.#runs.map((run) => run.iteration())),
      done: false,
      fault,
      chains: this.#runs.map((run) => run.snapshot(this.scene.window)),
      history: this.#history,
    };
  }

  #measure(): void {
    this.#history.iterations.push(this.#iteration);
    this.#runs.forEach((run, i) => {
      const points = run.first(this.scene.measuredChains);
      this.#history.distances[i].push(this.#core.measure(this.#ruler, this.#distance, points));
    });
  }
}
