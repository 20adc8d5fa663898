import { dashes } from "../../../ui/draw/chart.js";
import { schemes } from "../../../ui/schemes.js";
import { defineStudy } from "../study.js";
import { centredTarget, lanesOf, sliderControl } from "./common.js";

export const forgetting = defineStudy({
  controls: {
    weight: sliderControl("Weight", 1, 0, 5),
    step: sliderControl("Step τ", 0.05, 0.01, 0.5),
  },
  live: ({ weight, step }) => ({
    kind: "line",
    subject: `Two chains with the same noise, on U = x²/2 + ${weight}|x|`,
    target: centredTarget(weight),
    range: [-5, 5],
    lanes: lanesOf(["explicit", "implicit"], step),
    starts: [3, -3],
    below: "path",
    speed: Math.max(2, 0.3 / step),
    length: Math.round(Math.max(40, 5 / step)),
  }),
  plan({ weight, step }, add) {
    const iterations = Math.round(5 / step);
    const time = Array.from({ length: iterations + 1 }, (_, k) => k * step);
    const runs = (["explicit", "implicit"] as const).map((scheme) => ({
      scheme,
      result: add("coupling", {
        target: centredTarget(weight),
        sampler: { scheme, step },
        chains: 2000,
        starts: [
          [3, 3],
          [-3, -3],
        ],
        iterations,
      }),
    }));
    const implicit = runs[1].result;
    const x = { label: "time kτ" };
    return () => [
      {
        chart: {
          title: "Two Implicit chains with the same noise",
          x,
          y: { label: "x" },
          series: [0, 1].map((i) => ({
            ink: i === 0 ? "implicit" : "ink",
            x: time,
            y: implicit.value?.paths[i] ?? [],
          })),
        },
      },
      {
        chart: {
          title: "Mean squared distance, over 2,000 pairs",
          x,
          y: { label: "squared distance", log: true, domain: [1e-5, 100] },
          series: [
            ...runs.map(({ scheme, result }) => ({
              label: schemes[scheme].label,
              ink: scheme,
              x: time,
              y: result.value?.meanSquaredGap ?? [],
            })),
            {
              label: "implicit bound",
              ink: "implicit",
              dash: dashes[1],
              x: time,
              y: implicit.value?.implicitBound ?? [],
            },
            {
              label: "diffusion bound",
              ink: "ink",
              dash: dashes[1],
              x: time,
              y: implicit.value?.diffusionBound ?? [],
            },
          ],
        },
      },
    ];
  },
});
