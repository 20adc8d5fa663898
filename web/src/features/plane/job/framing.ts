import {
  type Bins,
  type LawHandle,
  openTargetLaw,
  type PlaneCore,
  withHandle,
} from "../../../../../wasm/src/core.js";
import type { FormulaTarget, Point, Target } from "../../../../../wasm/src/types.js";
import { type Interval, type LineScene, lineSceneOf } from "../../../shared/line/scene.js";
import { clamp } from "../../../support/helpers.js";
import type { Parameter } from "../parameters.js";
import type { Range } from "../range.js";

// Chooses a figure's axes.

/** A rectangle of the plane, in bins. */
export type Window = [across: Bins, up: Bins];

/** What holds still while parameters change. */
export interface Framing {
  /** It is used unless the figure has a range. */
  window: Window;
  /** For a target on the line. */
  heights?: LineScene["heights"];
}

export interface Subject {
  target: Target;
  law: LawHandle;
  parameters: Parameter[];
  start: Point;
  spread: number;
}

const binCount = 72;
/** Each end of a slider costs a quadrature. */
const mostSurveyedSliders = 3;
/** Chains are hardly ever higher than this above the least U. */
const typicalDepth = 10;

export function isOnLine(target: Target): boolean {
  return "formula" in target && target.dimensions === 1;
}

export function windowOf([left, right, bottom = left, top = right]: Range): Window {
  return [
    { low: left, high: right, count: binCount },
    { low: bottom, high: top, count: binCount },
  ];
}

/** On the line, y does not matter. */
export function isInside(window: Window, point: Point, isLine: boolean): boolean {
  return window
    .slice(0, isLine ? 1 : 2)
    .every(({ low, high }, i) => point[i] >= low && point[i] <= high);
}

/** Six standard deviations to either side of the mean, or all but `tail` on each side of heavier tails. */
export function extentOf(
  core: PlaneCore,
  law: LawHandle,
  coordinate: number,
  tail: number,
): Interval {
  const moments = core.lawMoments(law);
  const [mean, variance] = [moments.mean[coordinate], moments.covariance[coordinate][coordinate]];
  const [low, high] =
    mean === null || variance === null
      ? [tail, 1 - tail].map((share) => core.lawQuantile(law, coordinate, share))
      : [-6, 6].map((deviations) => mean + deviations * Math.sqrt(variance));
  return [low, high];
}

/** The central 99.9% of a coordinate's mass within its extent, or 95% if the tails would dwarf the rest. */
function bulkOf(core: PlaneCore, law: LawHandle, coordinate: number): Interval {
  const [low, high] = extentOf(core, law, coordinate, 0.05);
  const count = 120;
  let total = 0;
  const upTo = core.lawMarginal(law, coordinate, { low, high, count }).map((mass) => {
    total += mass;
    return total;
  });
  const width = (high - low) / count;
  const edge = (share: number): number =>
    low + width * upTo.findIndex((sum) => sum > share * total);
  const central = (tail: number): Interval => [edge(tail), edge(1 - tail) + width];
  const [most, middle] = [central(0.0005), central(0.05)];
  // This ratio is 2 for a Gaussian and 3 for a Laplace law.
  return most[1] - most[0] > 4.5 * (middle[1] - middle[0]) ? central(0.025) : most;
}

/** Measures the target with one slider at a time at each of its ends. */
function atSliderEnds<Result>(
  core: PlaneCore,
  { target, parameters }: Subject,
  measure: (law: LawHandle, target: Target) => Result,
): Result[] {
  const sliders = parameters.filter(({ ends }) => ends).slice(0, mostSurveyedSliders);
  const values = (target as FormulaTarget).parameters;
  return sliders.flatMap(({ name, ends = [] }) =>
    ends.flatMap((end) => {
      const moved = { ...target, parameters: { ...values, [name]: end } };
      try {
        return [withHandle(openTargetLaw(core, moved), (law) => measure(law, moved))];
      } catch {
        // At the very end of a slider, the target may have no density.
        return [];
      }
    }),
  );
}

/** For each coordinate, an interval that holds the bulk and the start, also as the sliders move. */
function spansOf(core: PlaneCore, subject: Subject): Interval[] {
  const { target, law, start, spread } = subject;
  const coordinates = isOnLine(target) ? [0] : [0, 1];
  const bulks = (of: LawHandle): Interval[] => coordinates.map((i) => bulkOf(core, of, i));
  const atEnds = atSliderEnds(core, subject, bulks);
  const isConstrained = "within" in target && target.within !== undefined;
  return bulks(law).map(([low, high], i) => {
    const length = high - low;
    // A target that moves is followed all the way. One that spreads out would dwarf the first, and is cut off.
    const ends = atEnds.flatMap((each) => {
      const nearest = clamp((low + high) / 2, ...each[i]);
      return each[i].map((end) => clamp(end, nearest - 0.9 * length, nearest + 0.9 * length));
    });
    const reach = Math.max(length / 7, 2 * spread);
    // A region's edge would otherwise lie on the frame.
    const margin = isConstrained ? length / 14 : 0;
    const lowest = Math.min(low, ...ends);
    const highest = Math.max(high, ...ends);
    return [
      Math.min(lowest - margin, start[i] - reach),
      Math.max(highest + margin, start[i] + reach),
    ];
  });
}

/** A square. Bin edges fall on 0, where the kinks are. */
function squareAround(spans: Interval[]): Window {
  const side = 1.08 * Math.max(...spans.map(([low, high]) => high - low));
  const width = Number((side / binCount).toPrecision(2));
  const [across, up = across] = spans.map(([low, high]) => {
    const first = Math.round((low + high) / 2 / width - binCount / 2);
    return { low: first * width, high: (first + binCount) * width, count: binCount };
  });
  return [across, up];
}

function heightsOf(core: PlaneCore, subject: Subject, { low, high }: Bins): LineScene["heights"] {
  const sceneOf = (law: LawHandle, target: Target): LineScene =>
    lineSceneOf(core, target, law, [low, high]);
  const { heights, potential } = sceneOf(subject.law, subject.target);
  const atStart =
    potential[Math.floor((potential.length * (subject.start[0] - low)) / (high - low))];
  const barriers = potential.filter(
    (value, i) => value > potential[i - 1] && value >= potential[i + 1] && value < 4 * typicalDepth,
  );
  // The plot has room above this height, so the highest peak may exceed it.
  const peaks = atSliderEnds(core, subject, sceneOf).map((scene) => scene.heights.density / 1.3);
  return {
    potential: Math.min(heights.potential, Math.max(typicalDepth, atStart || 0, ...barriers)),
    density: Math.min(Math.max(heights.density, ...peaks), 2 * heights.density),
  };
}

export function framingOf(core: PlaneCore, subject: Subject): Framing {
  const window = squareAround(spansOf(core, subject));
  return {
    window,
    heights: isOnLine(subject.target) ? heightsOf(core, subject, window[0]) : undefined,
  };
}
