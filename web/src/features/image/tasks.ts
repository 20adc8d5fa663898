import { exactRun } from "../../shared/exact_run.js";
import type { SampleName } from "../../shared/samples/index.js";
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
}

export const tasks = {
  denoise: {
    label: "Denoise",
    doing: "Denoising",
    given: "A noisy picture",
    picture: "camera",
    noise: 0.05,
  },
  deblur: {
    label: "Deblur",
    doing: "Deblurring",
    given: "A blurred picture",
    picture: "camera",
    noise: 0.02,
    operator: sampleBlurs.motion,
  },
  fill: {
    label: "Fill in",
    doing: "Filling in",
    given: "Paint here to hide pixels, which turn pink",
    picture: "astronaut-colour",
    noise: 0.03,
    operator: scratches(),
  },
  enlarge: {
    label: "Enlarge",
    doing: "Enlarging",
    given: "A picture of few pixels",
    picture: "coins",
    noise: 0.02,
    operator: { kind: "downsample", factor: 2 },
  },
  mri: {
    label: "MRI",
    doing: "Completing the frequencies of",
    given: "A scan with frequencies missing",
    picture: "phantom",
    noise: 0.02,
    operator: { kind: "fourier", pattern: "spokes", share: 0.3 },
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
} as const;

export function taskOf({ operator, model }: ImageFigure): TaskName {
  return operator ? byOperator[operator.kind] : model.blur ? "deblur" : "denoise";
}

/** An own picture stays, and so does an observation's noise. `left` is the task as it last was. */
export function withTask(figure: ImageFigure, name: TaskName, left?: ImageFigure): ImageFigure {
  const task: Task = tasks[name];
  const { picture, operator } = left ?? task;
  const model = left?.model ?? { ...figure.model, noise: task.noise, blur: undefined, ridge: 0 };
  const isOwn = figure.picture === "own";
  const isObservation = isOwn && figure.mode === "observed";
  return {
    ...figure,
    ...exactRun,
    ...(isOwn ? {} : { picture, mode: "degrade" }),
    estimateWeight: left?.estimateWeight ?? exactRun.estimateWeight,
    model: isObservation ? { ...model, noise: figure.model.noise } : model,
    operator,
    accuracy: undefined,
    pixel: undefined,
    region: undefined,
  };
}
