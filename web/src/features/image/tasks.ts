import { exactRun, samplesUnderLogPriors } from "../../shared/exact_run.js";
import type { SampleName } from "../../shared/samples/index.js";
import { withEdges } from "./operators/edges.js";
import { keepAll, type Mask, maskOf, stroked } from "./operators/mask.js";
import { type FigureOperator, sampleBlurs } from "./operators/settings.js";
import type { ImageFigure } from "./settings.js";

function scratches(): Mask {
  const strokes = [
    { from: [14, 124], to: [118, 8], radius: 1.6 },
    { from: [60, 70], to: [146, 108], radius: 1.6 },
    { from: [40, 128], to: [54, 132], radius: 8 },
  ];
  return maskOf(strokes.reduce(stroked, keepAll({ width: 156, height: 156 })));
}

interface Task {
  label: string;
  /** Begins the figure's caption. */
  doing: string;
  /** The caption of the observation. */
  given: string;
  picture: SampleName;
  noise: number;
  operator?: FigureOperator;
  /** Its prior is the one that measures best in `npm run bench -- photos`. */
  model: Pick<ImageFigure["model"], "prior" | "loss" | "lower" | "upper">;
  run?: Partial<Pick<ImageFigure, "burnIn" | "samples">>;
}

export const tasks = {
  denoise: {
    label: "Denoise",
    doing: "Denoising",
    given: "A noisy picture",
    picture: "camera",
    noise: 0.05,
    model: { prior: "second-order" },
  },
  deblur: {
    label: "Deblur",
    doing: "Deblurring",
    given: "A blurred picture",
    picture: "camera",
    noise: 0.02,
    operator: sampleBlurs.motion,
    model: { prior: "second-order" },
  },
  fill: {
    label: "Fill in",
    doing: "Filling in",
    given: "Paint to hide pixels, which turn pink",
    picture: "astronaut-colour",
    noise: 0.03,
    operator: scratches(),
    // The second-order prior gains 0.2 dB here, but needs minutes after each stroke of the brush.
    model: {},
  },
  enlarge: {
    label: "Enlarge",
    doing: "Enlarging",
    given: "A picture of few pixels",
    picture: "coins",
    noise: 0.02,
    operator: { kind: "downsample", factor: 2 },
    model: { prior: "log" },
  },
  mri: {
    label: "MRI",
    doing: "Completing the frequencies of",
    given: "A scan with frequencies missing",
    picture: "phantom",
    noise: 0.02,
    operator: { kind: "fourier", pattern: "spokes", share: 0.3 },
    model: { prior: "log" },
  },
  ct: {
    label: "CT",
    doing: "Reconstructing",
    given: "A sinogram: each row holds the X-rays of one view",
    picture: "phantom-small",
    noise: 0.2,
    operator: { kind: "radon", views: 24 },
    model: { prior: "log", lower: 0 },
    run: { burnIn: 600, samples: 30_000 },
  },
  dark: {
    label: "Low light",
    doing: "Counting photons in",
    given: "A picture made of few photons",
    picture: "camera",
    noise: 0.03,
    model: { prior: "second-order", loss: "poisson" },
  },
  speckles: {
    label: "Speckles",
    doing: "Removing speckles from",
    given: "A picture with black and white outliers",
    picture: "camera",
    noise: 0.05,
    model: { loss: "absolute", lower: 0, upper: 1 },
    run: { samples: 6000 },
  },
} satisfies Record<string, Task>;

export type TaskName = keyof typeof tasks;

const byOperator = {
  motion: "deblur",
  disc: "deblur",
  kernel: "deblur",
  mask: "fill",
  downsample: "enlarge",
  fourier: "mri",
  radon: "ct",
} as const;

const byLoss = { squared: "denoise", absolute: "speckles", poisson: "dark" } as const;

export function taskOf({ operator, model }: ImageFigure): TaskName {
  return operator
    ? byOperator[operator.kind]
    : model.blur
      ? "deblur"
      : byLoss[model.loss ?? "squared"];
}

/** Whether the observation is a picture plus Gaussian noise, whose size can then be estimated. */
export function hasGaussianNoise({ operator, model }: ImageFigure): boolean {
  return (model.loss ?? "squared") === "squared" && operator?.kind !== "radon";
}

/** An own picture stays, and so does an observation's Gaussian noise. `left` is the task as it last was. */
export function withTask(figure: ImageFigure, name: TaskName, left?: ImageFigure): ImageFigure {
  const task: Task = tasks[name];
  const { picture, operator } = left ?? task;
  const model = left?.model ?? {
    noise: task.noise,
    weight: figure.model.weight,
    tv: "anisotropic",
    ridge: 0,
    ...task.model,
  };
  const isOwn = figure.picture === "own";
  const isObservation = isOwn && figure.mode === "observed";
  const keepsNoise =
    isObservation && [figure, { ...figure, model, operator }].every(hasGaussianNoise);
  const problem = { model: keepsNoise ? { ...model, noise: figure.model.noise } : model, operator };
  return {
    ...figure,
    ...exactRun,
    ...(model.prior && { samples: samplesUnderLogPriors }),
    ...task.run,
    ...(isOwn ? {} : { picture, mode: "degrade" }),
    estimateWeight: left?.estimateWeight ?? exactRun.estimateWeight,
    ...(isObservation && !left ? withEdges(problem, "open") : problem),
    accuracy: undefined,
    pixel: undefined,
    region: undefined,
  };
}
