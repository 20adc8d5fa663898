import type { Core, PlaneHandle, StepParts } from "../../../../../wasm/src/core.js";
import type { Handles } from "../../../runtime/handles.js";
import { Visits } from "../../../shared/visits.js";
import type { Lane, LiveLine } from "./live.js";

/** The chains of one lane that come from one start. */
export interface LineChains {
  advance(iterations: number): void;
  /** The x of every chain. */
  places(): Float32Array;
  /** What a histogram counts: the same, or a single chain's visits. */
  samples(): Float32Array;
  lastStep(): StepParts | undefined;
}

function withoutNoise(
  core: Core,
  { target }: LiveLine,
  { sampler }: Lane,
  start: number,
): LineChains {
  let [before, x] = [Number.NaN, start];
  return {
    advance(iterations) {
      for (let i = 0; i < iterations; i++)
        [before, x] = [x, core.noiselessStep(target, sampler, x)];
    },
    places: () => Float32Array.of(x),
    samples: () => Float32Array.of(x),
    lastStep: () =>
      Number.isNaN(before)
        ? undefined
        : { start: [before, 0], parts: [{ kind: "drift", end: [x, 0] }] },
  };
}

export function openLineChains(
  core: Core,
  handles: Handles,
  live: LiveLine,
  lane: Lane,
  start: number,
): LineChains {
  if (live.noiseless) return withoutNoise(core, live, lane, start);
  const { target, chains = 1 } = live;
  const run: PlaneHandle = handles.keep(
    core.openPlane({ target, sampler: lane.sampler, chains, start: [start, 0] }),
  );
  const visits = chains === 1 ? new Visits(core, run) : undefined;
  const places = (): Float32Array => core.positions(run).x;
  return {
    advance: (iterations) => (visits ? visits.advance(iterations) : core.advance(run, iterations)),
    places,
    samples: () => visits?.points.x ?? places(),
    lastStep: () => core.lastStep(run),
  };
}
