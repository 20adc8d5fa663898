import { compileCore } from "../../wasm/src/compile.js";
import { type Core, type RunHandle, withHandle } from "../../wasm/src/core.js";
import { instantiateCore } from "../../wasm/src/instantiate.js";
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

function imageRun(
  problem: keyof typeof paperModels,
  sampler = { scheme: "explicit", step: 1e-5 },
): RunHandle {
  const model = paperModels[problem];
  const observed = { ...original, pixels: core.observe(original, model, 1) };
  return core.openImage({ observed, model, sampler });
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
