import { cpus } from "node:os";
import type { Timings } from "./bench/jobs.js";
import { importBundled } from "./bundle.js";
import { compile, output, python } from "./shell.js";

compile("wasm", "langevin_wasm");
compile("bench");
const wasm = await importBundled<typeof import("./bench/jobs.js")>("scripts/bench/jobs.ts");

function baseline(): Timings {
  return JSON.parse(output(python, "scripts/bench/numpy_explicit.py"));
}

function native(): Timings {
  const program = "build/bench/native_tests/benchmarks/langevin_benchmarks";
  const report: { benchmarks: { name: string; real_time: number }[] } = JSON.parse(
    output(program, "--benchmark_format=json"),
  );
  return Object.fromEntries(report.benchmarks.map((job) => [job.name, job.real_time / 1e6]));
}

// The contestants take turns, so that a busy spell of the machine hits them all.
const contestants = { NumPy: baseline, native, "WASM, Node": wasm.paperJobs };
const best: Record<string, Timings> = {};
for (let round = 0; round < 3; round++) {
  for (const [name, measure] of Object.entries(contestants)) {
    best[name] ??= {};
    for (const [job, seconds] of Object.entries(measure())) {
      best[name][job] = Math.min(best[name][job] ?? Infinity, seconds);
    }
  }
}

console.log(`\nSeconds per 1,000 iterations on one core of ${cpus()[0].model} (times faster)`);
const cell = (job: string, seconds: number): string =>
  `${seconds.toPrecision(3)}${job in best.NumPy ? ` (${(best.NumPy[job] / seconds).toFixed(1)})` : ""}`;
console.table(
  Object.fromEntries(
    Object.entries(best).map(([name, timings]) => [
      name,
      Object.fromEntries(Object.entries(timings).map(([job, time]) => [job, cell(job, time)])),
    ]),
  ),
);

function report(title: string, timings: Timings): void {
  console.log(`\n${title}`);
  for (const [name, value] of Object.entries(timings)) {
    console.log(`  ${name.padEnd(34)} ${Number(value.toPrecision(3))}`);
  }
}

report("Cost in explicit iterations, denoising 156 × 156, WASM in Node", wasm.imageCosts());
report("The l1 target, WASM in Node", wasm.formulaCost());
