import type { Series } from "../../../ui/draw/chart.js";
import { defineStudy } from "../study.js";
import { evenlySpaced } from "../tasks/task.js";
import { centredTarget, sliderControl } from "./common.js";

const target = centredTarget(5);
const labels = { explicit: "subgradient step", implicit: "prox step", myula: "smoothed step" };

export const kink = defineStudy({
  controls: {
    from: sliderControl("Start", 0.3, -1, 1),
    step: sliderControl("Step τ", 0.1, 0.01, 0.2),
  },
  plan({ from, step }, add) {
    const at = evenlySpaced(-1.2, 1.2, 240);
    const smoothing = 2 * step;
    const penalty = add("penalty", { target, strength: smoothing, at });
    const moves = (["explicit", "implicit", "myula"] as const).map((scheme) => {
      const sampler = scheme === "myula" ? { scheme, step, smoothing } : { scheme, step };
      return { scheme, to: add("noiselessSteps", { target, sampler, from: [...at, from] }) };
    });
    const curve = (part: "value" | "envelope"): number[] =>
      penalty.value?.map((point) => point[part]) ?? [];
    const arrows = (): Series[] =>
      moves.map(({ scheme, to: { value } }, i) => ({
        label: labels[scheme],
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
            label: labels[scheme],
            ink: scheme,
            x: at,
            y: to.value?.slice(0, -1) ?? [],
          })),
        },
      },
    ];
  },
});
