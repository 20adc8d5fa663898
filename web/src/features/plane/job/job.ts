import type { PlaneCore } from "../../../../../wasm/src/core.js";
import type { FormulaTarget, Point } from "../../../../../wasm/src/types.js";
import { workThrough } from "../../../runtime/batches.js";
import type { Handles } from "../../../runtime/handles.js";
import type { Batch, Job } from "../../../runtime/protocol.js";
import { Checkpoints } from "../../../shared/checkpoints.js";
import { Diagnoser, Stopwatch } from "../../../shared/diagnoser.js";
import { SteadyNotes } from "../../../shared/notes.js";
import { PlaneChains } from "../../../shared/plane_chains.js";
import { samplerOf } from "../../../shared/samplers.js";
import { ThinnedTrace } from "../../../shared/thinned_trace.js";
import { sameJson } from "../../../support/helpers.js";
import { readParameters } from "../parameters.js";
import type { Range } from "../range.js";
import { explainRefusal } from "../refusals.js";
import type { PlaneFigure } from "../settings.js";
import { divergencesOf, type SchemeRun, snapshotOf } from "./chains.js";
import { type Framing, framingOf, isInside, isOnLine, windowOf } from "./framing.js";
import { KnownTarget, measuredChains, targetOf } from "./known_target.js";
import { fewestCheckedChains, LawCheck } from "./law_check.js";
import type {
  LiveSettings,
  PlaneRequest,
  PlaneScene,
  PlaneSettings,
  PlaneSnapshot,
  Values,
} from "./messages.js";
import { backdropOf, settledLawOf } from "./scene.js";

/** The iterations since the target last changed. */
interface Epoch {
  first: number;
  checkpoints: Checkpoints;
  lawCheck?: LawCheck;
}

const tracedChains = 4;

/** Runs every scheme of a figure in step, from one seed. */
export class PlaneJob implements Job<PlaneScene, PlaneRequest, PlaneSnapshot> {
  scene: PlaneScene;
  readonly #core: PlaneCore;
  readonly #figure: PlaneFigure;
  readonly #runs: SchemeRun[];
  readonly #history: PlaneSnapshot["history"];
  readonly #stopwatch = new Stopwatch();
  /** Those of the target in use, and spare ones for trying another. */
  #handles: [Handles, Handles];
  #known: KnownTarget;
  #range: Range | undefined;
  /** The chains go on under the scene's values. */
  #refused: { values: Values; reason: string } | undefined;
  #epoch: Epoch;
  #watch: { traces: ThinnedTrace[]; diagnoser: Diagnoser } | undefined;
  #iteration = 0;

  constructor(core: PlaneCore, handles: Handles, { figure, framing }: PlaneSettings) {
    const { chains, seed, spread = 0 } = figure;
    const target = targetOf(core, figure);
    const start = "formula" in target ? core.nearestInside(target, figure.start) : figure.start;
    this.#core = core;
    this.#figure = figure;
    this.#range = figure.range;
    this.#runs = figure.schemes.map((scheme) => {
      const options = { target, sampler: samplerOf(scheme, figure), chains, start, spread, seed };
      return { scheme, chains: new PlaneChains(core, handles, options), notes: new SteadyNotes() };
    });
    this.#history = { iterations: [], distances: figure.schemes.map(() => []) };
    this.#handles = [handles.nested(), handles.nested()];
    this.#known = new KnownTarget(core, this.#handles[0], target, figure);
    this.#epoch = this.#newEpoch();
    const parameters = readParameters(figure.parameters);
    this.scene = this.#sceneOf({
      revision: 0,
      start,
      framing:
        framing ?? framingOf(core, { target, law: this.#known.law, parameters, start, spread }),
    });
  }

  advance(batch: Batch, request: PlaneRequest): PlaneSnapshot | undefined {
    if (request.live) this.#follow(request.live);
    this.#watch = request.diagnose ? (this.#watch ?? this.#newWatch()) : undefined;
    workThrough(batch, (most) => this.#move(most));
    const divergences = divergencesOf(
      this.#runs.map(({ scheme, chains }) => ({ ...chains, scheme })),
    );
    const fault = this.#haveAllDiverged ? divergences.join(" ") : undefined;
    return batch.quiet && !fault ? undefined : { ...this.#snapshot(request), fault };
  }

  get #haveAllDiverged(): boolean {
    return this.#runs.every(({ chains }) => chains.divergence);
  }

  #move(most: number): number {
    const [lead, ...others] = this.#runs.map(({ chains }) => chains);
    const { first, checkpoints } = this.#epoch;
    const traces = lead.divergence ? [] : (this.#watch?.traces ?? []);
    const stop = Math.min(first + checkpoints.next, traces[0]?.next ?? Infinity);
    const iterations = Math.min(most, stop - this.#iteration);
    this.#stopwatch.time(() => lead.advance(iterations));
    for (const chains of others) chains.advance(iterations);
    if (this.#haveAllDiverged) return 0;
    this.#iteration += iterations;
    if (checkpoints.pass(this.#iteration - first)) this.#measure();
    for (const [chain, trace] of traces.entries()) {
      if (trace.next === lead.iteration()) trace.add(this.#core.position(lead.run, chain)[0]);
    }
    return iterations;
  }

  #snapshot({ everyChain, revision = 0 }: PlaneRequest): PlaneSnapshot {
    const [core, figure, { scene }] = [this.#core, this.#figure, this];
    const lead = this.#runs[0].chains;
    const traces = this.#watch?.traces ?? [];
    const pace = (this.#stopwatch.secondsPerIteration * traces.length) / figure.chains;
    const chains = this.#runs.map((run) =>
      snapshotOf(core, run, this.#known.target, scene, everyChain),
    );
    const isCloudWhole = !lead.isSingle && chains[0].cloud.x.length === figure.chains;
    return {
      iteration: Math.max(...this.#runs.map((run) => run.chains.iteration())),
      done: false,
      chains,
      positions: isCloudWhole ? undefined : core.positions(lead.run),
      history: this.#history,
      report: this.#watch?.diagnoser.report(traces, pace),
      verdict: this.#epoch.lawCheck?.verdict,
      scene: revision === scene.revision ? undefined : scene,
      refusal: this.#refused?.reason,
    };
  }

  #sceneOf(lasting: Pick<PlaneScene, "revision" | "start" | "framing">): PlaneScene {
    const [core, figure, { target, law, noiseFloor }] = [this.#core, this.#figure, this.#known];
    const { revision, start, framing } = lasting;
    const window = this.#range ? windowOf(this.#range) : framing.window;
    return {
      ...backdropOf(core, target, law, { ...framing, window }),
      revision,
      start,
      framing,
      noiseFloor,
      values: (target as FormulaTarget).parameters ?? {},
      settled: figure.schemes.map((scheme) => settledLawOf(core, figure, scheme, window)),
      unsuited: core.refusedSchemes(target),
      ownRule: core.ownRule(this.#runs[0].chains.run),
    };
  }

  #follow({ values, range }: LiveSettings): void {
    const before = this.#known;
    if (!sameJson(values, this.#refused?.values)) {
      this.#refused = undefined;
      if (!sameJson(values, this.scene.values)) this.#tryValues(values);
    }
    if (this.#known === before && sameJson(range, this.#range)) return;
    this.#range = range;
    const { revision, start } = this.scene;
    this.scene = this.#sceneOf({ revision: revision + 1, start, framing: this.#framingInSight() });
  }

  /** The axes stay, unless the target has left them altogether. */
  #framingInSight(): Framing {
    const [{ target, law }, { framing, start }] = [this.#known, this.scene];
    const mean = this.#core.lawMoments(law).mean.map((value, i) => value ?? start[i]) as Point;
    if (isInside(framing.window, mean, isOnLine(target))) return framing;
    return framingOf(this.#core, { target, law, parameters: [], start: mean, spread: 0 });
  }

  /** Either every scheme takes the values, or none does. */
  #tryValues(values: Values): void {
    const [used, spare] = this.#handles;
    const changed: PlaneChains[] = [];
    try {
      const target = { ...this.#known.target, parameters: values };
      const known = new KnownTarget(this.#core, spare, target, this.#figure);
      for (const { chains } of this.#runs) {
        chains.setParameters(values);
        changed.push(chains);
      }
      this.#known = known;
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      for (const chains of changed) chains.setParameters(this.scene.values);
      spare.free();
      this.#refused = { values, reason: explainRefusal(error, this.#figure) };
      return;
    }
    used.free();
    this.#handles = [spare, used];
    this.#epoch = this.#newEpoch();
    for (const run of this.#runs) run.notes = new SteadyNotes();
    // A trace alone may run on, but statistics of it would mix two targets.
    const { show } = this.#figure;
    if (!show || show.includes("autocorrelation") || show.includes("diagnosis"))
      this.#watch = undefined;
  }

  #newEpoch(): Epoch {
    const { distance, show, chains } = this.#figure;
    const isChecked =
      show?.includes("verdict") && this.#known.hasVariances && chains >= fewestCheckedChains;
    return {
      first: this.#iteration,
      checkpoints: new Checkpoints(distance === "transport" ? 1.2 : 1.05),
      lawCheck: isChecked ? new LawCheck() : undefined,
    };
  }

  #newWatch(): { traces: ThinnedTrace[]; diagnoser: Diagnoser } {
    const length = Math.min(this.#figure.chains, tracedChains);
    const traces = Array.from({ length }, () => new ThinnedTrace(this.#iteration + 1, 2048));
    return { traces, diagnoser: new Diagnoser(this.#core) };
  }

  #measure(): void {
    const [core, figure, { law, ruler }] = [this.#core, this.#figure, this.#known];
    const { first, lawCheck } = this.#epoch;
    lawCheck?.note(
      this.#iteration - first,
      core.mismatchOf(law, this.#runs[0].chains.some(100_000)),
    );
    if (!ruler) return;
    this.#history.iterations.push(this.#iteration);
    this.#runs.forEach(({ chains }, i) => {
      if (chains.divergence) return;
      const points = chains.some(measuredChains(figure));
      this.#history.distances[i].push(core.measure(ruler, figure.distance, points));
    });
  }
}
