import { dashes, level, type Series } from "../../../ui/draw/chart.js";
import { schemes } from "../../../ui/schemes.js";
import { paperSchemes, paperTarget } from "../paper/common.js";
import { defineStudy } from "../study.js";
import type { Measure } from "../tasks/plane.js";
import { logSpaced } from "../tasks/task.js";
import { crowd, lanesOf, paperSubject, sliderControl, stepRange } from "./common.js";

const target = paperTarget("identity");
const measures: Measure[] = [["axes", 20_000]];
const iterations = logSpaced(3000, 40);

export const bias = defineStudy({
  controls: { step: sliderControl("Step τ", 0.1, 0.01, 0.3) },
  live: ({ step }) => ({
    ...crowd(lanesOf(["explicit"], step), step),
    subject: paperSubject,
    target,
    range: [-2.5, 2.5],
    starts: [1],
    reports: "variance",
  }),
  plan({ step }, add) {
    const sampler = { scheme: "explicit", step };
    const constant = add("distances", { target, sampler, measures, iterations }, 0.5);
    const decreasing = add(
      "distances",
      { target, sampler: { ...sampler, halvedAfter: 1 / step }, measures, iterations },
      0.5,
    );
    const own = add("exactLaws", { target, samplers: [sampler] });
    const floor = add("noiseFloors", { target, measures });
    const exact = paperSchemes.map((scheme) =>
      add(
        "exactLaws",
        { target, samplers: stepRange.map((each) => ({ scheme, step: each })) },
        0.2,
      ),
    );
    const biases = (i: number): number[] => exact[i].value?.map((law) => law.squaredBias) ?? [];

    /** The least multiple of τ that lies above the explicit scheme's bias on this range. */
    const linearBound = (): Series => {
      const factor = Math.max(...biases(0).map((value, i) => value / stepRange[i]));
      return {
        label: "c · τ",
        ink: "ink",
        dash: dashes[1],
        x: stepRange,
        y: stepRange.map((each) => factor * each),
      };
    };
    return () => [
      {
        chart: {
          title: "Distance to the target, from 20,000 chains",
          x: { label: "iteration", log: true, domain: [1, 3000] },
          y: { label: "axis-wise W₂²", log: true, domain: [1e-5, 10] },
          series: [constant, decreasing].map(({ value }, i) => ({
            label: i === 0 ? "constant step" : "decreasing steps",
            ink: "explicit",
            dash: dashes[2 * i],
            x: iterations,
            y: value?.values[0] ?? [],
          })),
          levels: [
            level("exact bias", own.value?.[0]?.squaredBias),
            level("perfect samples", floor.value?.[0]),
          ],
        },
      },
      {
        chart: {
          title: "Exact bias against the step",
          x: { label: "step τ", log: true },
          y: { label: "W₂²", log: true },
          series: [
            ...paperSchemes.map((ink, i) => ({
              label: schemes[ink].label,
              ink,
              x: stepRange,
              y: biases(i),
            })),
            linearBound(),
            {
              label: "measured plateau",
              ink: "ink",
              mark: "points",
              x: [step],
              y: constant.share === 1 ? (constant.value?.values[0].slice(-1) ?? []) : [],
            },
          ],
        },
      },
    ];
  },
});
