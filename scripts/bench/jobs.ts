import {
  type AnySampler,
  type ImageHandle,
  type PlaneHandle,
  type RunHandle,
  withHandle,
} from "../../wasm/src/core.js";
import { createLab } from "../../wasm/src/lab.js";
import type { Picture, Target } from "../../wasm/src/types.js";
import { paperTarget } from "../../web/src/features/studies/paper/common.js";
import { paperModels } from "../../web/src/shared/paper_models.js";
import { samplePicture } from "../../web/src/shared/samples/index.js";
import type { Timings } from "./report.js";
import { bestSeconds, core, growth, perThousand } from "./timing.js";

export * from "./coverage.js";
export * from "./inverse.js";
export * from "./photo_jobs.js";
export * from "./regression.js";
export * from "./typed.js";

// What the benchmark times in WebAssembly. It is bundled, to run in Node and in browsers alike.

const original = samplePicture("camera");

type Problem = keyof typeof paperModels;

function observedUnder(problem: Problem): Picture {
  return core.observe(original, paperModels[problem], 1);
}

function imageRun(
  problem: Problem,
  sampler: AnySampler = { scheme: "explicit", step: 1e-5 },
): ImageHandle {
  return core.openImage({ observed: observedUnder(problem), model: paperModels[problem], sampler });
}

function planeRun(
  target: Target = paperTarget("identity"),
  chains = 10_000,
  kicks?: string,
): PlaneHandle {
  return core.openPlane({ target, sampler: { scheme: "explicit", step: 0.01, kicks }, chains });
}

/** Seconds per 1,000 iterations of the baseline's jobs. */
export function paperJobs(): Timings {
  return {
    plane: perThousand(planeRun()),
    denoise: perThousand(imageRun("denoising")),
    deconvolve: perThousand(imageRun("deconvolution")),
    "plane, uniform": perThousand(planeRun(undefined, undefined, "uniform")),
    "denoise, uniform": perThousand(
      imageRun("denoising", { scheme: "explicit", step: 1e-5, kicks: "uniform" }),
    ),
    noise: bestSeconds(() => core.drawNormals(original.pixels.length, 2000)) / 2,
  };
}

/** What other work on the denoising problem costs, in `explicit` iterations. */
export function imageCosts(): Timings {
  // The unit is measured anew beside each, because the machine's speed drifts.
  const unit = (): number => perThousand(imageRun("denoising"));
  const settled = (sampler: AnySampler): number => {
    const run = imageRun("denoising", sampler);
    core.advance(run, 1000);
    return perThousand(run, 200) / unit();
  };
  const options = { observed: observedUnder("denoising"), model: paperModels.denoising };
  const beliefs = bestSeconds(() => createLab(core).beliefPropagation(options));
  return {
    "belief propagation": (1000 * beliefs) / unit(),
    myula: settled({ scheme: "myula", step: 1e-5, smoothing: 1e-4 }),
    implicit: settled({ scheme: "implicit", step: 1e-5 }),
    metropolis: settled({ scheme: "metropolis", step: 1e-6 }),
    "primal-dual": settled({ scheme: "primal-dual", step: 1e-5 }),
    hmc: settled({ scheme: "hmc", step: 2e-4 }),
    gibbs: settled({ scheme: "gibbs" }),
    overrelaxed: settled({ scheme: "overrelaxed" }),
  };
}

/** Time and memory at ten times the size, over those at the paper's size. */
export function scaling(): Timings {
  const image = (width: number, height: number): RunHandle => {
    const pixels = Float32Array.from(
      { length: width * height },
      (_, i) => original.pixels[i % original.pixels.length],
    );
    const sampler = { scheme: "explicit", step: 1e-5 };
    return core.openImage({
      observed: { width, height, pixels },
      model: paperModels.deconvolution,
      sampler,
    });
  };
  return {
    ...growth(
      "Deconvolution, 156 × 156 to 520 × 468",
      () => image(156, 156),
      () => image(520, 468),
    ),
    ...growth(
      "Plane, 10,000 to 100,000 chains",
      () => planeRun(),
      () => planeRun(undefined, 100_000),
    ),
  };
}

export interface Accuracy {
  moment: "mean" | "variance";
  exact: Picture;
  /** A summed squared error. */
  error: number;
}

/** The burn-in and the checks of the error are counted. */
export function timeToAccuracy(
  observed: Picture,
  scheme: string,
  { moment, exact, error }: Accuracy,
): Timings {
  const options = { observed, model: paperModels.denoising, sampler: { scheme }, burnIn: 100 };
  const once = (run: ImageHandle): Timings => {
    const started = performance.now();
    core.advance(run, 100);
    do {
      core.advance(run, 50);
      if (core.iteration(run) > 200_000)
        throw new Error("The error does not fall that far. Do the pictures belong together?");
    } while (core.summedSquaredError(core[moment](run), exact.pixels) > error);
    return { sweeps: core.iteration(run), seconds: (performance.now() - started) / 1000 };
  };
  return withHandle(core.openImage(options), once);
}

export function soak(minutes: number): { minute: number; iterations: number; bytes: number }[] {
  const [image, plane] = [imageRun("deconvolution"), planeRun()];
  const started = performance.now();
  return Array.from({ length: minutes + 1 }, (_, minute) => {
    do {
      for (const run of [image, plane]) core.advance(run, 300);
      core.variance(image);
      core.moments(plane);
    } while (performance.now() - started < 60_000 * minute);
    return { minute, iterations: core.iteration(image), bytes: core.bytesInUse() };
  });
}
