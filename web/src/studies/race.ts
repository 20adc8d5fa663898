import { dashes, level } from "../draw/chart.js";
import { significant } from "../format.js";
import { type SchemeName, samplerOf, schemes } from "../schemes.js";
import { keysOf } from "../support.js";
import type { Lap } from "../tasks/race_tasks.js";
import { notGiven, pending } from "./cells.js";
import { paperTarget } from "./paper.js";
import { paperProblem } from "./paper_images.js";
import { type AddTask, defineStudy, type Slot } from "./study.js";

interface Course {
  measure: string;
  accuracies: number[];
  floor(): number | undefined;
  steps(scheme: SchemeName): number[];
  enter(scheme: SchemeName, step: number): Slot<Lap>;
}

/** Three steps, a factor of four apart. */
function ladder(middle: number): number[] {
  return [middle / 4, middle, middle * 4];
}

function planeCourse(add: AddTask, operator: "identity" | "difference", seconds: number): Course {
  const target = paperTarget(operator);
  const floor = add("noiseFloors", { target, measures: [["axes", 10_000]] });
  const middles: Partial<Record<SchemeName, number>> = {
    metropolis: 0.04,
    pmala: 0.04,
    skrock: 0.04,
    kinetic: 0.08,
  };
  return {
    measure: "axis-wise W₂²",
    accuracies: [0.1, 0.01, 0.001],
    floor: () => floor.value?.[0],
    steps: (scheme) => (schemes[scheme].pixelwise ? [] : ladder(middles[scheme] ?? 0.016)),
    enter: (scheme, step) =>
      add("planeRace", { target, sampler: samplerOf(scheme, { step }), seconds }, 1.2 * seconds),
  };
}

function imageCourse(
  add: AddTask,
  name: "denoising" | "deconvolution",
  side: number,
  seconds: number,
): Course {
  const problem = paperProblem(name, side);
  // About ten times the sweeps that a Gibbs run makes in the race itself.
  const samples = Math.round((seconds * (name === "denoising" ? 1.4e9 : 4e8)) / side ** 2);
  const exact = add(
    "imageChain",
    { problem, sampler: { scheme: "gibbs" }, burnIn: 1000, samples, seed: 2 },
    10 * seconds,
  );
  const middles: Partial<Record<SchemeName, number>> = {
    metropolis: 1e-6,
    pmala: 4e-6,
    skrock: 4e-4,
    kinetic: 0.004,
  };
  /** About the same physical time for each, except where that would take the whole race. */
  const burnIn = (scheme: SchemeName, step: number): number =>
    scheme === "gibbs"
      ? 100
      : Math.min(Math.ceil((scheme === "kinetic" ? 0.4 : 0.02) / step), 2000);
  return {
    measure: "rms error of the mean",
    accuracies: [0.01, 0.003, 0.001],
    floor: () => undefined,
    steps: (scheme) => (schemes[scheme].pixelwise ? [0] : ladder(middles[scheme] ?? 1e-4)),
    enter: (scheme, step) =>
      add(
        "imageRace",
        { problem, sampler: samplerOf(scheme, { step }), seconds, burnIn: burnIn(scheme, step) },
        seconds,
        exact,
      ),
  };
}

/** When the error fell to `accuracy` for good. */
function arrival({ seconds, errors }: Lap, accuracy: number): number {
  let first = errors.length;
  while (first > 0 && errors[first - 1] <= accuracy) first--;
  return seconds[first] ?? Infinity;
}

export const race = defineStudy({
  onRequest: true,
  timed: true,
  controls: {
    problem: {
      label: "Problem",
      value: "denoising-64",
      options: {
        identity: "Plane, penalty on x and y",
        difference: "Plane, penalty on y − x",
        "denoising-64": "Denoising, 64 × 64",
        "deconvolution-64": "Deconvolution, 64 × 64",
        "denoising-156": "Denoising, 156 × 156",
        "deconvolution-156": "Deconvolution, 156 × 156",
      },
    },
    seconds: {
      label: "Seconds",
      value: 0.6,
      limit: { min: 0.05, max: 60 },
      slider: [0.1, 10],
    },
    samplers: {
      label: "Samplers",
      value: "explicit myula gibbs kinetic",
      several: Object.fromEntries(keysOf(schemes).map((name) => [name, schemes[name].label])),
    },
  },
  plan({ problem, seconds, samplers }, add) {
    const [name, side] = problem.split("-");
    const course = side
      ? imageCourse(add, name as "denoising" | "deconvolution", Number(side), seconds)
      : planeCourse(add, name as "identity" | "difference", seconds);
    const teams = (samplers.split(" ") as SchemeName[])
      .map((scheme) => ({
        scheme,
        entries: course.steps(scheme).map((step) => ({ step, lap: course.enter(scheme, step) })),
      }))
      .filter(({ entries }) => entries.length > 0);

    const best = (
      { entries }: (typeof teams)[number],
      accuracy: number,
    ): { time: number; step: number } =>
      entries
        .map(({ step, lap }) => ({
          step,
          time: lap.share === 1 && lap.value ? arrival(lap.value, accuracy) : Infinity,
        }))
        .reduce((a, b) => (b.time < a.time ? b : a));
    const result = (team: (typeof teams)[number], accuracy: number): string => {
      const { time, step } = best(team, accuracy);
      if (time === Infinity)
        return team.entries.every(({ lap }) => lap.share === 1) ? notGiven : pending;
      const wins = teams.every((other) => best(other, accuracy).time >= time);
      return `${wins ? "★ " : ""}${significant(time, 2)} s${step > 0 ? ` at ${significant(step)}` : ""}`;
    };

    return () => [
      {
        chart: {
          title: "Error over computing time",
          x: { label: "seconds on one core", log: true, domain: [seconds / 1000, 1.2 * seconds] },
          y: { label: course.measure, log: true },
          series: teams.flatMap(({ scheme, entries }) =>
            entries.map(({ step, lap }, rank) => ({
              label:
                step > 0
                  ? `${schemes[scheme].label} at ${significant(step)}`
                  : schemes[scheme].label,
              ink: scheme,
              dash: step > 0 ? dashes[[3, 0, 1][rank]] : [],
              x: lap.value?.seconds ?? [],
              y: lap.value?.errors ?? [],
            })),
          ),
          levels: [level("perfect samples", course.floor())],
          legend: [
            ...teams.map(({ scheme }) => ({ label: schemes[scheme].label, ink: scheme })),
            ...["small", "middle", "large"].map((size, rank) => ({
              label: `${size} step`,
              ink: "muted" as const,
              dash: dashes[[3, 0, 1][rank]],
            })),
          ],
          placeholder: side ? "First, a long Gibbs run finds the exact answer." : "",
        },
      },
      {
        table: {
          title: "Time to reach each error, at the best of three steps",
          columns: ["Sampler", ...course.accuracies.map((accuracy) => significant(accuracy))],
          rows: teams.map((team) => [
            schemes[team.scheme].label,
            ...course.accuracies.map((accuracy) => result(team, accuracy)),
          ]),
        },
      },
    ];
  },
});
