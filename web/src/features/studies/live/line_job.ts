import {
  type Bins,
  type Core,
  openTargetLaw,
  type StepParts,
} from "../../../../../wasm/src/core.js";
import { workThrough } from "../../../runtime/batches.js";
import type { Handles } from "../../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../../runtime/protocol.js";
import { drawnChains, type LineGroup, pathLength } from "../../../shared/line/plot.js";
import { barsOf, type LineScene, lineSceneOf } from "../../../shared/line/scene.js";
import { PlaneChains } from "../../../shared/plane_chains.js";
import type { LiveLine } from "./live.js";
import { NoiselessChain } from "./noiseless_chain.js";

export type LineNumbers = Record<NonNullable<LiveLine["reports"]>, number>;

export interface LessonScene extends LineScene {
  numbers: LineNumbers;
}

export interface LaneSnapshot {
  /** One for each start. */
  groups: LineGroup[];
  /** These describe the chains from the first start. */
  step?: StepParts;
  bars: Float64Array;
  numbers: LineNumbers;
  outOfRange: number;
}

export interface LineSnapshot extends Progress {
  lanes: LaneSnapshot[];
}

type Chains = PlaneChains | NoiselessChain;

const leftHalf: Bins = { low: -1000, high: 0, count: 1 };

/** Runs a lesson's lanes side by side, to a fixed length, and measures the number that it reports. */
export class LineJob implements Job<LessonScene, undefined, LineSnapshot> {
  readonly scene: LessonScene;
  readonly #core: Core;
  readonly #live: LiveLine;
  readonly #lanes: Chains[][];
  #iteration = 0;

  constructor(core: Core, handles: Handles, live: LiveLine) {
    const { target, chains = 1 } = live;
    this.#core = core;
    this.#live = live;
    this.#lanes = live.lanes.map(({ sampler }) =>
      live.starts.map((start) =>
        live.noiseless
          ? new NoiselessChain(core, target, sampler, start)
          : new PlaneChains(core, handles, { target, sampler, chains, start: [start, 0] }),
      ),
    );
    const law = handles.keep(openTargetLaw(core, target));
    const { mean, covariance } = core.lawMoments(law);
    this.scene = {
      ...lineSceneOf(core, target, law, live.range),
      numbers: {
        mean: mean[0] ?? Number.NaN,
        variance: covariance[0][0] ?? Number.NaN,
        onKink: 0,
        leftOfZero: core.lawMarginal(law, 0, leftHalf)[0],
      },
    };
  }

  advance(batch: Batch): LineSnapshot {
    const { length } = this.#live;
    workThrough(batch, (most) => {
      const iterations = Math.min(most, length - this.#iteration);
      for (const chains of this.#lanes.flat()) chains.advance(iterations);
      if (this.#fault) return 0;
      this.#iteration += iterations;
      return iterations;
    });
    return {
      iteration: this.#iteration,
      done: this.#iteration === length,
      fault: this.#fault,
      lanes: this.#lanes.map((groups) => ({
        groups: groups.map((chains) => this.#groupOf(chains)),
        ...this.#describe(groups[0]),
      })),
    };
  }

  get #fault(): string | undefined {
    const noisy = this.#lanes.flat().filter((chains) => chains instanceof PlaneChains);
    return noisy.find(({ divergence }) => divergence)?.divergence;
  }

  #groupOf(chains: Chains): LineGroup {
    if (chains instanceof NoiselessChain)
      return { places: Float32Array.of(chains.place), path: [...chains.path] };
    return {
      places: this.#core.positions(chains.run).x.slice(0, drawnChains),
      path: chains.trail.slice(-pathLength - 1).map(([x]) => x),
    };
  }

  #describe(chains: Chains): Omit<LaneSnapshot, "groups"> {
    const core = this.#core;
    const [low, high] = this.#live.range;
    const isNoisy = chains instanceof PlaneChains;
    const x = isNoisy ? chains.samples().x : Float32Array.of(chains.place);
    const { mean, covariance } = core.pointMoments({ x, y: x });
    const shareWith = (holds: (value: number) => boolean): number =>
      x.filter(holds).length / x.length;
    return {
      step: isNoisy ? core.lastStep(chains.run) : chains.lastStep,
      bars: barsOf(core, x, this.scene),
      outOfRange: shareWith((value) => value < low || value > high),
      numbers: {
        mean: mean[0],
        variance: covariance[0][0],
        onKink: shareWith((value) => value === 0),
        leftOfZero: shareWith((value) => value < 0),
      },
    };
  }
}
