/// <reference lib="dom" preserve="true" />

export type Point = [x: number, y: number];
/** Weights default to equal, and need not sum to 1. */
export type Cloud = { x: ArrayLike<number>; y: ArrayLike<number>; weights?: ArrayLike<number> };
export type Moments = { mean: Point; covariance: [Point, Point] };
/**
 * An entry is null if it is infinite or undefined, or could not be pinned to 1%. For a mean or a
 * covariance, that is 1% of the standard deviations.
 */
export type TargetMoments = { mean: (number | null)[]; covariance: (number | null)[][] };

/**
 * Row after row; with 3 channels, red, green and blue for each pixel in turn. 0 is black and 1 is
 * white, and values outside that range are kept.
 */
export type Picture = {
  width: number;
  height: number;
  channels?: 1 | 3;
  pixels: ArrayLike<number>;
};
type Size = { width: number; height: number };

/** U(x) = |x − center|²/2 + weight · Σᵢ penalty((Kx)ᵢ) */
export type SplitTarget = {
  center: Point;
  /** `mixed` is t for t ≥ 0 and ⅔|t|^(3/2) below. */
  penalty: "mixed" | "l1";
  weight: number;
  /** K: the identity, or x₂ − x₁. */
  operator: "identity" | "difference";
};
/** For the schemes with a prox, its terms with kinks are G and the others F. */
export type FormulaTarget = {
  /** U(x, y) as people write it, such as "|x| + |y| + (x^2 + y^2)/2". */
  formula: string;
  /** Names that the formula, `within` and a typed rule may use. */
  parameters?: Record<string, number>;
  /** Inequalities joined by "and", such as "x > 0 and x + y < 1". U is infinite outside. */
  within?: string;
  /** Default: 2. With 1, the formula is in x alone and y stays 0. */
  dimensions?: 1 | 2;
};
export type Target = SplitTarget | FormulaTarget;

/** With `open`, no rule is assumed at the edge, and x is larger than y by the kernel's side less 1. */
type Boundary = "reflect" | "periodic" | "open";

/** What can happen to a picture before it is observed. Each acts on every channel alike. */
export type Operator =
  /** Convolution, so it is flipped. Its sides are odd, and it is not rescaled. Default: `reflect`. */
  | { kind: "kernel"; kernel: Picture; boundary?: Boundary }
  /** 1 where a pixel was seen, else 0. If it comes last, `observed` may hold anything at a 0. */
  | { kind: "mask"; keep: Picture }
  /** The mean of each block of factor × factor pixels. */
  | { kind: "downsample"; factor: number }
  /** Keeps the frequencies marked 1, in the order of NumPy's fft2, and their mirror images. */
  | { kind: "fourier"; keep: Picture }
  /** A sparse matrix on pictures that are flattened row after row. Repeated entries add up. */
  | {
      kind: "matrix";
      input: Size;
      output: Size;
      rows: ArrayLike<number>;
      columns: ArrayLike<number>;
      values: ArrayLike<number>;
    }
  /**
   * Line integrals in pixels: a row for each angle in degrees, and detectors one pixel apart about the
   * centre. The angle 0 sums each column. By default the detectors cover the picture's diagonal.
   */
  | { kind: "radon"; size: Size; angles: ArrayLike<number>; detectors?: number };

/**
 * U(x) = |Ax − y|²/(2 noise²) + ridge · |x − y|² + weight · TV(x). A is `blur`, and then `operators`
 * in order.
 */
export interface ImageModel {
  noise: number;
  weight: number;
  /** Default: `anisotropic`. */
  tv?: "anisotropic" | "isotropic";
  /** A Gaussian kernel of odd size. The default boundary is `reflect`. */
  blur?: { size: number; sigma: number; boundary?: Boundary };
  /** Default: 0. Only where x and y have one shape. */
  ridge?: number;
  operators?: Operator[];
  /** Default: `squared`, where `noise` is a standard deviation. For `absolute` it is a mean size, and for `poisson` the value of one count. */
  loss?: "squared" | "absolute" | "poisson";
  /** Default: `tv`. `log` keeps edges sharper, and `second-order` also suits smooth shading. */
  prior?: "tv" | "log" | "second-order";
  /** Bounds on every value of x. By default there are none, but `poisson` implies a lower one of 0. */
  lower?: number;
  upper?: number;
}

/** With `halvedAfter`, the step after k iterations is step/(1 + k/halvedAfter). */
type Steps = { step: number; halvedAfter?: number };

export type Sampler =
  /** "ula" is another name for "explicit", and "mala" for "metropolis". */
  | ({ scheme: "explicit" | "ula"; kicks?: "normal" | "uniform" } & Steps)
  | ({ scheme: "implicit" | "metropolis" | "mala" | "prox-sub" | "grad-sub" | "pmala" } & Steps)
  | { scheme: "random-walk" | "nuts" | "proximal" | "split-gibbs"; step: number }
  | { scheme: "tempering"; step: number; temperatures?: number }
  | ({ scheme: "tweedie"; smoothing: number } & Steps)
  | ({ scheme: "myula"; smoothing?: number } & Steps)
  | ({ scheme: "skrock"; smoothing?: number; stages?: number } & Steps)
  | ({ scheme: "kinetic"; friction?: number } & Steps)
  | { scheme: "hmc"; step: number; leaps?: number }
  | { scheme: "primal-dual"; step: number; dualStep?: number }
  /** On the plane, a step of your own, such as "x = x - tau*grad(x) + sqrt(2*tau)*normal()". */
  | { scheme: "rule"; step: number; rule: string }
  | { scheme: "gibbs" }
  | { scheme: "overrelaxed" }
  /**
   * An exact sampler with nothing to choose. On the plane it tunes itself in the first 300
   * iterations, and on your own potential in the burn-in. It is the only scheme whose samples may change between releases.
   */
  | { scheme: "auto" };

/** The same options, in which the sampler may be left out and is then `auto`. */
type OrAuto<Options> = Omit<Options, "sampler"> & { sampler?: Sampler };

/** null where a value is undefined, as for a constant chain or one of fewer than 12 draws. */
export type Diagnosis = Record<"essBulk" | "essTail" | "rhat" | "mcseMean", number | null>;

export interface PlaneOptions {
  target: Target;
  sampler: Sampler;
  /** From 1 to 1,000,000. Default: 10,000. */
  chains?: number;
  /** It must lie in the target's region. Default: [1, 2], or a point of the region near that. */
  start?: Point;
  /** The chains start scattered about `start` with this standard deviation. Default: 0. */
  spread?: number;
  /** Default: 1. */
  seed?: number;
}

export interface ImageOptions {
  observed: Picture;
  model: ImageModel;
  sampler: Sampler;
  /** Iterations left out of the mean, the variance and the quantiles. Default: 0. */
  burnIn?: number;
  /** Default: 1. */
  seed?: number;
  /** Probabilities whose quantiles are tracked for every pixel. */
  quantiles?: number[];
  /** From 1 to 64. Default: 1. Several start apart, and their moments and quantiles are merged. */
  chains?: number;
  /** Where the first chain starts. It has the shape of the unknown picture. */
  start?: Picture;
}

/** For calls that can take seconds. Returning false ends the call with an Error. */
// biome-ignore lint/suspicious/noConfusingVoidType: A callback that returns nothing must fit too.
export type Watched = { onProgress?(share: number): boolean | void };

export interface NoiseEstimate {
  noise: number;
  /**
   * False where neighbouring pixels share their noise, as after JPEG or demosaicing. `noise` is then the
   * level of independent noise that covers it.
   */
  independent: boolean;
}

export interface BeliefOptions extends Watched {
  observed: Picture;
  /** Anisotropic denoising of a grey picture only. */
  model: ImageModel;
  /** How many evenly spaced grey values a pixel can take. Default: 100. */
  labels?: number;
  /** The first and the last. Default: the data's range, and three times the noise on either side. */
  range?: [low: number, high: number];
  /** Default: 10. */
  sweeps?: number;
}

export type PictureMoments = { mean: Float32Array; variance: Float32Array };

export type ExactLaw = Moments & {
  /** For each row of K, the probability that (Kx)ᵢ is exactly 0. */
  massOnKink: number[];
  /** W₂² between this law and the target. */
  squaredBias: number;
};

/** What a warning is about. docs/warnings.md explains each kind, and a later release may add some. */
export type NoteKind =
  | "theory"
  | "step"
  | "rounding"
  | "tuning"
  | "stalled"
  | "unmixed"
  | "few-draws"
  | "divergent"
  | "gradient"
  | "misfit"
  | "estimate"
  | "overdispersed"
  | "potential"
  | "hole";

/** A warning. Programs should test its kind, since its wording may change. */
export type Note = { kind: NoteKind; message: string };

export interface Run {
  /** Throws a DivergedError once a chain blows up. */
  advance(iterations: number, options?: Watched): void;
  readonly iteration: number;
  /** Share of proposals accepted so far; undefined for a scheme that rejects nothing. */
  readonly acceptance: number | undefined;
  /** Every reason to doubt the run so far. It still goes ahead, and advance() renews the list. */
  readonly warnings: string[];
  /** The same messages as `warnings`, each with a kind that a program can test. */
  readonly notes: Note[];
  /** Frees the run's memory. */
  dispose(): void;
  /** The same, for `using`. */
  [Symbol.dispose](): void;
}

/** Arrays handed out are copies: they stay valid after advance() and dispose(). */
export interface PlaneRun extends Run {
  positions(): { x: Float32Array; y: Float32Array };
  /** Over all chains, at the current iteration. */
  moments(): Moments;
  /**
   * Changes some of a formula's parameters. The chains stay where they are and go on under the new
   * target. If the values are refused, nothing changes.
   */
  setParameters(values: Record<string, number>): void;
}

export interface ImageRun extends Run {
  /** Of the unknown picture, which an operator can make larger than the observed one. */
  readonly shape: Size & { channels: 1 | 3 };
  /** Of the first chain. */
  state(): Float32Array;
  /** Over every iterate after the burn-in. */
  mean(): Float32Array;
  variance(): Float32Array;
  /** For a probability that the options name. */
  quantile(probability: number): Float32Array;
  /** For every value of x. These two need two chains or more. */
  rhat(): Float32Array;
  /** The standard error of `mean`. While a note says that the run has not mixed, it is too small. */
  monteCarloError(): Float32Array;
}

/**
 * U(a, β) = Σᵢ loss((yᵢ − a − xᵢ·β)/noise) + weight · Σⱼ sⱼ|βⱼ|, where sⱼ is the standard deviation of
 * feature j, with the divisor n.
 */
export interface RegressionModel {
  /** Default: `squared`. Under `logistic` the response is 0 or 1, and the noise counts as 1. */
  loss?: "squared" | "absolute" | "logistic";
  /** Its fixed estimate comes from the residuals, and takes three rows more than features. */
  noise?: number;
  /** Its fixed estimate maximises the marginal likelihood. */
  weight?: number;
  /** Default: `lasso`. `log` suits a few real effects among many. */
  prior?: "lasso" | "log";
  /**
   * What happens to a noise or a weight that is not given. `sampled` gives honest intervals, and needs
   * the scheme `auto`. Default: `fixed`, but `sampled` for a table that leaves no estimate of the noise.
   */
  estimates?: "fixed" | "sampled";
}

/** U = F + G. Each scheme needs only some of these; `auto` needs `subgradient` and `value`. */
export interface Potential {
  subgradient(x: Float64Array): ArrayLike<number>;
  /** Infinity where the density is 0. */
  value?(x: Float64Array): number;
  /** ∇F */
  smoothGradient?(x: Float64Array): ArrayLike<number>;
  /** Of strength · G. */
  prox?(x: Float64Array, strength: number): ArrayLike<number>;
  /** L of ∇F and m of F, for warnings and defaults. */
  lipschitz?(): number;
  convexity?(): number;
}

/** Enough for `random-walk`. */
type ValueOnly = Required<Pick<Potential, "value">>;

/** Defaults: `auto`, 4 chains that start apart, a burn-in of 1,000, and the seed 1. */
export type ChainOptions = { sampler?: Sampler; chains?: number; burnIn?: number; seed?: number };

/** Each feature is a column, as long as `response`. */
export type RegressionOptions = ChainOptions &
  Watched & {
    features: ArrayLike<number>[];
    response: ArrayLike<number>;
    model?: RegressionModel;
    /** Of the features, for the summary and the notes. */
    names?: string[];
  };

/** 90% of the draws lie between `q05` and `q95`. */
export type Summary = Diagnosis &
  Record<"mean" | "sd" | "q05" | "median" | "q95", number> & {
    /** Of the coordinate, if its run was given names. */
    name?: string;
  };

/** The mean of a new response and an interval for it. Under the logistic loss, both are of the chance of a 1. */
export type Prediction = { mean: number; low: number; high: number };

export interface VectorRun extends Run {
  /** Indexed [coordinate][chain], after the burn-in. A long run is thinned evenly. */
  draws(): Float64Array[][];
  /** One row for each coordinate. It throws during the burn-in. */
  summary(): Summary[];
  /** Hamiltonian paths whose energy blew up after the burn-in. It is 0 for other schemes. */
  readonly divergences: number;
}

/** Coordinate 0 is the intercept, and then comes one for each feature, in the data's own units. */
export interface RegressionRun extends VectorRun {
  /** With the estimates filled in. Sampled ones are the medians of their draws so far. */
  readonly model: Required<RegressionModel>;
  /** A minimiser of U under `model`: the point estimate, with its exact zeros. */
  mostProbable(options?: Watched): Float64Array;
  /** Undefined if there is more than one solution, and under the logistic loss. */
  leastSquares(): Float64Array | undefined;
  /** For new rows, given as columns. Default level: 0.9. It throws during the burn-in. */
  predict(features: ArrayLike<number>[], level?: number): Prediction[];
}

/** It spreads into the options of `regression`. */
export interface PreparedTable {
  features: Float64Array[];
  response: Float64Array;
  /** Of the features. An indicator's name has its base level too, as in "Region: West vs East". */
  names: string[];
  /** What was left out, and which response counts as 1. Spreading does not copy this. */
  readonly notes: string[];
}

export interface Table {
  names: string[];
  /** A missing number is NaN. */
  columns: (Float64Array | string[])[];
  /** Each guess that the reader made, with its row and column. */
  notes: string[];
}

/** A wrong argument throws an Error that names the field. The Lab still works afterwards. */
export interface Lab {
  /** Independent chains on a target in two dimensions. */
  plane(options: OrAuto<PlaneOptions>): PlaneRun;
  /** By default one chain starts at `observed` or, with `operators`, at a smooth picture that explains it. */
  image(options: OrAuto<ImageOptions>): ImageRun;
  /** Ax, without noise. Only the model's blur and operators count. */
  apply(problem: { picture: Picture; model: Partial<ImageModel> }): Picture;
  /** The minimiser of U, or one of them if there are several. Under a log prior it is a local one. */
  mostProbable(problem: { observed: Picture; model: ImageModel } & Watched): Picture;
  /**
   * The weight that maximises the marginal likelihood, to 1 to 3%. It throws if there is none, as
   * for a picture that shows nothing but noise. `model.weight` is ignored.
   */
  estimateWeight(
    problem: {
      observed: Picture;
      model: Omit<ImageModel, "weight"> & { weight?: number };
      seed?: number;
    } & Watched,
  ): number;
  /** Only the model's blur and operators count. It throws if too little of the picture shows noise. */
  estimateNoise(
    problem: { observed: Picture; model?: Partial<ImageModel> } & Watched,
  ): NoiseEstimate;
  /**
   * For a model whose only operator is a mask. It hides copies of the holes where the picture was seen,
   * and gives the share of their observed values that lie inside their 90% intervals.
   */
  holeCoverage(problem: { observed: Picture; model: ImageModel; seed?: number } & Watched): number;
  /** A linear regression with a lasso prior. */
  regression(options: RegressionOptions): RegressionRun;
  /**
   * Your own potential, in as many dimensions as `start` has. What it throws comes back as the `cause`
   * of an Error.
   */
  custom(
    options: ChainOptions & {
      potential: Potential | ValueOnly;
      start: ArrayLike<number>;
      /** One entry for each coordinate, and ±Infinity for none. The potential is called only strictly between them. */
      lower?: ArrayLike<number>;
      upper?: ArrayLike<number>;
    },
  ): VectorRun;
  /** U and a subgradient of it. */
  evaluate(
    target: Target,
    at: Point | Float64Array | Float32Array,
  ): { value: number; subgradient: Point };
  /** By quadrature, for any target. It throws if exp(−U) is no density. */
  targetMoments(target: Target): TargetMoments;
  /** Free of sampling noise: the target's law or, given a sampler, that sampler's stationary law. */
  exactLaw(target: SplitTarget, sampler?: Sampler): ExactLaw;
  /** Close, not exact: the variances come out a few percent too small. */
  beliefPropagation(options: BeliefOptions): PictureMoments;
  /** Exact. The two sizes may multiply to at most 5 million. */
  squaredWasserstein(a: Cloud, b: Cloud): number;
  /**
   * Chains of equal length. Rank-normalised and split, as in Vehtari et al. (2021). Where a value is
   * null, `reason` says why.
   */
  diagnose(chains: ArrayLike<number>[]): Diagnosis & { reason?: string };
}

/** <langevin-lab>, defined by either script. It sends the events ready, error and change. */
export interface LangevinLabElement extends HTMLElement {
  readonly status: "loading" | "running" | "paused" | "error";
  readonly iteration: number;
  /** All its settings, as a plain object with a version. Undefined until it has valid ones. */
  get figure(): object | undefined;
  /** It also takes a link's code, or JSON text. */
  set figure(settings: object | string | undefined);
  play(): void;
  pause(): void;
  restart(): void;
  /** Of the first scheme on the plane. Undefined for any other figure, and until it has started. */
  positions(): { x: Float32Array; y: Float32Array } | undefined;
}

declare global {
  /** For programs whose own settings leave it out. */
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
  interface HTMLElementTagNameMap {
    "langevin-lab": LangevinLabElement;
  }
}
