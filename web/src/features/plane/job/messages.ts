import type { Positions } from "../../../../../wasm/src/core.js";
import type { Point } from "../../../../../wasm/src/types.js";
import type { Progress } from "../../../runtime/protocol.js";
import type { Report } from "../../../shared/diagnoser.js";
import type { Range } from "../range.js";
import type { PlaneFigure } from "../settings.js";
import type { Chains } from "./chains.js";
import type { Framing } from "./framing.js";
import type { Verdict } from "./law_check.js";
import type { Backdrop, Settled } from "./scene.js";

// What passes between the plane's view and its job.

/** Of a formula's parameters. */
export type Values = Record<string, number>;

export interface PlaneSettings {
  figure: PlaneFigure;
  /** Keeps the axes of an earlier run on the same target. */
  framing?: Framing;
}

/** The settings that change under running chains. */
export interface LiveSettings {
  values: Values;
  range: Range | undefined;
}

export interface PlaneRequest {
  diagnose: boolean;
  /** Without them, the last ones hold. */
  live?: LiveSettings;
  /** The revision of the scene that the page has. */
  revision?: number;
  /** In the cloud, which otherwise holds as many as are drawn. */
  everyChain?: boolean;
}

export interface PlaneScene extends Backdrop {
  /** It counts the changes of the live settings. */
  revision: number;
  values: Values;
  framing: Framing;
  /** The figure's start, moved into the target's region. */
  start: Point;
  /** For each scheme, where its stationary law is known and is not the target. */
  settled: (Settled | undefined)[];
  /** Missing if no distance is measured, as for a target whose variances are not known. */
  noiseFloor?: number;
  /** Why some schemes cannot run on this target. */
  unsuited: Record<string, string>;
  /** The first scheme as a typed rule. */
  ownRule?: string;
}

export interface PlaneSnapshot extends Progress {
  chains: Chains[];
  /** Where all of the first scheme's chains are, unless its cloud tells that. */
  positions?: Positions;
  /** Each scheme's distance to the target at these iterations, or until it diverged. */
  history: { iterations: number[]; distances: number[][] };
  /** On the x of the first scheme's first few chains. */
  report?: Report;
  /** On the first scheme. Missing if its law is not checked. */
  verdict?: Verdict;
  /** Present if the page lacks the latest. */
  scene?: PlaneScene;
}
