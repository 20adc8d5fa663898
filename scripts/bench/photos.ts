import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Picture } from "../../wasm/src/types.js";
import { root } from "../shell.js";
import type * as Jobs from "./jobs.js";
import type { Posed } from "./photo_jobs.js";
import { report, reportValues } from "./report.js";

const priors = ["tv", "log", "second-order"] as const;

/** Undefined if no Python has scikit-image. */
function askScikit<Answer>(problems?: object[]): Answer | undefined {
  const input = JSON.stringify(problems, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float32Array) : value,
  );
  for (const python of ["python3", "/usr/bin/python3"]) {
    const parts = [`${root}scripts/bench/photos.py`, ...(problems ? ["restore"] : [])];
    const { status, stdout } = spawnSync(python, parts, {
      input,
      maxBuffer: 2 ** 28,
      encoding: "utf8",
    });
    if (status === 0) return JSON.parse(stdout);
  }
  return undefined;
}

function forScikit(task: string, { observed, model, original }: Posed): object {
  const [operator] = model.operators ?? [];
  const pattern =
    operator?.kind === "kernel"
      ? operator.kernel
      : operator?.kind === "mask"
        ? operator.keep
        : undefined;
  return { task, observed, noise: model.noise, pattern, side: original?.width };
}

const cell = ([psnr, share]: number[]): string =>
  `${psnr.toFixed(2)}, ${(100 * share).toFixed(0)}%`;

function compare(
  title: string,
  jobs: typeof Jobs,
  cases: { name: string; task: string; problem: Posed }[],
  hasMean = false,
): void {
  const theirs = askScikit<number[][]>(cases.map(({ task, problem }) => forScikit(task, problem)));
  const scores = cases.map(({ problem }, i) => [
    ...priors.map((prior) => jobs.scoreUnder(prior, problem)),
    [theirs ? jobs.psnrOf(theirs[i], problem) : Number.NaN],
  ]);
  const mean = scores[0].map((column, j) =>
    column.map((_, k) => scores.reduce((sum, row) => sum + row[j][k], 0) / scores.length),
  );
  const rowOf = (name: string, row: number[][]): string[] => [
    name,
    ...row.slice(0, -1).map(cell),
    row[priors.length][0].toFixed(2),
  ];
  report(
    `${title}: PSNR in dB, and the share inside the 90% intervals`,
    ["", ...priors, "scikit-image"],
    [
      ...cases.map(({ name }, i) => rowOf(name, scores[i])),
      ...(hasMean ? [rowOf("mean", mean)] : []),
    ],
  );
}

export function benchPhotos(jobs: typeof Jobs): void {
  const photos = askScikit<Record<string, Picture>>();
  if (photos) {
    const cases = [0.05, 0.1].flatMap((noise) =>
      Object.entries(photos).map(([name, picture]) => ({
        name: `${name}, ${noise}`,
        task: "denoise",
        problem: jobs.denoisingOf(picture, noise),
      })),
    );
    compare("Denoising six photos", jobs, cases, true);
  } else {
    console.log(
      "Install scikit-image (on Debian, python3-skimage) for its photos and its results.",
    );
  }
  compare(
    "The page's tasks",
    jobs,
    jobs.taskNames.map((task) => ({ name: task, task, problem: jobs.taskProblem(task) })),
  );
}

export function benchPhotoCosts(jobs: typeof Jobs): void {
  reportValues("Denoising time over that under TV, WASM in Node", jobs.priorCosts());
  reportValues(
    "At noise 0.0003, the error of the mean in standard deviations, in the time of 150,000 explicit iterations",
    jobs.lowNoiseErrors(readFileSync(`${root}native_tests/data/low_noise.json`, "utf8")),
  );
  reportValues("Growth of a draw under auto for ten times the pixels", jobs.drawScaling());
}
