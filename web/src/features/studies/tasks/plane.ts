import { type AnySampler, type Distance, withHandle } from "../../../../../wasm/src/core.js";
import type { ExactLaw, SplitTarget } from "../../../../../wasm/src/types.js";
import { firstOf } from "../../../shared/points.js";
import { advanceTo, type Steps, type TaskContext } from "./task.js";

/** A distance, and how many of the chains it is measured on. */
export type Measure = [distance: Distance, chains: number];

export interface DistanceCurves {
  iterations: number[];
  /** One curve for each measure. */
  values: number[][];
}

export function* distances(
  context: TaskContext<DistanceCurves>,
  settings: { target: SplitTarget; sampler: AnySampler; measures: Measure[]; iterations: number[] },
): Steps {
  const { core, handles } = context;
  const { target, sampler, measures, iterations } = settings;
  const chains = Math.max(...measures.map(([, count]) => count));
  const run = handles.keep(core.openPlane({ target, sampler, chains }));
  const ruler = handles.keep(core.openRuler(handles.keep(core.openSplitLaw(target, undefined))));
  const curves: DistanceCurves = { iterations: [], values: measures.map(() => []) };
  context.value = curves;
  for (const iteration of iterations) {
    yield* advanceTo(context, run, iteration, iterations[iterations.length - 1]);
    const points = core.positions(run);
    curves.iterations.push(iteration);
    for (const [i, [distance, count]] of measures.entries()) {
      curves.values[i].push(core.measure(ruler, distance, firstOf(points, count)));
    }
  }
}

export function* noiseFloors(
  context: TaskContext<number[]>,
  { target, measures }: { target: SplitTarget; measures: Measure[] },
): Steps {
  const { core, handles } = context;
  const ruler = handles.keep(core.openRuler(handles.keep(core.openSplitLaw(target, undefined))));
  context.value = [];
  for (const [distance, count] of measures) {
    context.value.push(core.noiseFloor(ruler, distance, count, distance === "transport" ? 2 : 10));
    yield;
  }
}

export function* exactLaws(
  context: TaskContext<ExactLaw[]>,
  { target, samplers }: { target: SplitTarget; samplers: (AnySampler | undefined)[] },
): Steps {
  const { core } = context;
  context.value = [];
  for (const sampler of samplers) {
    context.value.push(withHandle(core.openSplitLaw(target, sampler), core.describeLaw));
    context.share = context.value.length / samplers.length;
    yield;
  }
}

export type PenaltyPoint = Record<"value" | "slope" | "envelope", number>;

export function* penalty(
  context: TaskContext<PenaltyPoint[]>,
  { target, strength, at }: { target: SplitTarget; strength: number; at: number[] },
): Steps {
  context.value = at.map((t) => context.core.penaltyAt(target, strength, t));
  yield;
}
