import type { Core, Problem as CoreProblem, Size } from "../../../../wasm/src/core.js";
import type { ImageRun, Operator, Picture } from "../../../../wasm/src/types.js";
import { limits } from "../../figure/limits.js";
import { observedOf, type Problem } from "../../shared/problem.js";
import { wholeOf } from "./boxes.js";
import { keepOf } from "./operators/mask.js";
import type { FigureOperator } from "./operators/settings.js";
import { shrink } from "./own_picture/shrink.js";

export interface ImageProblem extends Problem {
  operator?: FigureOperator;
}

/** An estimate of the original, and how close it comes. */
export interface Estimate {
  picture: Picture;
  /** Missing if there is no original. */
  psnr?: number;
}

export interface ImageScene {
  observed: Estimate;
  original?: Picture;
  /** Of the unknown picture. */
  shape: ImageRun["shape"];
  /** The kernel, or the sampled frequencies with the lowest in the middle. */
  pattern?: Picture;
  /** As estimated under the model, if the picture is the observation. */
  noise?: number;
  /** The largest observed value, if the observation is a sinogram. */
  sinogramPeak?: number;
  /** The value that is drawn white, if the observation is the visitor's own counts. */
  white?: number;
}

function radonOf({ width, height }: Size, views: number): Operator & { kind: "radon" } {
  const angles = Array.from({ length: views }, (_, view) => (180 * view) / views);
  return { kind: "radon", size: { width, height }, angles };
}

function inCore(core: Core, operator: FigureOperator, size: Size, isOriginal: boolean): Operator {
  switch (operator.kind) {
    case "motion":
      return {
        kind: "kernel",
        boundary: operator.boundary,
        kernel: core.motionKernel(operator.length, operator.angle),
      };
    case "disc":
      return {
        kind: "kernel",
        boundary: operator.boundary,
        kernel: core.discKernel(operator.radius),
      };
    case "kernel":
      return { kind: "kernel", boundary: operator.boundary, kernel: operator };
    case "mask":
      return { kind: "mask", keep: keepOf(operator, size) };
    case "fourier":
      return { kind: "fourier", keep: core.frequencies(operator.pattern, operator.share, size) };
    case "radon":
      return isOriginal
        ? radonOf(size, operator.views)
        : {
            ...radonOf({ width: size.width, height: size.width }, size.height),
            detectors: size.width,
          };
    default:
      return operator;
  }
}

/** The pixels that fill no whole block are cut off. */
function inBlocks(picture: Picture, factor: number): Picture {
  const [width, height] = [picture.width, picture.height].map(
    (side) => side - (side % factor) || side,
  );
  return shrink(picture, wholeOf({ width, height }), Infinity);
}

/** The problem as the core takes it. */
export function posed(core: Core, problem: ImageProblem): CoreProblem & { original?: Picture } {
  const { operator, degradeSeed } = problem;
  const isOriginal = degradeSeed !== undefined;
  const picture =
    isOriginal && operator?.kind === "downsample"
      ? inBlocks(problem.picture, operator.factor)
      : problem.picture;
  const model = {
    ...problem.model,
    operators: operator && [inCore(core, operator, picture, isOriginal)],
  };
  const observed = observedOf(core, { picture, model, degradeSeed });
  const { width, height } = core.unknownShape(observed, model);
  if (operator?.kind === "downsample" && Math.max(width, height) > limits.side.max) {
    throw new Error(
      `Enlarged, the picture would be ${width} × ${height}, and the page goes up to ${limits.side.max} pixels a side. Choose a smaller size, crop or factor.`,
    );
  }
  return { observed, model, original: isOriginal ? picture : undefined };
}

export function estimateOf(core: Core, picture: Picture, original: Picture | undefined): Estimate {
  const psnr =
    picture.pixels.length === original?.pixels.length
      ? core.psnr(picture.pixels, original.pixels)
      : Number.NaN;
  return { picture, psnr: Number.isNaN(psnr) ? undefined : psnr };
}

function centred({ width, height, pixels }: Picture): Picture {
  const shifted = (index: number, length: number): number =>
    (index + Math.ceil(length / 2)) % length;
  return {
    width,
    height,
    pixels: Float32Array.from(
      pixels,
      (_, i) => pixels[shifted(Math.floor(i / width), height) * width + shifted(i % width, width)],
    ),
  };
}

/** The observation in the middle of the unknown picture. The margin is NaN, and so shows as missing. */
function framed(observed: Picture, shape: ImageScene["shape"]): Picture {
  const { width, height, channels } = shape;
  const [left, top] = [(width - observed.width) / 2, (height - observed.height) / 2];
  const length = observed.width * channels;
  const pixels = new Float32Array(width * height * channels).fill(Number.NaN);
  for (let i = 0; i < observed.pixels.length; i++)
    pixels[((top + Math.floor(i / length)) * width + left) * channels + (i % length)] =
      observed.pixels[i];
  return { ...shape, pixels };
}

/** A sinogram of few views is a thin strip, so each row is repeated until it is about square. */
function stretched(sinogram: Picture): Picture {
  const { width, height, channels = 1, pixels } = sinogram;
  const [times, length] = [Math.max(Math.floor(width / height), 1), width * channels];
  const valueAt = (_: unknown, i: number): number =>
    pixels[Math.floor(i / length / times) * length + (i % length)];
  return {
    ...sinogram,
    height: times * height,
    pixels: Float32Array.from({ length: times * pixels.length }, valueAt),
  };
}

function peakOf({ pixels }: Picture): number {
  return Array.from(pixels).reduce((most, value) => Math.max(value, most), 1e-9);
}

export function sceneOf(
  core: Core,
  { observed, model, original }: ReturnType<typeof posed>,
): ImageScene {
  const [operator] = model.operators ?? [];
  const shape = core.unknownShape(observed, model);
  const edges =
    operator?.kind === "kernel" ? operator.boundary : operator ? undefined : model.blur?.boundary;
  const isSinogram = operator?.kind === "radon";
  return {
    observed: isSinogram
      ? { picture: stretched(observed) }
      : estimateOf(core, edges === "open" ? framed(observed, shape) : observed, original),
    original,
    shape,
    noise: !original && edges ? core.seenNoise({ observed, model })?.noise : undefined,
    sinogramPeak: isSinogram ? peakOf(observed) : undefined,
    white: !original && model.loss === "poisson" ? peakOf(observed) : undefined,
    pattern:
      operator?.kind === "kernel"
        ? operator.kernel
        : operator?.kind === "fourier"
          ? centred(operator.keep)
          : undefined,
  };
}
