import type {
  ImageModel,
  ImageOptions,
  Moments,
  Picture,
  PlaneOptions,
  Point,
  Target,
} from "./types.js";

/** An object in the core's memory. */
export interface Handle<Kind extends string> {
  readonly kind?: Kind;
  delete(): void;
}
export type PlaneHandle = Handle<"plane">;
export type ImageHandle = Handle<"image">;
export type RunHandle = PlaneHandle | ImageHandle;
export type LawHandle = Handle<"law">;

export type Bins = { low: number; high: number; count: number };
export type Positions = { x: Float32Array; y: Float32Array };

/** A sampler whose scheme and settings only the core can judge. */
export type AnySampler = { scheme: string; step?: number; smoothing?: number };
type WithAnySampler<Options> = Omit<Options, "sampler"> & { sampler: AnySampler };

/** The functions of wasm/bindings/. They trust the types of their arguments and check the values. */
export interface Core {
  openPlane(options: WithAnySampler<PlaneOptions>): PlaneHandle;
  openImage(options: WithAnySampler<ImageOptions>): ImageHandle;
  advance(run: RunHandle, iterations: number): void;
  iteration(run: RunHandle): number;
  warnings(run: RunHandle): string[];
  acceptance(run: RunHandle): number | undefined;
  positions(run: PlaneHandle): Positions;
  position(run: PlaneHandle, chain: number): Point;
  moments(run: PlaneHandle): Moments;
  state(run: ImageHandle): Float32Array;
  mean(run: ImageHandle): Float32Array;
  variance(run: ImageHandle): Float32Array;

  evaluate(target: Target, at: Point): { value: number; subgradient: Point };
  kinkNormals(target: Target): Point[];
  potentialOnGrid(target: Target, across: Bins, up: Bins): Float64Array;
  levelsEnclosing(potential: Float64Array, shares: number[]): number[];
  openLaw(target: Target): LawHandle;
  lawMoments(law: LawHandle): Moments;
  lawMarginal(law: LawHandle, coordinate: number, bins: Bins): Float64Array;

  histogram(values: Float32Array, bins: Bins): Float64Array;
  planeHistogram(cloud: Positions, across: Bins, up: Bins): Float64Array;

  observe(original: Picture, model: ImageModel, seed: number): Float32Array;
  psnr(estimate: ArrayLike<number>, original: ArrayLike<number>): number;
}

export class DivergedError extends Error {}

/** Runs `use` on a handle and frees the handle afterwards. */
export function withHandle<H extends Handle<string>, T>(handle: H, use: (handle: H) => T): T {
  try {
    return use(handle);
  } finally {
    handle.delete();
  }
}
