import { encode } from "fast-png";
import { core, runLive } from "../../../scripts/headless.js";
import type { Picture } from "../../../wasm/src/types.js";
import type { LessonScene, LineSnapshot } from "../../src/features/studies/live/line_job.js";
import type { LiveLine } from "../../src/features/studies/live/live.js";
import { clamp } from "../../src/support/helpers.js";
import { course, studyOf } from "./course.js";

// A small picture of each lesson, from its own chains. It has to be bundled: see `importBundled`.

const [width, height] = [120, 80];

function polyline(points: number[][], attributes: string): string {
  const list = points.map((point) => point.map((value) => value.toFixed(1)).join()).join(" ");
  return `<polyline points="${list}" ${attributes}/>`;
}

function dot(x: number, y: number, radius: number, ink: string): string {
  return `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius}" data-ink="${ink}"/>`;
}

function lineMarks(
  live: LiveLine,
  { potential, density = new Float64Array() }: LessonScene,
  { lanes }: LineSnapshot,
): string[] {
  // Of lanes that compare schemes, the second is the one that the lesson is about.
  const shown = live.lanes.length === 2 ? 1 : 0;
  const [now, ink] = [lanes[shown], live.lanes[shown].sampler.scheme];
  const [low, high] = live.range;
  const across = (x: number): number => (width * (x - low)) / (high - low);
  const curve = (values: Float64Array, y: (value: number) => number): number[][] =>
    Array.from(values, (value, i) => [(width * (i + 0.5)) / values.length, y(value)]);
  const [least, most] = [Math.min(...potential), Math.max(...potential)];
  const floor = live.below ? 38 : 70;
  const ground = curve(potential, (u) => floor - ((floor - 4) * (u - least)) / (most - least));
  const heightAt = (x: number): number =>
    ground[clamp(Math.floor((ground.length * across(x)) / width), 0, ground.length - 1)][1];
  const marks = [
    polyline(
      ground.filter((_, i) => i % 2 === 0),
      'class="ground"',
    ),
  ];
  for (const { places, path } of now.groups) {
    const isOne = places.length === 1;
    places.slice(0, 60).forEach((x, i) => {
      marks.push(
        dot(across(x), heightAt(x) - (isOne ? 0 : 2 + 9 * ((i * 0.618) % 1)), isOne ? 4 : 1.3, ink),
      );
    });
    if (live.below !== "path") continue;
    const points = path.map((x, i) => [across(x), 44 + (34 * (path.length - 1 - i)) / path.length]);
    marks.push(polyline(points, `data-ink="${ink}"`));
  }
  if (live.below === "histogram") {
    const peak = Math.max(...density, ...now.bars);
    const up = (value: number): number => height - 2 - (34 * value) / peak;
    const bars = curve(now.bars, up).map(
      ([x, y]) => `M${x.toFixed(1)} ${height - 2}V${y.toFixed(1)}`,
    );
    marks.push(
      `<path d="${bars.join("")}" data-ink="${ink}"/>`,
      polyline(
        curve(density, up).filter((_, i) => i % 2 === 0),
        "",
      ),
    );
  }
  return marks;
}

function pictureMark({ width: columns, height: rows, pixels }: Picture, left: number): string {
  const data = Uint8Array.from(pixels, (value) => clamp(Math.round(31 * value), 0, 31) * 8);
  const png = btoa(
    String.fromCharCode(...encode({ width: columns, height: rows, data, channels: 1 })),
  );
  return `<image x="${left}" y="12" width="56" height="56" href="data:image/png;base64,${png}"/>`;
}

/** The plane's page has no study, so this draws a chain's first steps over a bowl's contours. */
function planeMarks(): string[] {
  const target = { formula: "(x^2 + y^2)/2" };
  const run = core.openPlane({
    target,
    sampler: { scheme: "explicit", step: 0.2 },
    chains: 1,
    start: [3, 2],
  });
  const path = Array.from({ length: 16 }, () => {
    const [x, y] = core.position(run, 0);
    core.advance(run, 1);
    return [width / 2 + 14 * x, height / 2 - 14 * y];
  });
  run.delete();
  const rings = [14, 24, 34].map(
    (r) => `<circle class="ground" cx="${width / 2}" cy="${height / 2}" r="${r}"/>`,
  );
  const [x, y] = path[path.length - 1];
  return [...rings, polyline(path, 'data-ink="explicit"'), dot(x, y, 3, "explicit")];
}

function marksOf(page: string): string[] {
  if (page === "start-plane") return planeMarks();
  const result = runLive(studyOf(page), {}, ({ kind, length, speedsUp }) =>
    kind === "line" && speedsUp
      ? Math.min(length, 20_000)
      : Math.min(Math.round(length / 5), length > 1000 ? 4000 : 24),
  );
  if (result.kind === "line") return lineMarks(result.live, result.scene, result.snapshot);
  return [pictureMark(result.scene, 3), pictureMark(result.snapshot.lanes[0].picture, 61)];
}

export const thumbnails: Record<string, string> = Object.fromEntries(
  course.map((page) => [
    page,
    `<svg viewBox="0 0 ${width} ${height}" aria-hidden="true">${marksOf(page).join("")}</svg>`,
  ]),
);
