import { level } from "../../../ui/draw/chart.js";
import { stepLabel } from "../cells.js";
import { defineStudy } from "../study.js";
import { evenlySpaced } from "../tasks/task.js";
import { centersOf, lanesOf, sliderControl } from "./common.js";

const horizon = 100;
const bins = { low: -3, high: 3, count: 60 };
const time = evenlySpaced(0, horizon, 101);

function wellsOf(barrier: number): { target: { formula: string }; step: number } {
  // A well is about 1/barrier wide, and a step must move a chain much less far than that.
  const step = Math.min(0.005, 0.04 / barrier ** 2);
  return { target: { formula: `${barrier} |x^2 - 1| + y^2` }, step };
}

export const wells = defineStudy({
  controls: { barrier: sliderControl("Barrier h", 5, 0.5, 8) },
  live: ({ barrier }) => {
    const { target, step } = wellsOf(barrier);
    return {
      kind: "line",
      subject: `The double well U = ${barrier}|x² − 1|`,
      target,
      range: [-1.8, 1.8],
      lanes: lanesOf(["explicit"], step),
      starts: [1],
      chains: 4000,
      below: "histogram",
      reports: "leftOfZero",
      speed: 4 / step,
      length: Math.round(horizon / step),
    };
  },
  plan({ barrier }, add) {
    const { target, step } = wellsOf(barrier);
    const iterations = time.map((t) => Math.round(t / step));
    const run = add(
      "histograms",
      {
        target,
        sampler: { scheme: "explicit", step },
        chains: 4000,
        start: [1, 0],
        bins,
        iterations,
      },
      0.0035 / step,
    );
    const truth = add("marginal", { target, bins });
    const leftOfZero = (shares: Float64Array): number =>
      shares.slice(0, bins.count / 2).reduce((sum, share) => sum + share);
    const x = centersOf(bins);
    return () => [
      {
        chart: {
          title: "Share of the chains in the left well",
          x: { label: "time kτ", domain: [0, horizon] },
          y: { label: "share", domain: [0, 0.6] },
          series: [
            {
              label: `Explicit, ${stepLabel(step)}`,
              ink: "explicit",
              x: time,
              y: run.value?.map(leftOfZero) ?? [],
            },
          ],
          levels: [level("the target's share", truth.value && leftOfZero(truth.value))],
        },
      },
      {
        chart: {
          title: `The chains at time ${time[(run.value?.length || 1) - 1].toFixed(0)}`,
          x: { label: "x" },
          y: { label: "share in each bin" },
          series: [
            { label: "measured", ink: "explicit", mark: "bars", x, y: run.value?.at(-1) ?? [] },
            { label: "target", ink: "ink", x, y: truth.value ?? [] },
          ],
        },
      },
    ];
  },
});
