import { percent } from "../../../support/format.js";
import type { Chart } from "../../../ui/draw/chart.js";
import { schemes } from "../../../ui/schemes.js";
import { paperSchemes, paperTarget } from "../paper/common.js";
import { defineStudy } from "../study.js";
import { centersOf, crowd, lanesOf, paperSubject, sliderControl, stepRange } from "./common.js";

const target = paperTarget("identity");
/** The middle bin is centred on the kink. */
const bins = { low: -1.025, high: 1.025, count: 41 };

export const atoms = defineStudy({
  controls: { step: sliderControl("Step τ", 0.1, 0.005, 0.3) },
  live: ({ step }) => ({
    ...crowd(lanesOf(["explicit", "implicit"], step), step),
    subject: paperSubject,
    target,
    range: [-1.5, 1.5],
    starts: [1],
    reports: "onKink",
  }),
  plan({ step }, add) {
    const sampler = { scheme: "implicit", step };
    const measured = add("histograms", {
      target,
      sampler,
      chains: 20_000,
      bins,
      iterations: [Math.round(6 / step)],
    });
    const limit = add("marginal", { target, sampler, bins });
    const truth = add("marginal", { target, bins });
    const law = add("exactLaws", { target, samplers: [sampler] });
    const curves = paperSchemes.map((scheme) => {
      const settings = { target, samplers: stepRange.map((each) => ({ scheme, step: each })) };
      return {
        scheme,
        laws: add("exactLaws", settings, 0.2),
        variations: add("variations", settings, 0.2),
      };
    });

    const againstStep = (
      title: string,
      label: string,
      of: (curve: (typeof curves)[number]) => number[] | undefined,
    ): Chart => ({
      title,
      x: { label: "step τ", log: true },
      y: { label, log: true },
      series: curves.map((curve) => ({
        label: schemes[curve.scheme].label,
        ink: curve.scheme,
        x: stepRange,
        y: of(curve) ?? [],
      })),
    });
    const x = centersOf(bins);
    const atom = (): number[] => law.value?.[0]?.massOnKink.slice(0, 1) ?? [];
    return () => [
      {
        chart: {
          title: `Implicit chains: ${atom().map(percent)} sit exactly on x = 0`,
          x: { label: "x" },
          y: { label: "share in each bin" },
          series: [
            { label: "measured", ink: "implicit", mark: "bars", x, y: measured.value?.[0] ?? [] },
            { label: "exact limit", ink: "implicit", mark: "points", x, y: limit.value ?? [] },
            { label: "target", ink: "ink", x, y: truth.value ?? [] },
          ],
        },
      },
      {
        chart: againstStep("Exact bias in W₂²", "W₂²", ({ laws }) =>
          laws.value?.map((each) => each.squaredBias),
        ),
      },
      {
        chart: againstStep(
          "Exact bias of x in total variation",
          "total variation",
          ({ variations }) => variations.value,
        ),
      },
    ];
  },
});
