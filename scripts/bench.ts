import { schemes } from "../web/src/ui/schemes.js";
import { benchPage } from "./bench/page.js";
import { report, reportValues, rounded } from "./bench/report.js";
import { baseline, benchSpeed } from "./bench/speed.js";
import { importBundled } from "./bundle.js";
import { pictureAt } from "./pictures.js";
import { compile } from "./shell.js";

// `npm run bench` runs the first four parts. `npm run bench -- <part>` runs one; see docs/speed.md.

compile("wasm", "langevin_wasm");
const wasm = await importBundled<typeof import("./bench/jobs.js")>("scripts/bench/jobs.ts");

const parts: Record<string, (...paths: string[]) => unknown> = {
  speed: () => benchSpeed(wasm.paperJobs),
  costs() {
    reportValues(
      "Cost in explicit iterations, denoising 156 × 156, WASM in Node",
      wasm.imageCosts(),
    );
    reportValues("The paper's l1 target, WASM in Node", wasm.formulaCost());
  },
  scaling: () => reportValues("Growth for ten times the size, WASM in Node", wasm.scaling()),
  page: benchPage,
  async accuracy(noisy, exactMean) {
    if (!exactMean)
      throw new Error("Give two paths: a picture with noise 0.05, and its exact posterior mean.");
    const result = wasm.timeToAccuracy(await pictureAt(noisy), await pictureAt(exactMean), 0.01);
    const million = 1000 * baseline().denoise;
    reportValues("Gibbs to a summed squared error of 0.01, WASM in Node", {
      ...result,
      "seconds for NumPy's million iterations": million,
      "times faster": million / result.seconds,
    });
  },
  async race() {
    const { runStudy } = await importBundled<typeof import("./headless.js")>("scripts/headless.ts");
    const samplers = Object.keys(schemes).join(" ");
    for (const problem of ["identity", "difference", "denoising-156", "deconvolution-156"]) {
      const seconds = problem.endsWith("156") ? 2.5 : 0.3;
      for (const panel of runStudy("race", { problem, seconds, samplers })) {
        if (!("table" in panel)) continue;
        const { title, columns, rows } = panel.table;
        report(`${problem}, ${seconds} s for each trial. ${title}`, columns, rows);
      }
    }
  },
  soak() {
    const rows = wasm
      .soak(10)
      .map(({ minute, iterations, bytes }) => [String(minute), rounded(iterations), String(bytes)]);
    report(
      "An image run and a plane run, read as the page reads them",
      ["Minute", "Iterations", "Bytes in use"],
      rows,
    );
  },
};

const [name, ...paths] = process.argv.slice(2);
if (name && !Object.hasOwn(parts, name)) {
  console.error(`There is no part "${name}". The parts: ${Object.keys(parts).join(", ")}.`);
  process.exit(1);
}
for (const each of name ? [name] : ["speed", "costs", "scaling", "page"])
  await parts[each](...paths);
