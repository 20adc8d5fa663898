import { planeSchemes } from "../../../shared/plane_schemes.js";
import { samplerOf, takesStep } from "../../../shared/samplers.js";
import { significant } from "../../../support/format.js";
import { type Chart, dashes, level, type Series } from "../../../ui/draw/chart.js";
import type { Table } from "../../../ui/panels.js";
import { pictureSchemes, type SchemeName, schemes } from "../../../ui/schemes.js";
import { notGiven, pending } from "../cells.js";
import { paperTarget } from "../paper/common.js";
import { paperProblem } from "../paper/images.js";
import { type AddTask, defineStudy, type PlannedTask } from "../study.js";
import {
  arrival,
  bestTrial,
  type Goal,
  mostTrials,
  stepBeyondBest,
  type Trial,
  wins,
} from "./rules.js";
import type { Entrant, Trials } from "./tasks.js";

/** An error by which the samplers are ranked. */
interface Score {
  title: string;
  axis: string;
  accuracies: number[];
  /** The top of its chart, which a diverging run must not stretch. */
  most: number;
}

interface Contest {
  scores: Score[];
  /** The errors that a perfect answer would show, one for each score. */
  floors(): number[] | undefined;
  floorLabel: string;
  placeholder?: string;
  /** Where a scheme's ladder starts. This only saves trials. */
  firstStep(scheme: SchemeName): number;
  enter(entrant: Entrant, cost: number): PlannedTask<Trials>;
}

interface Entry {
  scheme: SchemeName;
  trials: PlannedTask<Trials>;
}

function planeContest(add: AddTask, operator: "identity" | "difference"): Contest {
  const target = paperTarget(operator);
  const chains = 10_000;
  const floor = add("noiseFloors", { target, measures: [["axes", chains]] });
  const firstSteps: Partial<Record<SchemeName, number>> = {
    metropolis: 1 / 8,
    pmala: 1 / 8,
    skrock: 1 / 2,
    kinetic: 1 / 8,
    hmc: 1 / 8,
  };
  return {
    // Perfect samples now and then score 0.001, so a goal that small would be met by luck.
    scores: [
      {
        title: "Distance to the target",
        axis: "axis-wise W₂²",
        accuracies: [0.1, 0.02, 0.004],
        most: 10,
      },
    ],
    floors: () => floor.value,
    floorLabel: "perfect samples",
    firstStep: (scheme) => firstSteps[scheme] ?? 1 / 32,
    enter: (entrant, cost) => add("planeRace", { target, chains, ...entrant }, cost),
  };
}

function imageContest(
  add: AddTask,
  name: "denoising" | "deconvolution",
  side: number,
  seconds: number,
): Contest {
  const problem = paperProblem(name, side);
  // Five to ten times the sweeps that a pixel scheme makes in its trial, on a usual processor.
  const samples = Math.round((seconds * (name === "denoising" ? 1.4e9 : 4e8)) / side ** 2);
  const reference = add("raceReference", { problem, samples }, 10 * seconds);
  const firstSteps: Partial<Record<SchemeName, number>> = {
    metropolis: 2e-6,
    pmala: 2e-6,
    skrock: 8e-4,
    kinetic: 0.008,
    hmc: 2.5e-4,
  };
  return {
    scores: [
      {
        title: "Error of the mean",
        axis: "rms error",
        accuracies: [0.01, 0.003, 0.001],
        most: 0.1,
      },
      {
        title: "Error of the variance",
        axis: "relative rms error",
        accuracies: [0.2, 0.1, 0.05],
        most: 3,
      },
    ],
    floors: () => reference.value?.noise,
    floorLabel: "the reference's own noise",
    placeholder: "First, a long exact run finds the reference.",
    firstStep: (scheme) => firstSteps[scheme] ?? 1e-4,
    enter: (entrant, cost) => add("imageRace", { problem, ...entrant }, cost, reference),
  };
}

function goalsOf({ accuracies }: Score, measure: number): Goal[] {
  return accuracies.map((accuracy) => ({ measure, accuracy }));
}

function atStep({ step }: Trial): string {
  return step === undefined ? "" : ` at ${significant(step)}`;
}

/** Each step is a dotted line, except the best for this goal. */
function curvesOf({ scheme, trials: { value } }: Entry, goal: Goal): Series[] {
  const trials = [...(value?.finished ?? []), ...(value?.current ? [value.current] : [])];
  return trials.map((trial) => ({
    label: `${schemes[scheme].label}${atStep(trial)}`,
    ink: scheme,
    ...(trial === bestTrial(trials, goal) ? {} : { mark: "thin", dash: dashes[3] }),
    x: trial.iterations.map((count) => count * trial.secondsPerIteration),
    y: trial.errors[goal.measure],
  }));
}

function chartOf(contest: Contest, measure: number, entries: Entry[], seconds: number): Chart {
  const score = contest.scores[measure];
  const goals = goalsOf(score, measure);
  const hardest = goals[goals.length - 1];
  const floor = contest.floors()?.[measure];
  const least = Math.min(floor ?? Infinity, hardest.accuracy) / 2;
  return {
    title: score.title,
    x: { label: "seconds on one core", log: true, domain: [seconds / 3000, 1.2 * seconds] },
    y: { label: score.axis, log: true, domain: [least, score.most] },
    series: entries.flatMap((entry) => curvesOf(entry, hardest)),
    levels: [level(contest.floorLabel, floor)],
    legend: entries.map(({ scheme }) => ({ label: schemes[scheme].label, ink: scheme })),
    placeholder: entries.length > 0 ? contest.placeholder : "The ticked samplers need a picture.",
  };
}

/** Whether its trials are over, and the best of them has the smallest or the largest step. */
function mayHaveBetterStep({ trials }: Entry, goal: Goal): boolean {
  if (trials.share < 1 || !trials.value) return false;
  return stepBeyondBest(trials.value.finished, goal) !== undefined;
}

function resultOf(entry: Entry, entries: Entry[], goal: Goal): string {
  const { trials } = entry;
  if (trials.share < 1 || !trials.value) return pending;
  const own = trials.value.finished;
  const best = bestTrial(own, goal);
  const time = arrival(best, goal);
  const all = entries.map((each) => each.trials.value?.finished ?? []);
  const isOver = entries.every((each) => each.trials.share === 1);
  return [
    isOver && wins(own, all, goal) ? "★\u00a0" : "",
    time < Infinity ? `${significant(1000 * time, 2)}\u00a0ms${atStep(best)}` : notGiven,
    mayHaveBetterStep(entry, goal) ? "\u00a0†" : "",
  ].join("");
}

function tableOf(score: Score, measure: number, entries: Entry[]): Table {
  const goals = goalsOf(score, measure);
  const rows = entries.map((entry) => [
    schemes[entry.scheme].label,
    ...goals.map((goal) => resultOf(entry, entries, goal)),
  ]);
  const note = entries.some((entry) => goals.some((goal) => mayHaveBetterStep(entry, goal)))
    ? " († the best step may lie beyond those tried)"
    : "";
  return {
    title: `${score.title}: time, at the best step${note}`,
    columns: ["Sampler", ...score.accuracies.map((accuracy) => significant(accuracy))],
    rows,
  };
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
      several: Object.fromEntries(pictureSchemes.map((name) => [name, schemes[name].label])),
    },
  },
  plan({ problem, seconds, samplers }, add) {
    const [name, side] = problem.split("-");
    const contest = side
      ? imageContest(add, name as "denoising" | "deconvolution", Number(side), seconds)
      : planeContest(add, name as "identity" | "difference");
    const goals = contest.scores.flatMap(goalsOf);
    const entries = (samplers.split(" ") as SchemeName[])
      // The race's Gibbs is the one for pixels.
      .filter((scheme) => side || (planeSchemes.includes(scheme) && scheme !== "gibbs"))
      .map((scheme) => {
        const sampler = samplerOf(scheme, { step: contest.firstStep(scheme) });
        const cost = seconds * (takesStep(scheme) ? 0.7 * mostTrials : 1);
        return { scheme, trials: contest.enter({ sampler, seconds, goals }, cost) };
      });
    return () =>
      contest.scores.flatMap((score, measure) => [
        { chart: chartOf(contest, measure, entries, seconds) },
        { table: tableOf(score, measure, entries) },
      ]);
  },
});
