import type { Series } from "../../../ui/draw/chart.js";
import { schemes } from "../../../ui/schemes.js";
import { paperProblem } from "../paper/images.js";
import { defineStudy } from "../study.js";
import { lanesOf, sliderControl } from "./common.js";

const sides = [2, 5, 12, 28, 66, 156];

export const dimensions = defineStudy({
  controls: {
    step: sliderControl("Step τ", 1e-5, 1e-7, 1e-4),
    row: { label: "Row", value: 60, limit: { min: 0, max: 155, whole: true }, slider: [0, 155] },
  },
  live: ({ step }) => ({
    kind: "pictures",
    subject: "Three chains that denoise a picture of 156 × 156 pixels",
    problem: paperProblem("denoising"),
    lanes: [
      ...lanesOf(["explicit", "metropolis"], step),
      { title: schemes.gibbs.label, sampler: { scheme: "gibbs" } },
    ],
    speed: 15,
    speedsUp: true,
    length: 1000,
  }),
  plan({ step, row }, add) {
    const problem = paperProblem("denoising");
    const { picture } = problem;
    const observed = add("observation", problem);
    const chain = add(
      "imageChain",
      { problem, sampler: { scheme: "gibbs" }, burnIn: 200, samples: 1500 },
      0.4,
    );
    const rates = (["metropolis", "gibbs"] as const).map((scheme) => ({
      scheme,
      bySize: sides.map((side) => {
        const [sampler, iterations] =
          scheme === "gibbs" ? [{ scheme }, 400] : [{ scheme, step }, 2000];
        return add(
          "acceptance",
          { problem: paperProblem("denoising", side), sampler, iterations },
          side ** 2 * 2e-5,
        );
      }),
    }));

    const columns = Array.from({ length: picture.width }, (_, column) => column);
    const alongRow = (value: (i: number) => number): number[] =>
      columns.map((column) => value(row * picture.width + column));
    const profile = (): Series[] => {
      const moments = chain.value;
      if (!moments) return [];
      const band = (width: number): number[] =>
        alongRow((i) => moments.mean[i] + width * Math.sqrt(moments.variance[i]));
      return [
        { label: "mean ± 2 deviations", ink: "gibbs", x: columns, y: band(2) },
        { ink: "gibbs", x: columns, y: band(-2) },
        {
          label: "original",
          ink: "ink",
          mark: "thin",
          x: columns,
          y: alongRow((i) => picture.pixels[i]),
        },
      ];
    };
    return () => {
      const shaped = (pixels?: Float32Array) => pixels && { ...picture, pixels };
      return [
        { picture: { title: "Original", picture, colours: "grey", markedRow: row } },
        {
          picture: { title: "Observed", picture: observed.value, colours: "grey", markedRow: row },
        },
        {
          picture: {
            title: "Posterior mean",
            picture: shaped(chain.value?.mean),
            colours: "grey",
            markedRow: row,
          },
        },
        {
          picture: {
            title: "Standard deviation",
            picture: shaped(chain.value?.variance.map(Math.sqrt)),
            colours: "heat",
            markedRow: row,
          },
        },
        {
          chart: {
            title: `Along row ${row}`,
            x: { label: "column" },
            y: { label: "grey value" },
            series: profile(),
          },
        },
        {
          chart: {
            title: "Acceptance against the dimension",
            x: { label: "pixels", log: true },
            y: { label: "share accepted", domain: [0, 1] },
            series: rates.map(({ scheme, bySize }) => ({
              label: schemes[scheme].label,
              ink: scheme,
              x: sides.map((side) => side * side),
              y: bySize.map(({ value }) => value ?? Number.NaN),
            })),
          },
        },
      ];
    };
  },
});
