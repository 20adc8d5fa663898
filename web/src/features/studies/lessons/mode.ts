import type { Picture } from "../../../../../wasm/src/types.js";
import type { Problem } from "../../../shared/problem.js";
import { percent, significant } from "../../../support/format.js";
import type { Series } from "../../../ui/draw/chart.js";
import { paperProblem } from "../paper/images.js";
import { defineStudy, type Panel } from "../study.js";
import { sliderControl } from "./common.js";
import { coverageSeries } from "./coverage_series.js";

const side = 64;
const row = 22;
const weights = [2, 4, 8, 15, 30, 60];

function problemAt(weight: number): Problem {
  const problem = paperProblem("denoising", side);
  return { ...problem, model: { ...problem.model, weight } };
}

export const mode = defineStudy({
  controls: { weight: sliderControl("Weight", 30, 2, 60) },
  live: ({ weight }) => ({
    kind: "pictures",
    subject: `A noisy picture of ${side} × ${side} pixels, and three samples of its posterior`,
    problem: problemAt(weight),
    lanes: ["A sample", "Another", "A third"].map((title) => ({
      title,
      sampler: { scheme: "auto" },
    })),
    iterationsPerDraw: 20,
    speed: 3,
    length: 1000,
  }),
  plan({ weight }, add) {
    const problem = problemAt(weight);
    const { picture: original } = problem;
    const found = add("mode", problem);
    const chain = add("intervals", problem, 0.15);
    const likeliest = add("likeliestWeight", problem, 0.15);
    const others = weights.map((each) => add("intervals", problemAt(each), 0.15));

    const x = Array.from({ length: side }, (_, column) => column);
    const along = (pixels: ArrayLike<number> | undefined): number[] =>
      pixels ? x.map((column) => pixels[row * side + column]) : [];
    const panel = (title: string, pixels: Picture["pixels"] | undefined): Panel => ({
      picture: {
        title,
        picture: pixels && { ...original, pixels },
        colours: "grey",
        hasScale: false,
        markedRow: row,
      },
    });
    return () => {
      const { sample, mean, low, high, coverage } = chain.value ?? {};
      const truth: Series = {
        label: "original",
        ink: "ink",
        mark: "thin",
        x,
        y: along(chain.value && original.pixels),
      };
      const estimated: Series[] = likeliest.value
        ? [
            {
              label: `estimated weight, ${significant(likeliest.value, 2)}`,
              ink: "muted",
              x: [likeliest.value, likeliest.value],
              y: [0, 100],
            },
          ]
        : [];
      return [
        panel("Original", original.pixels),
        panel("Mode", found.value?.pixels),
        panel("Mean", mean),
        panel("A sample", sample),
        {
          chart: {
            title: "Along the marked row",
            x: { label: "column" },
            y: { label: "grey value" },
            series: [
              { label: "a sample", ink: "auto", x, y: along(sample) },
              { label: "mode", ink: "ink", x, y: along(found.value?.pixels) },
            ],
          },
        },
        {
          chart: {
            title: "The same row’s intervals",
            x: { label: "column" },
            y: { label: "grey value" },
            series: [
              {
                label: "90% interval",
                ink: "auto",
                mark: "band",
                x,
                y: along(high),
                low: along(low),
              },
              truth,
            ],
          },
        },
        {
          chart: {
            title: `Pixels inside their interval${coverage === undefined ? "" : `: ${percent(coverage)}`}`,
            x: { label: "weight", log: true, domain: [1, 100] },
            y: { label: "percent", domain: [30, 100] },
            series: [
              ...coverageSeries(weights, others, [1, 100]),
              ...estimated,
              {
                label: "your weight",
                ink: "auto",
                mark: "points",
                x: [weight],
                y: [100 * (coverage ?? Number.NaN)],
              },
            ],
          },
        },
      ];
    };
  },
});
