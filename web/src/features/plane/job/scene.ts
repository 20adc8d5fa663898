import {
  type Bins,
  type Expression,
  type LawHandle,
  type PlaneCore,
  withHandle,
} from "../../../../../wasm/src/core.js";
import type { ExactLaw, Point, Target, TargetMoments } from "../../../../../wasm/src/types.js";
import { type LineScene, lineSceneOf } from "../../../shared/line/scene.js";
import { toDensity } from "../../../shared/points.js";
import { samplerOf } from "../../../shared/samplers.js";
import type { SchemeName } from "../../../ui/schemes.js";
import type { PlaneFigure } from "../settings.js";
import { type Framing, isOnLine, type Window } from "./framing.js";
import { type Contour, contoursOf, outsideOf } from "./outlines.js";

/** The target, ready to draw. */
export interface Backdrop {
  window: Window;
  moments: TargetMoments;
  /** Whether the quadrature has settled. If not, the target's curves are missing. */
  isKnown: boolean;
  /** For a target in one dimension. It has none of the marks that follow. */
  line?: LineScene;
  contours: Contour[];
  outside: Point[][];
  /** Each kink is a line through the origin. */
  kinkNormals: Point[];
  /** For a formula: points on its kinks, and how it was understood. */
  kinkPoints: Point[];
  expression?: Expression;
  /** Densities on bins finer than the window's. */
  marginals?: Float64Array[];
}

/** A scheme's exact stationary law. */
export interface Settled extends ExactLaw {
  /** Densities without the atoms. */
  marginals: Float64Array[];
  /** The mass on x = 0 and on y = 0. */
  atoms: number[];
}

const refinement = 4;

function refined(bins: Bins): Bins {
  return { ...bins, count: bins.count * refinement };
}

function marginalsOf(
  core: PlaneCore,
  law: LawHandle,
  window: Window,
  atoms = [0, 0],
): Float64Array[] {
  return window.map(refined).map((bins, i) => {
    const masses = core.lawMarginal(law, i, bins);
    const width = (bins.high - bins.low) / bins.count;
    // An atom on an edge belongs to either bin, as rounding has it. It is the fuller one's.
    const edge = Math.round(-bins.low / width);
    if (atoms[i] > 0 && bins.low <= 0 && bins.high >= 0)
      masses[masses[edge - 1] > masses[edge] ? edge - 1 : edge] -= atoms[i];
    return toDensity(masses, bins);
  });
}

export function settledLawOf(
  core: PlaneCore,
  figure: PlaneFigure,
  scheme: SchemeName,
  window: Window,
): Settled | undefined {
  const { target } = figure;
  if ("formula" in target) return undefined;
  try {
    return withHandle(core.openSplitLaw(target, samplerOf(scheme, figure)), (handle) => {
      const law = core.describeLaw(handle);
      if (law.squaredBias === 0) return undefined;
      const atoms = target.operator === "identity" ? law.massOnKink : [0, 0];
      return { ...law, atoms, marginals: marginalsOf(core, handle, window, atoms) };
    });
  } catch {
    // Not every scheme and step has a law that the core can find.
    return undefined;
  }
}

/** The density keeps its scale until its peak would be cut off. */
function framedLine(line: LineScene, heights = line.heights): LineScene {
  const density = Math.max(heights.density, line.heights.density / 1.3);
  return { ...line, heights: { ...heights, density } };
}

export function backdropOf(
  core: PlaneCore,
  target: Target,
  law: LawHandle,
  { window, heights }: Framing,
): Backdrop {
  const isKnown = core.isSettled(law);
  const bare = {
    window,
    isKnown,
    moments: core.lawMoments(law),
    expression: "formula" in target ? core.parseFormula(target) : undefined,
    contours: [],
    outside: [],
    kinkNormals: [],
    kinkPoints: [],
  };
  if (isOnLine(target)) {
    const line = lineSceneOf(core, target, law, [window[0].low, window[0].high]);
    return { ...bare, line: framedLine(line, heights) };
  }
  return {
    ...bare,
    contours: contoursOf(core, target, law, window),
    marginals: isKnown ? marginalsOf(core, law, window) : undefined,
    ...("formula" in target
      ? {
          kinkPoints: core.formulaKinks(target, ...window),
          outside: outsideOf(core, target, window),
        }
      : { kinkNormals: target.weight > 0 ? core.kinkNormals(target) : [] }),
  };
}
