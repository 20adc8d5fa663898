import { dashes, level } from "../../../ui/draw/chart.js";
import { stepLabel } from "../cells.js";
import { paperTarget } from "../paper/common.js";
import { defineStudy } from "../study.js";
import { logSpaced } from "../tasks/task.js";
import { paperSubject, sliderControl } from "./common.js";

const counts = logSpaced(100_000, 60);

export const averages = defineStudy({
  controls: { step: sliderControl("Step τ", 0.2, 0.05, 0.5) },
  live: ({ step }) => ({
    kind: "line",
    subject: paperSubject,
    target: paperTarget("identity"),
    range: [-2.5, 2.5],
    lanes: [step, step / 10].map((each) => ({
      title: `Explicit, ${stepLabel(each)}`,
      sampler: { scheme: "explicit", step: each },
    })),
    starts: [0],
    below: "histogram",
    reports: "mean",
    speed: 6,
    speedsUp: true,
    length: 60_000,
  }),
  plan({ step }, add) {
    const steps = [step, step / 10];
    const [large, small] = steps.map((each) =>
      add(
        "runningMeans",
        {
          target: paperTarget("identity"),
          sampler: { scheme: "explicit", step: each },
          chains: 256,
          counts,
        },
        0.4,
      ),
    );
    const x = { label: "iterations n", log: true, domain: [10, 100_000] as [number, number] };
    return () => {
      const own = large.value?.toLimit ?? [];
      const last = own.length - 1;
      const squaredBias = large.value && (large.value.limitMean - large.value.targetMean) ** 2;
      const means = large.value ? [large.value.limitMean, large.value.targetMean] : [0];
      return [
        {
          chart: {
            title: "Four chains' running means of x",
            x,
            y: {
              label: "running mean",
              domain: [Math.min(...means) - 0.25, Math.max(...means) + 0.25],
            },
            series: (large.value?.examples ?? []).map((y, chain) => ({
              label: chain === 0 ? stepLabel(step) : undefined,
              ink: "explicit",
              mark: "thin",
              x: counts,
              y,
            })),
            levels: [level("the target's mean", large.value?.targetMean)],
          },
        },
        {
          chart: {
            title: "Mean squared error, over 256 chains",
            x,
            y: { label: "squared error", log: true, domain: [1e-6, 1] },
            series: [
              ...[large, small].map(({ value }, i) => ({
                label: stepLabel(steps[i]),
                ink: "explicit" as const,
                dash: dashes[2 * i],
                x: counts,
                y: value?.toTarget ?? [],
              })),
              { label: `${stepLabel(step)}, to its own limit`, ink: "muted", x: counts, y: own },
              {
                label: "c/n",
                ink: "ink",
                dash: dashes[3],
                x: counts,
                y: own.map((_, i) => (own[last] * counts[last]) / counts[i]),
              },
            ],
            levels: [level("exact squared bias", squaredBias)],
          },
        },
      ];
    };
  },
});
