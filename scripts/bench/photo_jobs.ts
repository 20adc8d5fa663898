import { type Problem, withHandle } from "../../wasm/src/core.js";
import { createLab } from "../../wasm/src/lab.js";
import type { ImageModel, Picture } from "../../wasm/src/types.js";
import { posed } from "../../web/src/features/image/problem.js";
import { type TaskName, tasks } from "../../web/src/features/image/tasks.js";
import { samplePicture } from "../../web/src/shared/samples/index.js";
import type { Timings } from "./report.js";
import { bestSeconds, core, growth } from "./timing.js";

// Our side of `npm run bench -- photos`.

const lab = createLab(core);
type Prior = NonNullable<ImageModel["prior"]>;
export type Posed = Problem & { original?: Picture };

export const taskNames = Object.keys(tasks) as TaskName[];

/** A task as the page opens it. */
export function taskProblem(name: TaskName): Posed {
  const { picture, noise, model, ...task } = tasks[name];
  const operator = "operator" in task ? task.operator : undefined;
  return posed(core, {
    picture: samplePicture(picture),
    model: { noise, weight: 1, ...model },
    operator,
    degradeSeed: 1,
  });
}

export function denoisingOf(picture: Picture, noise: number): Posed {
  return posed(core, { picture, model: { noise, weight: 1 }, degradeSeed: 1 });
}

/** Under a mask, only the hidden values count. */
export function psnrOf(estimate: ArrayLike<number>, { original, observed, model }: Posed): number {
  const isMask = model.operators?.[0].kind === "mask";
  const counted = (values: ArrayLike<number>): number[] =>
    Array.from(values).filter((_, i) => !isMask || Number.isNaN(observed.pixels[i]));
  return core.psnr(counted(estimate), counted(original?.pixels ?? []));
}

/** The PSNR of the mean, and the share of the original inside the 90% intervals. */
export function scoreUnder(prior: Prior, problem: Posed): [number, number] {
  const { observed, original } = problem;
  const weight = lab.estimateWeight({ observed, model: { ...problem.model, prior } });
  const model = { ...problem.model, prior, weight };
  const run = lab.image({ observed, model, burnIn: 500, quantiles: [0.05, 0.95] });
  run.advance(500 + 2000);
  const interval = { low: run.quantile(0.05), high: run.quantile(0.95) };
  const psnr = psnrOf(run.mean(), problem);
  run.dispose();
  return [psnr, core.shareInside(original?.pixels ?? [], interval, model)];
}

/** The time under each log prior over that under TV: for a sweep, and for the same error in the mean. */
export function priorCosts(): Timings {
  const { observed, model } = taskProblem("denoise");
  const [tv, ...others] = (["tv", "log", "second-order"] as const).map((prior) => {
    const weight = lab.estimateWeight({ observed, model: { ...model, prior } });
    const run = lab.image({ observed, model: { ...model, prior, weight }, chains: 2, burnIn: 200 });
    run.advance(200);
    const seconds = bestSeconds(() => run.advance(300));
    const squaredError = run.monteCarloError().reduce((sum, error) => sum + error ** 2, 0);
    run.dispose();
    return { prior, seconds, squaredError };
  });
  return Object.fromEntries(
    others.flatMap(({ prior, seconds, squaredError }) => [
      [`${prior}, a sweep`, seconds / tv.seconds],
      [`${prior}, the same error`, (seconds * squaredError) / (tv.seconds * tv.squaredError)],
    ]),
  );
}

/** For each case: the error of the mean in posterior standard deviations, after as long as 150,000 explicit iterations take. */
export function lowNoiseErrors(json: string): Timings {
  type Case = Problem & { name: string; mean: number[]; variance: number[] };
  const cases: Case[] = JSON.parse(json);
  return Object.fromEntries(
    cases.map(({ name, observed, model, mean, variance }) => {
      const explicit = core.openImage({
        observed,
        model,
        sampler: { scheme: "explicit", step: 1e-8 },
      });
      const seconds =
        30 * withHandle(explicit, () => bestSeconds(() => core.advance(explicit, 5000)));
      const end = performance.now() + 1000 * seconds;
      const run = lab.image({ observed, model, burnIn: 10 });
      while (performance.now() < end) run.advance(1);
      const squares = run
        .mean()
        .reduce((sum, value, i) => sum + (value - mean[i]) ** 2 / variance[i], 0);
      run.dispose();
      return [name, Math.sqrt(squares / mean.length)];
    }),
  );
}

export function drawScaling(): Timings {
  const models: Record<string, (side: number) => ImageModel> = {
    "second-order denoising": () => ({ noise: 0.05, weight: 150, prior: "second-order" }),
    "low light": () => ({ noise: 0.03, weight: 40, prior: "log", loss: "poisson" }),
    "low noise": () => ({
      noise: 3e-4,
      weight: 6,
      blur: { size: 9, sigma: 2, boundary: "periodic" },
    }),
    CT: (side) => ({
      noise: 0.2,
      weight: 400,
      prior: "log",
      lower: 0,
      operators: [
        {
          kind: "radon",
          size: { width: side, height: side },
          angles: Array.from({ length: 24 }, (_, i) => 7.5 * i),
        },
      ],
    }),
  };
  const tile = samplePicture("camera");
  const runOf = (modelOf: (side: number) => ImageModel, side: number) => () => {
    const pixels = Float32Array.from(
      { length: side ** 2 },
      (_, i) =>
        tile.pixels[(Math.floor(i / side) % tile.height) * tile.width + ((i % side) % tile.width)],
    );
    const model = modelOf(side);
    const observed = core.observe({ width: side, height: side, pixels }, model, 1);
    return core.openImage({ observed, model, sampler: { scheme: "auto" } });
  };
  return Object.assign(
    {},
    ...Object.entries(models).map(([name, modelOf]) =>
      growth(`${name}, 80 × 80 to 256 × 256`, runOf(modelOf, 80), runOf(modelOf, 256), 4),
    ),
  );
}
