import type { Series } from "../../../ui/draw/chart.js";
import { schemes } from "../../../ui/schemes.js";
import type { Lane } from "../live/live.js";
import { paperSchemes } from "../paper/common.js";
import { defineStudy } from "../study.js";
import { evenlySpaced } from "../tasks/task.js";
import { centredTarget, lanesOf, sliderControl } from "./common.js";

const target = centredTarget(5);

function lanesAt(step: number): Lane[] {
  const [explicit, implicit, myula] = lanesOf(paperSchemes, step);
  return [explicit, implicit, { ...myula, sampler: { ...myula.sampler, smoothing: 2 * step } }];
}

export const kink = defineStudy({
  controls: {
    from: sliderControl("Start", 0.3, -1, 1),
    step: sliderControl("Step τ", 0.1, 0.01, 0.2),
  },
  live: ({ from, step }) => ({
    kind: "line",
    subject: "Three schemes without their noise, on U = x²/2 + 5|x|",
    target,
    range: [-1.2, 1.2],
    lanes: lanesAt(step),
    starts: [from],
    noiseless: true,
    below: "path",
    speed: Math.max(1.5, 0.08 / step),
    length: 30,
  }),
  plan({ from, step }, add) {
    const at = evenlySpaced(-1.2, 1.2, 240);
    const penalty = add("penalty", { target, strength: 2 * step, at });
    const moves = lanesAt(step).map(({ sampler }) => ({
      scheme: sampler.scheme,
      to: add("noiselessSteps", { target, sampler, from: [...at, from] }),
    }));
    const curve = (part: "value" | "envelope"): number[] =>
      penalty.value?.map((point) => point[part]) ?? [];
    const arrows = (): Series[] =>
      moves.map(({ scheme, to: { value } }, i) => ({
        label: schemes[scheme].label,
        ink: scheme,
        mark: "arrow",
        x: [from, value?.at(-1) ?? from],
        y: value ? [5.2 - 0.8 * i, 5.2 - 0.8 * i] : [],
      }));
    return () => [
      {
        chart: {
          title: "One step, without its noise",
          x: { label: "x" },
          y: { label: "penalty", domain: [0, 6] },
          series: [
            { label: "5|x|", ink: "ink", x: at, y: curve("value") },
            { label: "its envelope", ink: "myula", dash: [0.45, 0.3], x: at, y: curve("envelope") },
            ...arrows(),
          ],
        },
      },
      {
        chart: {
          title: "The same from every start",
          x: { label: "x before" },
          y: { label: "x after" },
          series: moves.map(({ scheme, to }) => ({
            label: schemes[scheme].label,
            ink: scheme,
            x: at,
            y: to.value?.slice(0, -1) ?? [],
          })),
        },
      },
    ];
  },
});
