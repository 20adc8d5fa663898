import { dashes, level } from "../../../ui/draw/chart.js";
import { defineStudy } from "../study.js";
import { evenlySpaced } from "../tasks/task.js";
import { centredTarget, lanesOf } from "./common.js";

const weight = 1;

export const stability = defineStudy({
  controls: {
    step: { label: "Step τ", value: 0.3, limit: { min: 0.02, max: 2.5 }, slider: [0.05, 2.5] },
  },
  live: ({ step }) => ({
    kind: "line",
    subject: "Chains from far away, on U = x²/2 + |x|",
    target: centredTarget(weight),
    range: [-40, 40],
    lanes: lanesOf(["explicit"], step),
    starts: [30],
    chains: 200,
    reports: "variance",
    speed: Math.max(2, 0.5 / step),
    length: Math.round(Math.max(30, 6 / step)),
  }),
  plan({ step }, add) {
    const common = { target: centredTarget(weight), sampler: { scheme: "explicit", step } };
    const at = evenlySpaced(0, 50, 11);
    const oneStep = at.map((squaredNorm) => {
      const side = Math.sqrt(squaredNorm / 2);
      return add("squaredNorms", { ...common, chains: 50_000, start: [side, side], iterations: 1 });
    });
    const bound = add("driftBounds", { weight, at });
    const iterations = 100;
    const long = add("squaredNorms", { ...common, chains: 2000, start: [100, 100], iterations });
    return () => [
      {
        chart: {
          title: "The drift in one step",
          x: { label: "‖x‖² before the step" },
          y: { label: "mean change in ‖x‖², over τ" },
          series: [
            {
              label: "measured",
              ink: "explicit",
              mark: "points",
              x: at,
              y: oneStep.map(({ value }) =>
                value?.length === 2 ? (value[1] - value[0]) / step : Number.NaN,
              ),
            },
            { label: "bound, for τ ≤ 1", ink: "ink", dash: dashes[1], x: at, y: bound.value ?? [] },
          ],
          levels: [level("", 0)],
        },
      },
      {
        chart: {
          title: "2,000 chains from (100, 100)",
          x: { label: "iteration", domain: [0, iterations] },
          y: { label: "mean of ‖X‖²", log: true },
          series: [
            {
              label: "Explicit",
              ink: "explicit",
              x: [...(long.value ?? []).keys()],
              y: long.value ?? [],
            },
          ],
        },
      },
    ];
  },
});
