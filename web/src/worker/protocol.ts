import type { TextSpan } from "../../../wasm/src/core.js";
import type { ImageJob } from "./image_job.js";
import type { PictureJob } from "./picture_job.js";
import type { PlaneJob } from "./plane_job.js";
import type { ReferenceJob } from "./reference_job.js";
import type { ReplayJob } from "./replay_job.js";
import type { TaskJob } from "./task_job.js";

/** A batch of work. It ends early once `milliseconds` have passed. */
export interface Batch {
  iterations: number;
  milliseconds: number;
  /** No snapshot is needed, unless the job ends or fails. */
  quiet?: boolean;
}

export interface Progress {
  iteration: number;
  /** Nothing is left to compute. */
  done: boolean;
  /** For a job that leads others: nothing is left for any of them. */
  enough?: boolean;
  /** Why the run stopped short. */
  fault?: string;
}

/** Work that lives in a worker. */
export interface Job<Scene, Request, Snapshot extends Progress> {
  /** What stays the same throughout the run. Only a job that has its worker alone may promise it. */
  readonly scene: Scene;
  advance(batch: Batch, request: Request): Snapshot | undefined;
}

interface Jobs {
  plane: typeof PlaneJob;
  image: typeof ImageJob;
  reference: typeof ReferenceJob;
  replay: typeof ReplayJob;
  picture: typeof PictureJob;
  task: typeof TaskJob;
}

export type JobKind = keyof Jobs;
export type SettingsOf<K extends JobKind> = ConstructorParameters<Jobs[K]>[2];
export type SceneOf<K extends JobKind> = Awaited<InstanceType<Jobs[K]>["scene"]>;
export type RequestOf<K extends JobKind> = Parameters<InstanceType<Jobs[K]>["advance"]>[1];
export type SnapshotOf<K extends JobKind> = NonNullable<
  ReturnType<InstanceType<Jobs[K]>["advance"]>
>;

export type Question =
  | { type: "open"; job: number; kind: JobKind; settings: unknown }
  | { type: "advance"; job: number; batch: Batch; request: unknown };

export type ToWorker =
  Question | { type: "core"; module: WebAssembly.Module } | { type: "close"; job: number };

/** A worker answers its questions in the order in which they came. */
export type Answer =
  | { type: "value"; value: unknown }
  | { type: "refusal"; message: string; span?: TextSpan }
  | { type: "crash"; message: string };
