import {
  type Distance,
  openTargetLaw,
  type PlaneCore,
  type RulerHandle,
} from "../../../../wasm/src/core.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import { Checkpoints } from "../../shared/checkpoints.js";
import { Diagnoser, type Report, Stopwatch } from "../../shared/diagnoser.js";
import { ThinnedTrace } from "../../shared/thinned_trace.js";
import { type Chains, divergencesOf, PlaneChains } from "./chains.js";
import {
  type Backdrop,
  backdropOf,
  type Settled,
  settledLawOf,
  type Window,
  windowAround,
} from "./scene.js";
import type { PlaneFigure } from "./settings.js";

export interface PlaneSettings {
  figure: PlaneFigure;
  /** Keeps the view still when only the start changes. */
  window?: Window;
}

export interface PlaneRequest {
  diagnose: boolean;
  /** In the cloud, which otherwise holds as many as are drawn. */
  everyChain?: boolean;
}

export interface PlaneScene extends Backdrop {
  /** For each scheme, where its stationary law is known and is not the target. */
  settled: (Settled | undefined)[];
  /** For a single chain, the most visits that are measured. */
  measuredChains: number;
  /** Missing if no distance is measured, as for a target whose variances are not known. */
  noiseFloor?: number;
}

export interface PlaneSnapshot extends Progress {
  chains: Chains[];
  /** Each scheme's distance to the target at these iterations, or until it diverged. */
  history: { iterations: number[]; distances: number[][] };
  /** On the x of the first scheme's first few chains. */
  report?: Report;
}

const tracedChains = 4;
/** Each distance takes as many chains as it can measure between two frames. */
const mostMeasured: Record<Distance, number> = { axes: 10_000, transport: 200, l1: 100_000 };

/** Runs every scheme of a figure in step, from one seed. */
export class PlaneJob implements Job<PlaneScene, PlaneRequest, PlaneSnapshot> {
  readonly scene: PlaneScene;
  readonly #core: PlaneCore;
  readonly #distance: Distance;
  readonly #ruler: RulerHandle | undefined;
  readonly #runs: PlaneChains[];
  readonly #checkpoints: Checkpoints;
  readonly #history: PlaneSnapshot["history"];
  readonly #chains: number;
  readonly #stopwatch = new Stopwatch();
  #watch: { traces: ThinnedTrace[]; diagnoser: Diagnoser } | undefined;
  #iteration = 0;

  constructor(core: PlaneCore, handles: Handles, { figure, window: kept }: PlaneSettings) {
    const { target, distance } = figure;
    this.#core = core;
    this.#distance = distance;
    this.#chains = figure.chains;
    this.#runs = figure.schemes.map((scheme) => new PlaneChains(core, handles, figure, scheme));
    this.#checkpoints = new Checkpoints(distance === "transport" ? 1.2 : 1.05);
    this.#history = { iterations: [], distances: figure.schemes.map(() => []) };

    const law = handles.keep(openTargetLaw(core, target));
    const hasVariances = core.lawMoments(law).covariance.every((row, i) => row[i] !== null);
    this.#ruler = hasVariances ? handles.keep(core.openRuler(law)) : undefined;
    const window = kept ?? windowAround(core, law, figure.start);
    const measuredChains = Math.min(
      figure.chains > 1 ? figure.chains : mostMeasured.axes,
      mostMeasured[distance],
    );
    this.scene = {
      ...backdropOf(core, target, law, window),
      settled: figure.schemes.map((scheme) => settledLawOf(core, figure, scheme, window)),
      measuredChains,
      noiseFloor:
        this.#ruler &&
        core.noiseFloor(this.#ruler, distance, measuredChains, measuredChains > 1e4 ? 1 : 4),
    };
  }

  advance(batch: Batch, { diagnose, everyChain }: PlaneRequest): PlaneSnapshot | undefined {
    this.#watch = diagnose ? (this.#watch ?? this.#newWatch()) : undefined;
    const traces = this.#watch?.traces ?? [];
    const [lead, ...others] = this.#runs;
    const haveAllDiverged = (): boolean => this.#runs.every(({ divergence }) => divergence);
    workThrough(batch, (most) => {
      const growing = lead.divergence ? [] : traces;
      const stop = Math.min(this.#checkpoints.next, growing[0]?.next ?? Infinity);
      const iterations = Math.min(most, stop - this.#iteration);
      this.#stopwatch.time(() => lead.advance(iterations));
      for (const run of others) run.advance(iterations);
      if (haveAllDiverged()) return 0;
      this.#iteration += iterations;
      if (this.#checkpoints.pass(this.#iteration)) this.#measure();
      for (const [chain, trace] of growing.entries()) {
        if (trace.next === lead.iteration()) trace.add(lead.position(chain)[0]);
      }
      return iterations;
    });
    const fault = haveAllDiverged() ? divergencesOf(this.#runs).join(" ") : undefined;
    if (batch.quiet && !fault) return undefined;
    const pace = (this.#stopwatch.secondsPerIteration * traces.length) / this.#chains;
    return {
      iteration: Math.max(...this.#runs.map((run) => run.iteration())),
      done: false,
      fault,
      chains: this.#runs.map((run) => run.snapshot(this.scene.window, everyChain)),
      history: this.#history,
      report: this.#watch?.diagnoser.report(traces, pace),
    };
  }

  #newWatch(): { traces: ThinnedTrace[]; diagnoser: Diagnoser } {
    const length = Math.min(this.#chains, tracedChains);
    const traces = Array.from({ length }, () => new ThinnedTrace(this.#iteration + 1, 2048));
    return { traces, diagnoser: new Diagnoser(this.#core) };
  }

  #measure(): void {
    const ruler = this.#ruler;
    if (!ruler) return;
    this.#history.iterations.push(this.#iteration);
    this.#runs.forEach((run, i) => {
      if (run.divergence) return;
      const points = run.some(this.scene.measuredChains);
      this.#history.distances[i].push(this.#core.measure(ruler, this.#distance, points));
    });
  }
}
