import type { PictureMoments } from "../../../../../wasm/src/types.js";
import { paperModels } from "../../../shared/paper_models.js";
import type { Problem } from "../../../shared/problem.js";
import { middleOf } from "../../../shared/samples/crop.js";
import { samplePicture } from "../../../shared/samples/index.js";
import { type Chart, dashes } from "../../../ui/draw/chart.js";
import { heatRange } from "../../../ui/draw/picture_plot.js";
import { schemes } from "../../../ui/schemes.js";
import { logCell, stepLabel } from "../cells.js";
import { type AddTask, defineStudy, type Panel, type PlannedTask, type Study } from "../study.js";
import { imageSampler, imageSteps, sizeControl } from "./common.js";

export type ProblemName = keyof typeof paperModels;
const imageSchemes = ["explicit", "myula"] as const;

export function paperProblem(name: ProblemName, side = 156): Problem {
  const picture = middleOf(samplePicture("camera"), side);
  return { picture, model: paperModels[name], degradeSeed: 1 };
}

/** Rough seconds for one pixel and iteration. */
const pace = { explicit: 4e-9, myula: 3e-8, metropolis: 1.4e-8, gibbs: 1.6e-8 };

function addReference(
  add: AddTask,
  problem: Problem,
  full: boolean,
): [string, PlannedTask<PictureMoments>] {
  if (!problem.model.blur) {
    return ["belief propagation", add("beliefs", { problem, range: [0, 1] }, 0.3)];
  }
  const chain = full
    ? { sampler: { scheme: "metropolis", step: 1e-6 }, burnIn: 1e6, samples: 1e6 }
    : { sampler: { scheme: "gibbs" }, burnIn: 2000, samples: 30_000 };
  const cost = pace.gibbs * problem.picture.pixels.length * (chain.burnIn + chain.samples);
  return [
    schemes[full ? "metropolis" : "gibbs"].label,
    add("imageChain", { problem, ...chain, seed: 2 }, cost),
  ];
}

export function imageStudy(name: ProblemName): Study {
  return defineStudy({
    onRequest: true,
    controls: {
      size: sizeControl("56 × 56, 50,000 iterations", "156 × 156, a million iterations"),
    },
    plan({ size }, add) {
      const full = size === "full";
      const problem = paperProblem(name, full ? 156 : 56);
      const [burnIn, samples] = full ? [500_000, 500_000] : [10_000, 40_000];
      const observed = add("observation", problem);
      const [method, reference] = addReference(add, problem, full);
      const runs = imageSteps.flatMap((step, rank) =>
        imageSchemes.map((scheme) => {
          const chain = {
            problem,
            sampler: imageSampler(scheme, step),
            burnIn,
            samples,
            compares: true,
          };
          const cost = pace[scheme] * problem.picture.pixels.length * (burnIn + samples);
          const label = `${schemes[scheme].label}, ${stepLabel(step)}`;
          return { label, scheme, rank, result: add("imageChain", chain, cost, reference) };
        }),
      );

      const pictures = (): Panel[] => {
        const shaped = (pixels?: Float32Array) => pixels && { ...problem.picture, pixels };
        const sources = [{ label: "reference", result: reference }, ...runs.slice(0, 2)];
        const referenceVariance = shaped(reference.value?.variance);
        const range = referenceVariance && heatRange(referenceVariance);
        const row = (moment: "mean" | "variance", title: string): Panel[] =>
          sources.map(({ label, result }) => ({
            picture: {
              title: `${title}: ${label}`,
              picture: shaped(result.value?.[moment]),
              ...(moment === "mean" ? { colours: "grey" } : { colours: "heat", range }),
            },
          }));
        return [
          { picture: { title: "Observed", picture: observed.value, colours: "grey" } },
          ...row("mean", "Mean"),
          { picture: { title: "Original", picture: problem.picture, colours: "grey" } },
          ...row("variance", "Variance"),
        ];
      };

      const chart = (moment: "mean" | "variance"): Chart => ({
        title: `Error of the ${moment}, against ${method}`,
        x: { label: "samples after the burn-in", log: true, domain: [1, samples] },
        y: { label: "summed squared error", log: true },
        series: runs.map(({ label, scheme, rank, result: { value } }) => ({
          label,
          ink: scheme,
          dash: dashes[rank],
          x: value?.errors.samples ?? [],
          y: value?.errors[moment] ?? [],
        })),
      });

      const finalErrors = ({ label, result }: (typeof runs)[number]): string[] => {
        const errors = result.share === 1 ? result.value?.errors : undefined;
        return [label, logCell(errors?.mean.at(-1)), logCell(errors?.variance.at(-1))];
      };

      return () => [
        ...pictures(),
        { chart: chart("mean") },
        { chart: chart("variance") },
        {
          table: {
            title: "Final errors, as log₁₀",
            columns: ["Scheme", "mean", "variance"],
            rows: runs.map(finalErrors),
          },
        },
      ];
    },
  });
}
