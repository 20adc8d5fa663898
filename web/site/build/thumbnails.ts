import { encode } from "fast-png";
import { runLive, runPlane } from "../../../scripts/headless.js";
import type { Picture } from "../../../wasm/src/types.js";
import type { LinePlot } from "../../src/shared/line/plot.js";
import { clamp } from "../../src/support/helpers.js";
import { course, planeSettingsIn, studyOf } from "./course.js";

// A small picture of each lesson, from its own chains. It has to be bundled: see `importBundled`.

const [width, height] = [120, 80];

function polyline(points: number[][], attributes: string): string {
  const list = points.map((point) => point.map((value) => value.toFixed(1)).join()).join(" ");
  return `<polyline points="${list}" ${attributes}/>`;
}

function dot(x: number, y: number, radius: number, ink: string): string {
  return `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius}" data-ink="${ink}"/>`;
}

function lineMarks({
  scene,
  ink,
  groups,
  bars: heights,
  below,
}: Pick<LinePlot, "scene" | "ink" | "groups" | "bars" | "below">): string[] {
  const {
    potential,
    density = new Float64Array(),
    range: [low, high],
  } = scene;
  const across = (x: number): number => (width * (x - low)) / (high - low);
  const curve = (values: Float64Array, y: (value: number) => number): number[][] =>
    Array.from(values, (value, i) => [(width * (i + 0.5)) / values.length, y(value)]);
  const floor = below ? 38 : 70;
  const ground = curve(
    potential,
    (u) => floor - ((floor - 4) * (u || 0)) / scene.heights.potential,
  );
  const heightAt = (x: number): number =>
    ground[clamp(Math.floor((ground.length * across(x)) / width), 0, ground.length - 1)][1];
  const marks = [
    polyline(
      ground.filter((_, i) => i % 2 === 0),
      'class="ground"',
    ),
  ];
  for (const { places, path } of groups) {
    const isOne = places.length === 1;
    places.slice(0, 60).forEach((x, i) => {
      marks.push(
        dot(across(x), heightAt(x) - (isOne ? 0 : 2 + 9 * ((i * 0.618) % 1)), isOne ? 4 : 1.3, ink),
      );
    });
    if (below !== "path") continue;
    const points = path.map((x, i) => [across(x), 44 + (34 * (path.length - 1 - i)) / path.length]);
    marks.push(polyline(points, `data-ink="${ink}"`));
  }
  if (below === "histogram") {
    const peak = Math.max(...density, ...heights);
    const up = (value: number): number => height - 2 - (34 * value) / peak;
    const bars = curve(heights, up).map(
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

function traceMarks(traces: Float32Array[], ink: string): string[] {
  const [least, most] = [Math.min, Math.max].map((end) =>
    end(...traces.map((trace) => end(...trace))),
  );
  return traces.map((trace) => {
    const points = Array.from(trace, (x, i) => [
      (width * i) / trace.length,
      4 + ((height - 8) * (most - x)) / (most - least),
    ]);
    return polyline(points, `data-ink="${ink}"`);
  });
}

function planeMarks(settings: object): string[] {
  const { figure, scene, snapshot } = runPlane(settings, 150);
  const { scheme: ink, cloud, trail, marginals } = snapshot.chains[snapshot.chains.length - 1];
  if (snapshot.report) return traceMarks(snapshot.report.traces, ink);
  if (scene.line) {
    const places = figure.chains > 1 ? cloud.x : Float32Array.of(trail[trail.length - 1][0]);
    return lineMarks({
      scene: scene.line,
      ink,
      groups: [{ places, path: [] }],
      bars: marginals[0],
      below: "histogram",
    });
  }
  const [across, up] = scene.window;
  const scale = width / (across.high - across.low);
  const middle = scene.moments.mean[1] ?? (up.low + up.high) / 2;
  const place = ([x, y]: number[]): number[] => [
    scale * (x - across.low),
    height / 2 - scale * (y - middle),
  ];
  const rings = scene.contours
    .flatMap(({ lines }) => lines)
    .map((ring) =>
      polyline([...ring.filter((_, i) => i % 8 === 0), ring[0]].map(place), 'class="ground"'),
    );
  return [...rings, polyline(trail.slice(-16).map(place), `data-ink="${ink}"`)];
}

function marksOf(page: string, source: string): string[] {
  const settings = planeSettingsIn(source);
  if (settings) return planeMarks(settings);
  const result = runLive(studyOf(page), {}, ({ kind, length, speedsUp }) =>
    kind === "line" && speedsUp
      ? Math.min(length, 20_000)
      : Math.min(Math.round(length / 5), length > 1000 ? 4000 : 24),
  );
  if (result.kind === "pictures")
    return [pictureMark(result.scene, 3), pictureMark(result.snapshot.lanes[0].picture, 61)];
  const { live, scene, snapshot } = result;
  // Of lanes that compare schemes, the second is the one that the lesson is about.
  const shown = live.lanes.length === 2 ? 1 : 0;
  return lineMarks({
    ...snapshot.lanes[shown],
    scene,
    below: live.below,
    ink: live.lanes[shown].sampler.scheme,
  });
}

export function thumbnailsOf(sourceOf: (page: string) => string): Record<string, string> {
  const svg = (page: string): string =>
    `<svg viewBox="0 0 ${width} ${height}" aria-hidden="true">${marksOf(page, sourceOf(page)).join("")}</svg>`;
  return Object.fromEntries(course.map((page) => [page, svg(page)]));
}
