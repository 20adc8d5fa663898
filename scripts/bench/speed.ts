import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { type BrowserName, launch, listen } from "../browser.js";
import { compile } from "../cmake.js";
import { output, python, root } from "../shell.js";
import { report, rounded, type Timings } from "./report.js";

const allPeers = ["NumPy", "JAX"];

export function baseline(): Timings {
  return JSON.parse(output(python, "scripts/bench/numpy_explicit.py"));
}

function pythonWithJax(): string | undefined {
  const candidate = process.env.JAX_PYTHON ?? python;
  return spawnSync(candidate, ["-c", "import jax"]).status === 0 ? candidate : undefined;
}

/** It is held to one core, as all the others are. */
function jax(interpreter: string): Timings {
  return JSON.parse(output("taskset", "-c", "0", interpreter, "scripts/bench/jax_explicit.py"));
}

function native(): Timings {
  const program = "build/bench/native_tests/benchmarks/langevin_benchmarks";
  const { benchmarks }: { benchmarks: { name: string; real_time: number }[] } = JSON.parse(
    output(
      program,
      "--benchmark_format=json",
      "--benchmark_min_time=0.1",
      "--benchmark_repetitions=5",
    ),
  );
  const best = (job: string): number =>
    Math.min(...benchmarks.filter(({ name }) => name === job).map((each) => each.real_time / 1e6));
  return Object.fromEntries(
    ["plane", "denoise", "deconvolve", "plane, uniform", "denoise, uniform", "noise"].map((job) => [
      job,
      best(job),
    ]),
  );
}

/** Runs the module that Node has already imported. */
async function inBrowser(name: BrowserName): Promise<Timings> {
  const server = await listen((request, response) => {
    if (request.url !== "/jobs.mjs") response.setHeader("content-type", "text/html").end();
    else
      response
        .setHeader("content-type", "text/javascript")
        .end(readFileSync(`${root}build/bundled/scripts_bench_jobs_ts.mjs`));
  });
  const browser = await launch(name);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    return (await page.evaluate('import("/jobs.mjs").then((jobs) => jobs.paperJobs())')) as Timings;
  } finally {
    await browser.close();
    server.close();
  }
}

/** The paper's three jobs beside NumPy, and the noise alone as the floor under the image jobs. */
export async function benchSpeed(inNode: () => Timings): Promise<void> {
  compile("bench");
  const jaxPython = pythonWithJax();
  if (!jaxPython)
    console.log(
      "JAX is not installed, so it is left out. JAX_PYTHON can name a Python that has it.",
    );
  const contestants = {
    NumPy: baseline,
    ...(jaxPython ? { JAX: () => jax(jaxPython) } : {}),
    Native: native,
    "WASM, Node": inNode,
    "WASM, Chromium": () => inBrowser("chromium"),
    "WASM, Firefox": () => inBrowser("firefox"),
  };
  // They take turns, so that a busy spell of the machine hits them all.
  const best: Record<string, Timings> = {};
  for (let round = 0; round < 3; round++) {
    for (const [name, measure] of Object.entries(contestants)) {
      best[name] ??= {};
      for (const [job, seconds] of Object.entries(await measure()))
        best[name][job] = Math.min(best[name][job] ?? Infinity, seconds);
    }
  }
  const jobs = Object.keys(best.Native);
  const cell = (name: string, job: string): string => {
    if (!(job in best[name])) return "";
    // The peers have only normal noise, and the jobs with uniform kicks are compared with that.
    const usual = job.split(",")[0];
    const peers = allPeers.includes(name) ? [] : allPeers.filter((peer) => best[peer]?.[usual]);
    const ratios = peers.map(
      (peer) =>
        `${(best[peer][usual] / best[name][job]).toFixed(1)}×${peer === "JAX" ? " JAX" : ""}`,
    );
    return rounded(1000 * best[name][job]) + (ratios.length > 0 ? ` (${ratios.join("; ")})` : "");
  };
  report(
    `Microseconds per iteration of explicit, on one core of ${cpus()[0].model}`,
    ["", ...jobs],
    Object.keys(best).map((name) => [name, ...jobs.map((job) => cell(name, job))]),
  );
}
