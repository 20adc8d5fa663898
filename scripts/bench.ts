import { pictureSchemes } from "../web/src/ui/schemes.js";
import { benchPage } from "./bench/page.js";
import { benchPhotoCosts, benchPhotos } from "./bench/photos.js";
import { benchCoverage, benchRegression } from "./bench/regression_race.js";
import { report, reportValues, rounded } from "./bench/report.js";
import { baseline, benchSpeed } from "./bench/speed.js";
import { importBundled } from "./bundle.js";
import { compile } from "./cmake.js";
import { pictureAt } from "./pictures.js";

// `npm run bench` runs the parts up to `page`. `npm run bench -- <part>` runs one; see docs/speed.md.

compile("wasm", "langevin_wasm");
const wasm = await importBundled<typeof import("./bench/jobs.js")>("scripts/bench/jobs.ts");

const parts: Record<string, (...paths: string[]) => unknown> = {
  speed: () => benchSpeed(wasm.paperJobs),
  costs() {
    reportValues(
      "Cost in explicit iterations, denoising 156 × 156, WASM in Node",
      wasm.imageCosts(),
    );
  },
  typed: () =>
    reportValues(
      "Typed targets and rules, in explicit iterations, WASM in Node",
      wasm.typedCosts(),
    ),
  scaling: () => reportValues("Growth for ten times the size, WASM in Node", wasm.scaling()),
  inverse() {
    reportValues(
      "Cost of an explicit iteration on 256 × 256, in denoising iterations",
      wasm.operatorCosts(),
    );
    reportValues("Growth for ten times the pixels", wasm.operatorScaling());
    console.log(`\nEstimating a denoising weight on 256 × 256: ${rounded(wasm.weightSeconds())} s`);
    report(
      "True pixels inside their 90% interval, at noise 0.05",
      ["Picture", "Estimated weight", "Share at that weight", "Share at weight 30"],
      wasm.coverages().map(([name, numbers]) => [name, ...numbers.map(rounded)]),
    );
  },
  photos: () => benchPhotos(wasm),
  draws: () => benchPhotoCosts(wasm),
  regression: () => benchRegression(wasm),
  coverage: () => benchCoverage(wasm),
  page: benchPage,
  async accuracy(...paths) {
    if (paths.length !== 3)
      throw new Error(
        "Give three paths: a picture with noise 0.05, and its exact posterior mean and variance.",
      );
    const [noisy, mean, variance] = [
      await pictureAt(paths[0]),
      await pictureAt(paths[1]),
      await pictureAt(paths[2]),
    ];
    const goals = [
      { moment: "mean", exact: mean, error: 0.01 },
      { moment: "variance", exact: variance, error: 1e-5 },
    ] as const;
    const cases = goals.flatMap((goal) => ["gibbs", "auto"].map((scheme) => ({ goal, scheme })));
    // The machine's speed drifts, so all take turns, and each keeps its best of three rounds.
    const rounds = [1, 2, 3].map(() => ({
      million: 1000 * baseline().denoise,
      results: cases.map(({ goal, scheme }) => wasm.timeToAccuracy(noisy, scheme, goal)),
    }));
    const million = Math.min(...rounds.map((round) => round.million));
    const rows = cases.map(({ goal, scheme }, i) => {
      const seconds = Math.min(...rounds.map(({ results }) => results[i].seconds));
      const numbers = [rounds[0].results[i].sweeps, seconds, million / seconds];
      return [`${goal.moment} to ${goal.error}, ${scheme}`, ...numbers.map(rounded)];
    });
    report(
      `Time to a summed squared error, WASM in Node. NumPy's million iterations take ${rounded(million)} s.`,
      ["", "Sweeps", "Seconds", "Times sooner than NumPy"],
      rows,
    );
  },
  async race() {
    const { runStudy } = await importBundled<typeof import("./headless.js")>("scripts/headless.ts");
    const samplers = pictureSchemes.join(" ");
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
for (const each of name
  ? [name]
  : [
      "speed",
      "costs",
      "typed",
      "scaling",
      "inverse",
      "photos",
      "draws",
      "regression",
      "coverage",
      "page",
    ])
  await parts[each](...paths);
