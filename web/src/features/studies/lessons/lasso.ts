import type { Series } from "../../../ui/draw/chart.js";
import { defineStudy } from "../study.js";
import type { Regression } from "../tasks/regression.js";
import { evenlySpaced } from "../tasks/task.js";
import { lanesOf, sliderControl } from "./common.js";

const weights = evenlySpaced(0, 4, 17);
const outliers = evenlySpaced(0, 20, 11);
const losses = [
  { loss: "squared", ink: "implicit" },
  { loss: "absolute", ink: "explicit" },
] as const;

const x = evenlySpaced(0, 10, 11);
/** Made-up errors around the line y = x. */
const errors = [0.3, -0.9, 1.1, -0.2, 0.6, -1.3, 0.4, 0.9, -0.7, -0.3, 0.1];

/** With its last point raised. */
function responseWith(outlier: number): number[] {
  return x.map((value, i) => value + errors[i] + (i === x.length - 1 ? outlier : 0));
}

/** The posterior of each fit's slope. */
function slopes(
  at: number[],
  fits: Regression[] | undefined,
  label: string,
  ink: Series["ink"],
): Series[] {
  const along = (field: "mean" | "q05" | "q95"): number[] =>
    fits?.map(({ summary }) => summary[1][field]) ?? [];
  return [
    { ink, mark: "band", x: at, y: along("q95"), low: along("q05") },
    { label, ink, x: at, y: along("mean") },
  ];
}

export const lasso = defineStudy({
  controls: {
    weight: sliderControl("Weight w", 1.5, 0, 4),
    outlier: sliderControl("Outlier", 12, 0, 20),
  },
  live: ({ weight }) => ({
    kind: "line",
    subject: `One coefficient under the lasso, U = (x − 1)²/2 + ${weight}|x|`,
    target: { center: [1, 0], penalty: "l1", weight, operator: "identity" },
    range: [-2.5, 4],
    lanes: lanesOf(["metropolis"], 0.05),
    starts: [3],
    chains: 4000,
    below: "histogram",
    reports: "mean",
    speed: 25,
    length: 2000,
  }),
  plan({ weight: chosen, outlier }, add) {
    // These two rows give the slope the same U as the moving chains have.
    const single = { features: [[-1, 1]], response: [-1, 1] };
    const path = add(
      "regressions",
      weights.map((weight) => ({ ...single, model: { noise: Math.SQRT2, weight } })),
      0.3,
    );
    const fits = losses.map(({ loss, ink }) => {
      const problem = (size: number) => ({
        features: [x],
        response: responseWith(size),
        model: { loss, noise: 1, weight: 0 },
      });
      return {
        loss,
        ink,
        now: add("regressions", [problem(outlier)]),
        all: add("regressions", outliers.map(problem), 0.2),
      };
    });
    return () => [
      {
        chart: {
          title: "The coefficient, with its 90% interval",
          x: { label: "weight w" },
          y: { label: "coefficient" },
          series: [
            ...slopes(weights, path.value, "posterior mean", "metropolis"),
            {
              label: "mode",
              ink: "ink",
              x: weights,
              y: path.value?.map(({ mostProbable }) => mostProbable[1]) ?? [],
            },
            { label: "your weight", ink: "muted", mark: "thin", x: [chosen, chosen], y: [-1, 3] },
          ],
        },
      },
      {
        chart: {
          title: "A line through an outlier",
          x: { label: "x", domain: [-0.4, 10.4] },
          y: { label: "y", domain: [-5, 32] },
          series: [
            ...fits.map(({ loss, ink, now }): Series => {
              const [intercept, slope] = now.value?.[0].summary ?? [];
              return {
                label: `${loss} loss`,
                ink,
                x,
                y: slope ? x.map((value) => intercept.mean + slope.mean * value) : [],
              };
            }),
            { ink: "ink", mark: "points", x, y: responseWith(outlier) },
          ],
        },
      },
      {
        chart: {
          title: "Its slope, with its 90% interval",
          x: { label: "outlier" },
          y: { label: "slope" },
          series: fits.flatMap(({ loss, ink, all }) =>
            slopes(outliers, all.value, `${loss} loss`, ink),
          ),
        },
      },
    ];
  },
});
