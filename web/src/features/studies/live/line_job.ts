import {
  type Bins,
  type Core,
  openTargetLaw,
  type StepParts,
} from "../../../../../wasm/src/core.js";
import { workThrough } from "../../../runtime/batches.js";
import type { Handles } from "../../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../../runtime/protocol.js";
import { toDensity } from "../../../shared/points.js";
import { type LineChains, openLineChains } from "./line_chains.js";
import type { LiveLine } from "./live.js";

export type LineNumbers = Record<NonNullable<LiveLine["reports"]>, number>;

export interface LineScene {
  /** U and the target's density, in the middle of equal cells across the range. */
  potential: Float64Array;
  density: Float64Array;
  numbers: LineNumbers;
}

export interface LaneSnapshot {
  /** For each start: the first chains, and the last places of the very first. */
  groups: { places: Float32Array; path: number[] }[];
  step?: StepParts;
  /** These describe the chains from the first start. */
  density: Float64Array;
  numbers: LineNumbers;
  outOfRange: number;
}

export interface LineSnapshot extends Progress {
  lanes: LaneSnapshot[];
}

export const pathLength = 30;
export const drawnChains = 200;
/** Both are odd, so that the middle of a range about 0 is the middle of a cell. */
const [cellCount, barCount] = [405, 45];
const leftHalf: Bins = { low: -1000, high: 0, count: 1 };

export class LineJob implements Job<LineScene, undefined, LineSnapshot> {
  readonly scene: LineScene;
  readonly #core: Core;
  readonly #live: LiveLine;
  readonly #lanes: { chains: LineChains; path: number[] }[][];
  #iteration = 0;

  constructor(core: Core, handles: Handles, live: LiveLine) {
    this.#core = core;
    this.#live = live;
    this.#lanes = live.lanes.map((lane) =>
      live.starts.map((start) => ({
        chains: openLineChains(core, handles, live, lane, start),
        path: [start],
      })),
    );
    const {
      target,
      range: [low, high],
    } = live;
    const cells = { low, high, count: cellCount };
    const axis = { low: -1, high: 1, count: 1 };
    const law = handles.keep(openTargetLaw(core, target));
    const { mean, covariance } = core.lawMoments(law);
    this.scene = {
      potential:
        "formula" in target
          ? core.formulaOnGrid(target.formula, cells, axis)
          : core.potentialOnGrid(target, cells, axis),
      density: toDensity(core.lawMarginal(law, 0, cells), cells),
      numbers: {
        mean: mean[0] ?? Number.NaN,
        variance: covariance[0][0] ?? Number.NaN,
        onKink: 0,
        leftOfZero: core.lawMarginal(law, 0, leftHalf)[0],
      },
    };
  }

  advance(batch: Batch): LineSnapshot {
    const { length, below } = this.#live;
    const fault = workThrough(batch, (most) => {
      const iterations = Math.min(most, length - this.#iteration, below === "path" ? 1 : most);
      if (iterations === 0) return 0;
      for (const { chains, path } of this.#lanes.flat()) {
        chains.advance(iterations);
        path.push(chains.places()[0]);
        path.splice(0, path.length - pathLength - 1);
      }
      this.#iteration += iterations;
      return iterations;
    });
    const lanes = this.#lanes.map((groups) => ({
      groups: groups.map(({ chains, path }) => ({
        places: chains.places().slice(0, drawnChains),
        path,
      })),
      ...this.#describe(groups[0].chains),
    }));
    return { iteration: this.#iteration, done: this.#iteration === length, fault, lanes };
  }

  #describe(chains: LineChains): Omit<LaneSnapshot, "groups"> {
    const core = this.#core;
    const [low, high] = this.#live.range;
    const bars = { low, high, count: barCount };
    const x = chains.samples();
    const { mean, covariance } = core.pointMoments({ x, y: x });
    const shareWith = (holds: (value: number) => boolean): number =>
      x.filter(holds).length / x.length;
    return {
      step: chains.lastStep(),
      density: toDensity(core.histogram(x, bars), bars),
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
