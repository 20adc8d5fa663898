import type {
  BeliefOptions,
  Cloud,
  Diagnosis,
  ExactLaw,
  FormulaTarget,
  ImageModel,
  ImageOptions,
  ImageRun,
  Moments,
  NoiseEstimate,
  Note,
  Picture,
  PictureMoments,
  PlaneOptions,
  Point,
  Prediction,
  RegressionModel,
  RegressionOptions,
  SplitTarget,
  Summary,
  Target,
  TargetMoments,
} from "./types.js";

export type { Note, NoteKind } from "./types.js";

/** An object in the core's memory. */
export interface Handle<Kind extends string> {
  readonly kind?: Kind;
  /** Another handle, which keeps the object alive until it is deleted too. */
  clone(): this;
  delete(): void;
}
export type PlaneHandle = Handle<"plane">;
export type ImageHandle = Handle<"image">;
export type RunHandle = PlaneHandle | ImageHandle | VectorHandle;
export type RegressionHandle = Handle<"regression">;
export type VectorHandle = RegressionHandle | Handle<"custom">;
export type SplitLawHandle = Handle<"split law">;
export type LawHandle = SplitLawHandle | Handle<"formula law">;
export type AveragesHandle = Handle<"averages">;
/** It must not outlive its law. */
export type RulerHandle = Handle<"ruler">;
export type BeliefsHandle = Handle<"beliefs">;
export type ChainHandle = Handle<"image chain">;

/** Several chains on one picture. With an accuracy, they run until it is reached. */
export type ChainPlan = Record<"chains" | "burnIn" | "samples" | "seed", number> & {
  accuracy?: number;
  intervals?: boolean;
};
export interface ChainStatus {
  iteration: number;
  /** It has drawn its share of the samples. */
  done: boolean;
  /** It has stalled, has not mixed or has spread too far, which its last note then says. */
  stuck: boolean;
  notes: Note[];
  acceptance?: number;
}
/** What a chain hands to another, to be merged. Only the core reads it. */
export type ChainSummary = { readonly kind?: "chain summary" };
export interface Merged extends PictureMoments {
  samples: number;
  /** In all, or 0 if there is no telling yet. */
  samplesNeeded: number;
  enough: boolean;
  /** Whether even the slowest pixels and regions have had enough effective draws. */
  hasEnoughDraws: boolean;
  /** Missing until two chains have samples. */
  rhat?: Float32Array;
  /** Missing until the chains have mixed well enough to tell. */
  error?: { map: Float32Array; overall: number };
  /** Likewise, and only if the plan asks for it. */
  interval?: Interval;
}
/** Each value's 5% and 95% quantile. */
export type Interval = { low: Float32Array; high: Float32Array };
export type Size = { width: number; height: number };
export type Region = Size & { left: number; top: number };
export type CorePicture = ImageRun["shape"] & { pixels: Float32Array };
export type Problem = { observed: Picture; model: ImageModel; seed?: number };
export type FrequencyPattern = "spokes" | "rows" | "random" | "low";
/** For each channel. `contrast` is the average less that of a frame around the region, if one fits. */
export type RegionAverage = { average: Summary; contrast?: Summary }[];
export type CountedMoments = PictureMoments & { samples: number };
export type Distance = "axes" | "transport" | "l1";
export type LabelMasses = { labels: Float64Array; masses: Float64Array };

export type Bins = { low: number; high: number; count: number };
export type Positions = { x: Float32Array; y: Float32Array };

export type PartKind = "drift" | "pull" | "noise" | "prox" | "stage" | "leap";
/** The way that one step took. The last part ends at the new point, or at a proposal. */
export interface StepParts {
  start: Point;
  /**
   * Under a typed rule, `kind` is the name of a point. A vector is drawn from the chain's place to
   * `end`, and the next part starts from that place again.
   */
  parts: { kind: string; from: Point; end: Point; isVector?: true }[];
  /** In tempering: each temperature's move, and whether it then swapped with the next colder one. */
  rungs?: { temperature: number; from: Point; end: Point; hasSwapped: boolean }[];
  /** For a proposal: its Metropolis–Hastings ratio, and whether it was accepted. */
  ratio?: number;
  accepted?: boolean;
}

/** How points clearly differ from a law. A shape is measured by the share in some corner. */
export interface Mismatch {
  kind: "mean" | "variance" | "covariance" | "shape";
  coordinate: number;
  measured: number;
  exact: number;
}

/** Is told how much of a call is done, and returns whether it should go on. */
export type GoesOn = (share: number) => boolean;

export interface RegressionFit {
  leastSquares?: Float64Array;
  /** The standard deviations of the response and of each feature. */
  deviations: Float64Array;
}

/** A sampler whose scheme and settings only the core can judge. */
export type AnySampler = {
  scheme: string;
  step?: number;
  [setting: string]: string | number | undefined;
};

/** A formula as the core understood it. A parameter has the kind "name". */
export type Expression = { kind: string; number: number; parts: Expression[]; name: string };
type WithAnySampler<Options> = Omit<Options, "sampler"> & { sampler: AnySampler };

// The functions of wasm/bindings/. They trust the types of their arguments and check the values.
// wasm/test/bindings.test.ts compares both interfaces with the compiled modules.

/** The functions of plane.wasm. */
export interface PlaneCore {
  openPlane(options: WithAnySampler<PlaneOptions>): PlaneHandle;
  advance(run: RunHandle, iterations: number): void;
  iteration(run: RunHandle): number;
  warnings(run: RunHandle): string[];
  notes(run: RunHandle): Note[];
  /** Whether it has a note of the kind `stalled`, `unmixed` or `overdispersed`. */
  isStuck(run: RunHandle): boolean;
  acceptance(run: RunHandle): number | undefined;
  positions(run: PlaneHandle): Positions;
  position(run: PlaneHandle, chain: number): Point;
  /** Only a run of one chain has it, from its first step on. */
  lastStep(run: PlaneHandle): StepParts | undefined;
  moments(run: PlaneHandle): Moments;
  setParameters(run: PlaneHandle, values: Record<string, number>): void;
  /** The run's scheme as a typed rule, if the language can state it. */
  ownRule(run: PlaneHandle): string | undefined;

  evaluate(target: Target, at: Point): { value: number; subgradient: Point };
  kinkNormals(target: SplitTarget): Point[];
  potentialOnGrid(target: SplitTarget, across: Bins, up: Bins): Float64Array;
  levelsEnclosing(potential: Float64Array, shares: number[]): number[];

  parseFormula(target: FormulaTarget): Expression;
  /** 1 if neither the formula nor its region mentions y. */
  dimensionsOf(target: FormulaTarget): 1 | 2;
  /** It is 1e30 outside the region. */
  formulaOnGrid(target: FormulaTarget, across: Bins, up: Bins): Float64Array;
  /** At most 0 inside the region, and positive outside. */
  regionOnGrid(target: FormulaTarget, across: Bins, up: Bins): Float64Array;
  formulaKinks(target: FormulaTarget, across: Bins, up: Bins): Point[];
  /** The point itself if it lies in the region, and else a typical point of the law near it. */
  nearestInside(target: FormulaTarget, point: Point): Point;
  /** The plane's schemes that cannot run on this target, each with a sentence that says why. */
  refusedSchemes(target: Target): Record<string, string>;
  openFormulaLaw(target: FormulaTarget): LawHandle;

  openSplitLaw(target: SplitTarget, sampler: AnySampler | undefined): SplitLawHandle;
  describeLaw(law: SplitLawHandle): ExactLaw;
  lawMoments(law: LawHandle): TargetMoments;
  /** Whether the law is known to 1%. If not, nothing else about it can be trusted. */
  isSettled(law: LawHandle): boolean;
  /** For a formula, the projections are x and y. */
  lawQuantile(law: LawHandle, projection: number, share: number): number;
  lawMarginal(law: LawHandle, coordinate: number, bins: Bins): Float64Array;
  sharesOnKinks(target: SplitTarget, points: Positions): number[];
  /** For a law that has its variances. Undefined if the points pass for its samples. */
  mismatchOf(law: LawHandle, points: Positions): Mismatch | undefined;
  openRuler(law: LawHandle): RulerHandle;
  measure(ruler: RulerHandle, distance: Distance, points: Positions): number;
  noiseFloor(ruler: RulerHandle, distance: Distance, count: number, draws: number): number;

  diagnose(chains: ArrayLike<number>[]): Diagnosis & { reason?: string };
  autocorrelation(chains: ArrayLike<number>[]): Float64Array;
  squaredWasserstein(a: Cloud, b: Cloud): number;
  histogram(values: Float32Array, bins: Bins): Float64Array;
  pointMoments(cloud: Positions): Moments;
  planeHistogram(cloud: Positions, across: Bins, up: Bins): Float64Array;
}

/** The functions of core.wasm. */
export interface Core extends PlaneCore {
  openImage(options: WithAnySampler<ImageOptions>): ImageHandle;
  openAverages(chains: number): AveragesHandle;
  /** Advances the run, and returns each chain's mean of x over all iterations made this way. */
  averageOver(run: PlaneHandle, averages: AveragesHandle, iterations: number): Float32Array;
  state(run: ImageHandle): Float32Array;
  mean(run: ImageHandle): Float32Array;
  variance(run: ImageHandle): Float32Array;
  rhat(run: ImageHandle): Float32Array;
  monteCarloError(run: ImageHandle): Float32Array;
  quantile(run: ImageHandle, probability: number): Float32Array;

  openRegression(
    options: WithAnySampler<RegressionOptions> & { model: RegressionModel; goesOn?: GoesOn },
  ): RegressionHandle;
  describeRegression(run: RegressionHandle): RegressionFit;
  regressionModel(run: RegressionHandle): Required<RegressionModel>;
  pointEstimate(run: RegressionHandle, goesOn: GoesOn | undefined): Float64Array;
  predict(run: RegressionHandle, features: ArrayLike<number>[], level: number): Prediction[];
  /** These two need a draw. Each row's expected response, and the draws of each scale that is sampled, chain after chain. */
  fittedResponses(run: RegressionHandle): Float64Array;
  scaleDraws(run: RegressionHandle): { noise?: Float64Array; weight?: Float64Array };
  /** See script_potential.ts. */
  openCustom(
    options: { start: ArrayLike<number>; sampler: AnySampler },
    members: object,
  ): VectorHandle;
  draws(run: VectorHandle): Float64Array[][];
  summary(run: VectorHandle): Summary[];
  divergences(run: VectorHandle): number;

  // Each search advances a little, and returns its result once it has one.
  openMode(problem: Problem): Handle<"mode">;
  advanceMode(search: Handle<"mode">): CorePicture | undefined;
  openWeight(
    problem: Omit<Problem, "model"> & { model: Omit<ImageModel, "weight"> },
  ): Handle<"weight">;
  advanceWeight(search: Handle<"weight">): number | undefined;
  openHoles(problem: Problem): Handle<"holes">;
  advanceHoles(search: Handle<"holes">): number | undefined;
  shareOfMode(search: Handle<"mode">): number;
  shareOfWeight(search: Handle<"weight">): number;
  shareOfHoles(search: Handle<"holes">): number;
  openRegion(problem: Problem, region: Region): Handle<"region">;
  advanceRegion(search: Handle<"region">): RegionAverage | undefined;

  penaltyAt(
    target: SplitTarget,
    strength: number,
    t: number,
  ): Record<"value" | "slope" | "envelope", number>;

  noiselessStep(target: Target, sampler: AnySampler, t: number): number;
  diffusionContraction(time: number): number;
  implicitContraction(step: number, iterations: number): number;
  driftBound(weight: number, squaredNorm: number): number;

  /** The total variation distance between the laws of x. */
  marginalVariation(a: LawHandle, b: LawHandle): number;

  openBeliefs(options: BeliefOptions): BeliefsHandle;
  /** Returns the share of the sweeps that is done. */
  sweep(beliefs: BeliefsHandle): number;
  beliefMoments(beliefs: BeliefsHandle): PictureMoments;
  beliefMarginal(beliefs: BeliefsHandle, pixel: number): LabelMasses;

  openChain(problem: WithAnySampler<ImageOptions>, plan: ChainPlan, index: number): ChainHandle;
  /** By up to `most` iterations. Returns by how many. */
  advanceChain(chain: ChainHandle, most: number): number;
  chainIteration(chain: ChainHandle): number;
  chainState(chain: ChainHandle): Float32Array;
  chainPixel(chain: ChainHandle, row: number, column: number): number;
  chainStatus(chain: ChainHandle): ChainStatus;
  /** These two are undefined during the burn-in. */
  chainSummary(chain: ChainHandle): ChainSummary | undefined;
  mergeChains(own: ChainHandle, others: ChainSummary[], plan: ChainPlan): Merged | undefined;

  motionKernel(length: number, degrees: number): CorePicture;
  discKernel(radius: number): CorePicture;
  frequencies(pattern: FrequencyPattern, share: number, size: Size): CorePicture;
  /** It is NaN where a last mask hides a pixel. */
  observe(original: Picture, model: ImageModel, seed: number): CorePicture;
  /** An operator can make the unknown picture larger than the observed one. */
  unknownShape(observed: Picture, model: ImageModel): ImageRun["shape"];
  applyModel(picture: Picture, model: Partial<ImageModel>): CorePicture;
  estimateNoise(problem: { observed: Picture; model: Partial<ImageModel> }): NoiseEstimate;
  /** The same, but undefined where there is no estimate. */
  seenNoise(problem: { observed: Picture; model: Partial<ImageModel> }): NoiseEstimate | undefined;
  summedSquaredError(a: ArrayLike<number>, b: ArrayLike<number>): number;
  laterMoments(early: CountedMoments, all: CountedMoments): PictureMoments;
  /** It leaves out the values that lie on a bound of the model. */
  shareInside(original: ArrayLike<number>, interval: Interval, model: ImageModel): number;
  psnr(estimate: ArrayLike<number>, original: ArrayLike<number>): number;

  /** The build writes this into the module `core:catalogue`. */
  catalogue(): object;
  bytesInUse(): number;
  drawNormals(count: number, times: number): void;
}

export function openTargetLaw(core: PlaneCore, target: Target): LawHandle {
  return "formula" in target ? core.openFormulaLaw(target) : core.openSplitLaw(target, undefined);
}

/** Runs `use` on a handle and frees the handle afterwards. */
export function withHandle<H extends Handle<string>, T>(handle: H, use: (handle: H) => T): T {
  try {
    return use(handle);
  } finally {
    handle.delete();
  }
}

/** Advances a search until it has a result, and frees it. */
export function finish<H extends Handle<string>, T>(
  search: H,
  advance: (search: H) => T | undefined,
  afterStep?: () => void,
): T {
  return withHandle(search, () => {
    for (;;) {
      const result = advance(search);
      if (result !== undefined) return result;
      afterStep?.();
    }
  });
}
