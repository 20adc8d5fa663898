import { compileCore } from "../../wasm/src/compile.js";
import { type AnySampler, type Core, type RunHandle, withHandle } from "../../wasm/src/core.js";
import { instantiateCore } from "../../wasm/src/instantiate.js";
import { createLab } from "../../wasm/src/lab.js";
import type { Picture, Target } from "../../wasm/src/types.js";
import { paperModels } from "../../web/src/figure/presets.js";
import { samplePicture } from "../../web/src/samples/index.js";

// What the benchmark times in WebAssembly. It is bundled, to run in Node and in browsers alike.

export type Timings = Record<string, number>;

const core: Core = await instantiateCore(await compileCore());
const original = samplePicture("camera");

/** Seconds per call of `work`: the best of five rounds, after one to warm up. */
function bestSeconds(work: () => void): number {
  const rounds = Array.from({ length: 6 }, () => {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  });
  return Math.min(...rounds.slice(1));
}

function perThousand(run: RunHandle, iterations = 2000): number {
  return withHandle(
    run,
    () => (bestSeconds(() => core.advance(run, iterations)) * 1000) / iterations,
  );
}

type Problem = keyof typeof paperModels;

function observedUnder(problem: Problem): Picture {
  return { ...original, pixels: core.observe(original, paperModels[problem], 1) };
}

function imageRun(
  problem: Problem,
  sampler: AnySampler = { scheme: "explicit", step: 1e-5 },
): RunHandle {
  return core.openImage({ observed: observedUnder(problem), model: paperModels[problem], sampler });
}

/** Seconds per 1,000 iterations of the baseline's jobs. */
export function paperJobs(): Timings {
  const sampler = { scheme: "explicit", step: 0.01 };
  return {
    plane: perThousand(
      core.openPlane({
        target: { center: [0, 1], penalty: "mixed", weight: 5, operator: "identity" },
        sampler,
      }),
    ),
    denoise: perThousand(imageRun("denoising")),
    deconvolve: perThousand(imageRun("deconvolution")),
  };
}

/** The paper's l1 target as a formula, against the built-in one. */
export function formulaCost(): Timings {
  const time = (target: Target): number =>
    perThousand(core.openPlane({ target, sampler: { scheme: "explicit", step: 0.01 } }));
  const builtIn = time({ center: [0, 1], penalty: "l1", weight: 5, operator: "difference" });
  return { "typed / built in": time({ formula: "(x^2 + (y - 1)^2)/2 + 5|y - x|" }) / builtIn };
}

/** What other work on the denoising problem costs, in `explicit` iterations. */
export function imageCosts(): Timings {
  const explicit = perThousand(imageRun("denoising"));
  const settled = (sampler: AnySampler): number => {
    const run = imageRun("denoising", sampler);
    core.advance(run, 1000);
    return perThousand(run, 200) / explicit;
  };
  const options = { observed: observedUnder("denoising"), model: paperModels.denoising };
  const beliefs = bestSeconds(() => createLab(core).beliefPropagation(options));
  return {
    "belief propagation": (1000 * beliefs) / explicit,
    myula: settled({ scheme: "myula", step: 1e-5, smoothing: 1e-4 }),
    implicit: settled({ scheme: "implicit", step: 1e-5 }),
    metropolis: settled({ scheme: "metropolis", step: 1e-6 }),
    gibbs: settled({ scheme: "gibbs" }),
  };
}
