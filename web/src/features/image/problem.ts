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
}

function inCore(core: Core, operator: FigureOperator, size: Size): Operator {
  switch (operator.kind) {
    case "motion":
      return {
        ...operator,
        kind: "kernel",
        kernel: core.motionKernel(operator.length, operator.angle),
      };
    case "disc":
      return { ...operator, kind: "kernel", kernel: core.discKernel(operator.radius) };
    case "kernel":
      return { ...operator, kernel: operator };
    case "mask":
      return { kind: "mask", keep: keepOf(operator, size) };
    case "fourier":
      return { kind: "fourier", keep: core.frequencies(operator.pattern, operator.share, size) };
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
  const model = { ...problem.model, operators: operator && [inCore(core, operator, picture)] };
  const observed = observedOf(core, { picture, model, degradeSeed });
  const { width, height } = core.unknownShape(observed, model);
  if (Math.max(width, height) > limits.side.max) {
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

export function sceneOf(
  core: Core,
  { observed, model, original }: ReturnType<typeof posed>,
): ImageScene {
  const [operator] = model.operators ?? [];
  return {
    observed: estimateOf(core, observed, original),
    original,
    shape: core.unknownShape(observed, model),
    pattern:
      operator?.kind === "kernel"
        ? operator.kernel
        : operator?.kind === "fourier"
          ? centred(operator.keep)
          : undefined,
  };
}
