import {
  type Distance,
  type LawHandle,
  openTargetLaw,
  type PlaneCore,
  type RulerHandle,
} from "../../../../../wasm/src/core.js";
import type { Target } from "../../../../../wasm/src/types.js";
import { shows } from "../../../figure/panels.js";
import type { Handles } from "../../../runtime/handles.js";
import { readParameters, valuesOf } from "../parameters.js";
import type { PlaneFigure } from "../settings.js";

/** Each distance takes as many chains as it can measure between two frames. */
const mostMeasured: Record<Distance, number> = { axes: 10_000, transport: 200, l1: 100_000 };

/** For a single chain, the most visits that are measured. */
export function measuredChains({ chains, distance }: PlaneFigure): number {
  return Math.min(chains > 1 ? chains : mostMeasured.axes, mostMeasured[distance]);
}

/** A figure's target as the core takes it. A formula without y lies on the line. */
export function targetOf(core: PlaneCore, figure: PlaneFigure): Target {
  if (!("formula" in figure.target)) return figure.target;
  const target = {
    formula: figure.target.formula,
    parameters: valuesOf(readParameters(figure.parameters)),
    within: figure.within?.trim() ? figure.within : undefined,
  };
  return { ...target, dimensions: core.dimensionsOf(target) };
}

/** A target with its exact law, against which chains are measured. */
export class KnownTarget {
  readonly target: Target;
  readonly law: LawHandle;
  readonly hasVariances: boolean;
  /** These two are missing unless the figure shows a distance. */
  readonly ruler: RulerHandle | undefined;
  readonly noiseFloor: number | undefined;

  constructor(core: PlaneCore, handles: Handles, target: Target, figure: PlaneFigure) {
    this.target = target;
    this.law = handles.keep(openTargetLaw(core, target));
    this.hasVariances = core.lawMoments(this.law).covariance.every((row, i) => row[i] !== null);
    if (!this.hasVariances || !shows(figure, "distance")) return;
    const count = measuredChains(figure);
    this.ruler = handles.keep(core.openRuler(this.law));
    this.noiseFloor = core.noiseFloor(this.ruler, figure.distance, count, count > 1e4 ? 1 : 4);
  }
}
