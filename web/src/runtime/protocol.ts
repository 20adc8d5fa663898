import type { Core } from "../../../wasm/src/core.js";
import type { Failure } from "../../../wasm/src/refusal.js";
import type { Handles } from "./handles.js";

/** A batch of work. It ends early once `milliseconds` have passed. */
export interface Batch {
  iterations: number;
  milliseconds: number;
  /** No snapshot is needed, unless the job ends or fails. */
  quiet?: boolean;
}

/** A batch that only fetches a snapshot. */
export const noWork = { iterations: 0, milliseconds: 0 };

export interface Progress {
  iteration: number;
  /** Nothing is left to compute. */
  done: boolean;
  /** For a job that leads others: nothing is left for any of them. */
  enough?: boolean;
  /** Why the run stopped short. */
  fault?: string;
  /** Why it goes on without a change that the request asked for. */
  refusal?: string;
}

/** Work that lives in a worker. */
export interface Job<Scene, Request, Snapshot extends Progress> {
  /** What stays the same throughout the run. It may be a Promise only if no other job shares the worker. */
  readonly scene: Scene;
  advance(batch: Batch, request: Request): Snapshot | undefined;
}

export type JobClass<Bindings = Core> = new (
  core: Bindings,
  handles: Handles,
  settings: never,
) => Job<unknown, never, Progress>;

/** The job classes, under the names by which the page opens them. */
// biome-ignore lint/suspicious/noEmptyInterface: worker.ts fills it.
export interface Jobs {}

export type JobKind = keyof Jobs;
export type SettingsOf<K extends JobKind> = ConstructorParameters<Jobs[K]>[2];
export type SceneOf<K extends JobKind> = Awaited<InstanceType<Jobs[K]>["scene"]>;
export type RequestOf<K extends JobKind> = Parameters<InstanceType<Jobs[K]>["advance"]>[1];
export type SnapshotOf<K extends JobKind> = NonNullable<
  ReturnType<InstanceType<Jobs[K]>["advance"]>
>;

/** The page's end of a job. */
export interface RemoteJob<K extends JobKind> {
  readonly scene: SceneOf<K>;
  advance(batch: Batch & { quiet?: false }, request: RequestOf<K>): Promise<SnapshotOf<K>>;
  advance(batch: Batch, request: RequestOf<K>): Promise<SnapshotOf<K> | undefined>;
  close(): void;
}

/** The worker has died, and its jobs with it. */
export class WorkerLostError extends Error {}

export type Question =
  | { type: "open"; job: number; kind: JobKind; settings: unknown }
  | { type: "advance"; job: number; batch: Batch; request: unknown };

export type ToWorker =
  Question | { type: "core"; module: WebAssembly.Module } | { type: "close"; job: number };

/** A worker answers its questions in the order in which they came. */
export type Answer =
  | { type: "value"; value: unknown }
  | { type: "failure"; failure: Failure }
  | { type: "crash"; message: string };
