import type { AnySampler } from "../../../../../wasm/src/core.js";
import type { Target } from "../../../../../wasm/src/types.js";
import type { LineLabels, LineLayout } from "../../../shared/line/plot.js";
import type { Problem } from "../../../shared/problem.js";
import type { Box } from "../../../ui/draw/pen.js";
import type { SchemeName } from "../../../ui/schemes.js";

// The moving chains with which a lesson begins. They are plain data, since a worker runs them.

interface Paced {
  /** The target, in words. */
  subject: string;
  /** Iterations per second. */
  speed: number;
  /** It starts slowly enough to be followed, and then runs ever faster. */
  speedsUp?: boolean;
  /** The iteration at which it ends. */
  length: number;
}

/** One plot. */
export interface Lane {
  title?: string;
  sampler: AnySampler & { scheme: SchemeName };
}

/** The x of chains on the plane, on a target in which x does not depend on y. */
export interface LiveLine extends Paced, LineLayout {
  kind: "line";
  target: Target;
  range: [low: number, high: number];
  lanes: Lane[];
  /** Each lane has so many chains from each start, and every start gets the same noise. */
  starts: number[];
  chains?: number;
  noiseless?: boolean;
  /** In place of the usual ones, for a page that has not introduced their words. */
  labels?: Partial<LineLabels>;
  /** The number that is stated under each plot. */
  reports?: "mean" | "variance" | "onKink" | "leftOfZero";
}

/** The observation, and the current picture of one chain for each lane. */
export interface LivePictures extends Paced {
  kind: "pictures";
  problem: Problem;
  lanes: Lane[];
  /** A part that is outlined in each chain's picture, in shares of its width and height. */
  outline?: Box;
  /** If given, the pictures are draws, with so many iterations before each. */
  iterationsPerDraw?: number;
}

export type Live = LiveLine | LivePictures;
