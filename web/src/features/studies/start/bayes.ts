import type { FormulaTarget } from "../../../../../wasm/src/types.js";
import type { Series } from "../../../ui/draw/chart.js";
import { centersOf, sliderControl } from "../lessons/common.js";
import type { LiveLine } from "../live/live.js";
import { type AddTask, defineStudy } from "../study.js";

// One noisy measurement of one number, under a Laplace prior.

const controls = {
  reading: sliderControl("Reading y", 2, -3, 3),
  noise: sliderControl("Noise σ", 1, 0.2, 3),
};
type Measurement = Record<keyof typeof controls, number>;

const range: [number, number] = [-4, 5];
const bins = { low: range[0], high: range[1], count: 270 };
const x = centersOf(bins);

/** The potentials of the prior, of the likelihood and of their product. */
function factorsOf({ reading, noise }: Measurement): FormulaTarget[] {
  const [prior, likelihood] = ["|x|", "(x - m)^2/(2s^2)"];
  const parameters = { m: reading, s: noise };
  return [prior, likelihood, `${prior} + ${likelihood}`].map((formula) => ({
    formula,
    parameters,
    dimensions: 1,
  }));
}

function samplesOf(measurement: Measurement): Omit<LiveLine, "speed" | "length"> {
  return {
    kind: "line",
    subject: "Samples of the posterior of one noisy measurement",
    target: factorsOf(measurement)[2],
    range,
    lanes: [{ sampler: { scheme: "gibbs" } }],
    starts: [0],
  };
}

function curves(
  task: "marginal" | "potential",
  labels: string[],
  measurement: Measurement,
  add: AddTask,
): () => Series[] {
  const inks = ["prox", "noise", "ink"] as const;
  const tasks = factorsOf(measurement).map((target) => add(task, { target, bins }));
  const scale = task === "marginal" ? bins.count / (bins.high - bins.low) : 1;
  return () =>
    tasks.map(({ value }, i) => ({
      label: labels[i],
      ink: inks[i],
      x,
      y: value?.map((each) => scale * each) ?? [],
    }));
}

export const bayes = defineStudy({
  controls,
  isExact: true,
  live: (measurement) => ({
    ...samplesOf(measurement),
    isBare: true,
    below: "histogram",
    labels: { bars: "samples so far", curve: "posterior" },
    speed: 10,
    speedsUp: true,
    length: 20_000,
  }),
  plan(measurement, add) {
    const series = curves("marginal", ["prior", "likelihood", "posterior"], measurement, add);
    const axes = { x: { label: "x", domain: range }, y: { label: "density" }, namesPeaks: true };
    return () => [{ chart: { title: "Prior times likelihood", ...axes, series: series() } }];
  },
});

export const potential = defineStudy({
  controls,
  isExact: true,
  live: (measurement) => ({
    ...samplesOf(measurement),
    labels: { dots: "samples" },
    chains: 200,
    speed: 2,
    length: 1000,
  }),
  plan(measurement, add) {
    const series = curves(
      "potential",
      ["the prior’s term", "the data’s term", "their sum U"],
      measurement,
      add,
    );
    const axes = {
      x: { label: "x", domain: range },
      y: { label: "potential", domain: [0, 8] as [number, number] },
    };
    return () => [{ chart: { title: "The two terms of U", ...axes, series: series() } }];
  },
});
