import { dashes } from "../../../ui/draw/chart.js";
import { schemes } from "../../../ui/schemes.js";
import type { Lane } from "../live/live.js";
import { paperProblem } from "../paper/images.js";
import { defineStudy } from "../study.js";

const budget = 200_000;
const leaps = 20;

/** The exact schemes' steps shrink with the side, so that about half their proposals are accepted. */
function entrantsFor(side: number): (Lane & { slopes: number })[] {
  const shrunk = (step: number, power: number): number => step * (8 / side) ** power;
  return [
    { sampler: { scheme: "explicit" as const, step: 1e-4 }, slopes: 1 },
    { sampler: { scheme: "metropolis" as const, step: shrunk(4e-5, 1.3) }, slopes: 2 },
    { sampler: { scheme: "hmc" as const, step: shrunk(3.3e-3, 0.75), leaps }, slopes: leaps + 1 },
  ].map((each) => ({ ...each, title: schemes[each.sampler.scheme].label }));
}

export const exactness = defineStudy({
  controls: {
    side: { label: "Side", value: 32, limit: { min: 4, max: 96, whole: true }, slider: [4, 96] },
  },
  live: ({ side }) => ({
    kind: "pictures",
    subject: `Three chains that denoise a picture of ${side} × ${side} pixels`,
    problem: paperProblem("denoising", side),
    lanes: entrantsFor(side),
    speed: 8,
    length: 300,
  }),
  plan({ side }, add) {
    const problem = paperProblem("denoising", side);
    const cost = 3e-9 * side ** 2 * budget;
    const reference = add("raceReference", { problem, samples: 60_000 }, cost / 2);
    const runs = entrantsFor(side).map(({ sampler, slopes, title }) => ({
      sampler,
      slopes,
      title,
      result: add(
        "imageErrors",
        { problem, sampler, iterations: budget / slopes },
        cost,
        reference,
      ),
    }));
    return () =>
      ["Error of the mean", "Relative error of the variance"].map((title, measure) => ({
        chart: {
          title,
          x: { label: "subgradients computed", log: true, domain: [100, budget] },
          y: { label: "root mean square error", log: true },
          series: runs.map(({ sampler, slopes, title: label, result: { value } }) => ({
            label,
            ink: sampler.scheme,
            dash: dashes[sampler.scheme === "metropolis" ? 1 : 0],
            x: value?.iterations.map((count) => count * slopes) ?? [],
            y: value?.errors[measure] ?? [],
          })),
          placeholder: "First, a long exact run finds the answer.",
        },
      }));
  },
});
