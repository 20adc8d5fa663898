import type { ImageModel } from "../../../../../wasm/src/types.js";
import type { Problem } from "../../../shared/problem.js";
import { fixed, percent } from "../../../support/format.js";
import { paperProblem } from "../paper/images.js";
import { defineStudy, type Panel } from "../study.js";
import { sliderControl } from "./common.js";
import { coverageSeries } from "./coverage_series.js";

const side = 64;
const weight = 7;
const statedNoises = [0.025, 0.035, 0.05, 0.07, 0.1, 0.14, 0.2];

/** How the picture is really damaged. Speckles of the mean size 0.03 hit 6% of the pixels. */
const trueModels: Record<string, ImageModel> = {
  gaussian: { noise: 0.1, weight },
  speckles: { noise: 0.03, weight, loss: "absolute" },
};

function problemWith(damage: string, noise: number): Problem {
  return {
    ...paperProblem("denoising", side),
    model: { noise, weight },
    trueModel: trueModels[damage],
  };
}

export const wrongModel = defineStudy({
  controls: {
    noise: sliderControl("Stated noise", 0.1, 0.025, 0.2),
    damage: {
      label: "Real damage",
      value: "gaussian",
      options: { gaussian: "Gaussian noise of 0.1", speckles: "Black and white speckles" },
    },
  },
  live: ({ noise, damage }) => ({
    kind: "pictures",
    subject: `A damaged picture of ${side} × ${side} pixels, and three samples under the stated noise`,
    problem: problemWith(damage, noise),
    lanes: ["A sample", "Another", "A third"].map((title) => ({
      title,
      sampler: { scheme: "auto" },
    })),
    iterationsPerDraw: 20,
    speed: 3,
    length: 1000,
  }),
  plan({ noise, damage }, add) {
    const problem = problemWith(damage, noise);
    const { picture: original } = problem;
    const chosen = add("checkedRun", problem, 0.15);
    const others = statedNoises.map((each) => add("checkedRun", problemWith(damage, each), 0.15));
    return (): Panel[] => {
      const run = chosen.value;
      const plain = { colours: "grey", hasScale: false } as const;
      const held =
        run &&
        Array.from(original.pixels, (value, i) =>
          Number(run.low[i] <= value && value <= run.high[i]),
        );
      return [
        { picture: { ...plain, title: "Original", picture: original } },
        { picture: { ...plain, title: "Mean", picture: run && { ...original, pixels: run.mean } } },
        { picture: { ...plain, title: "Misses, in pink", picture: run && original, keep: held } },
        {
          chart: {
            title: "Pixels inside their interval",
            x: { label: "stated noise", domain: [0, 0.25] },
            y: { label: "percent", domain: [20, 100] },
            series: [
              ...coverageSeries(statedNoises, others, [0.02, 0.25]),
              {
                label: "your noise",
                ink: "auto",
                mark: "points",
                x: [noise],
                y: [100 * (run?.coverage ?? Number.NaN)],
              },
            ],
          },
        },
        {
          table: {
            title: "What the checks say",
            columns: ["Check", "Result"],
            rows: [
              ["Largest R-hat", run ? fixed(run.largestRhat, 2) : "…"],
              ["Do the data contradict the model?", run ? (run.isMisfit ? "Yes" : "No") : "…"],
              ["Pixels inside their interval", run ? percent(run.coverage) : "…"],
            ],
          },
        },
      ];
    };
  },
});
