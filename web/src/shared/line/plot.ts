import type { StepParts } from "../../../../wasm/src/core.js";
import { percent, significant } from "../../support/format.js";
import { clamp } from "../../support/helpers.js";
import { type Axis, drawLevelAxis, type Frame, frameOf } from "../../ui/draw/axes.js";
import { labelBeside, labelHistogram } from "../../ui/draw/labels.js";
import { arrow, ball, dot, dotted, measure, stroke, write } from "../../ui/draw/marks.js";
import { colourOf, type Ink, inksOfParts } from "../../ui/draw/palette.js";
import type { Size, Surface } from "../../ui/draw/surface.js";
import { legsOf, outcomeOf, placeIn } from "../step_animation.js";
import type { Interval, LineScene } from "./scene.js";

export const pathLength = 30;
export const drawnChains = 200;

/** The chains from one start: the x of the first of them, and the last places of the very first. */
export interface LineGroup {
  places: Float32Array;
  path: number[];
}

/** Which parts a plot on the line has. */
export interface LineLayout {
  /** The curve of U is left out. */
  isBare?: boolean;
  /** Under the curve of U: the last steps, or a histogram of the chains or of one chain's visits. */
  below?: "path" | "histogram";
  /** The parts of the last step are drawn as arrows. */
  showsParts?: boolean;
}

/** What the crowd on the curve of U, the histogram's bars and the curve over them are called. */
export interface LineLabels {
  dots?: string;
  bars: string;
  curve: string;
}

export interface LinePlot extends LineLayout {
  scene: LineScene;
  /** The axis is called x by default. */
  label?: string;
  title?: string;
  labels?: LineLabels;
  ink: Ink;
  groups: LineGroup[];
  bars: Float64Array;
  /** The scale grows with the highest bar, which it would otherwise cut off. */
  fitsBars?: boolean;
  step?: StepParts;
  /** How much of the last step to draw. */
  share: number;
}

/** The chain from a second start is told apart by its ink. */
function coloursOf({ palette }: Surface, { ink }: LinePlot): string[] {
  return [colourOf(palette, ink), palette.ink];
}

function curveOf({ left, right, y }: Frame, values: Float64Array): number[][] {
  return Array.from(values, (value, i) => [
    left + ((right - left) * (i + 0.5)) / values.length,
    y(value),
  ]);
}

function nameRegion(surface: Surface, { left, top }: Frame, text: string): void {
  const style = { align: "left", colour: surface.palette.ink, size: 0.9, halo: true } as const;
  write(surface, text, [left + 0.4 * surface.em, top + 0.8 * surface.em], style);
}

/** Each kind of part has a row of its own, since all lie along one line. */
function drawParts(
  surface: Surface,
  frame: Frame,
  plot: LinePlot,
  heightAt: (x: number) => number,
): void {
  const { em, palette } = surface;
  if (!plot.step) return;
  const inks = inksOfParts(plot.step.parts);
  const kinds = [...inks.keys()];
  const legs = legsOf(plot.step, plot.share);
  legs.forEach(({ kind, from: [from], end: [end] }, i) => {
    const colour = colourOf(palette, inks.get(kind) ?? "ink");
    const y = frame.top + (1 + 1.3 * kinds.indexOf(kind)) * em;
    const [x0, x1] = [frame.x(from), frame.x(end)];
    arrow(surface, [x0, y], [x1, y], colour);
    if (legs[i - 1]?.kind === kind) return;
    const plumbLine = [y, heightAt(from)].map((height) => [x0, height]);
    stroke(surface, plumbLine, { colour: palette.muted, dash: dotted, width: 0.09 });
    const style = { colour, bold: true, halo: true, size: 0.95 };
    const gap = measure(surface, kind, style) / 2 + 0.5 * em;
    const isRight = x0 > (frame.left + frame.right) / 2;
    write(surface, kind, [isRight ? Math.min(x0, x1) - gap : Math.max(x0, x1) + gap, y], style);
  });
}

/** Points to a ball that has left the picture. */
function drawBeyondEdge(surface: Surface, frame: Frame, x: number, colour: string): void {
  const { em } = surface;
  const isRight = frame.x(x) > frame.right;
  const [edge, inwards] = isRight ? [frame.right, -em] : [frame.left, em];
  const y = (frame.top + frame.bottom) / 2;
  arrow(surface, [edge + 1.6 * inwards, y], [edge + 0.2 * inwards, y], colour);
  const style = { colour, bold: true, halo: true, align: isRight ? "right" : "left" } as const;
  write(surface, `x = ${significant(x, 2)}`, [edge + 2 * inwards, y], style);
}

function drawPotential(surface: Surface, frame: Frame, plot: LinePlot): void {
  const { em, palette } = surface;
  const curve = curveOf(frame, plot.scene.potential);
  const heightAt = (x: number): number => {
    const place = ((frame.x(x) - frame.left) / (frame.right - frame.left)) * curve.length - 0.5;
    const i = clamp(Math.floor(place), 0, curve.length - 2);
    const [before, after] = [curve[i][1], curve[i + 1][1]];
    // At a region's edge one of the two is missing, and beyond it a chain lies on the floor.
    const known = [before + (place - i) * (after - before), before, after].find(Number.isFinite);
    return known ?? frame.bottom;
  };
  stroke(surface, curve, { colour: palette.muted, width: 0.14 });
  const { step, groups } = plot;
  if (plot.showsParts) drawParts(surface, frame, plot, heightAt);
  groups.forEach(({ places }, group) => {
    const colour = coloursOf(surface, plot)[group];
    if (places.length === 1) {
      const isUnderWay = step && group === 0 && plot.share < 1;
      const x = isUnderWay ? placeIn(step, plot.share)[0] : places[0];
      const [low, high] = plot.scene.range;
      if (x < low || x > high) drawBeyondEdge(surface, frame, x, colour);
      else ball(surface, [frame.x(x), heightAt(x)], colour, 0.5 - 0.17 * group);
      return;
    }
    // Each chain keeps a height of its own above the curve, so that a crowd shows as one.
    places.forEach((x, i) => {
      const lift = (0.3 + 2.2 * ((i * 0.618) % 1)) * em;
      dot(surface, [frame.x(x), heightAt(x) - lift], 0.17, `${colour}b0`);
    });
  });
  const isRoomy = plot.labels && surface.width > 24 * em;
  nameRegion(surface, { ...frame, left: frame.left + 1.4 * em }, isRoomy ? "potential U" : "U");
  if (!isRoomy || !plot.labels?.dots) return;
  const lifted = surface.width > 34 * em ? ", lifted apart" : "";
  const crowd = { text: plot.labels.dots + lifted, colour: coloursOf(surface, plot)[0] };
  labelBeside(
    surface,
    frame,
    crowd,
    [(frame.left + frame.right) / 2 + em, frame.top + 0.8 * em],
    "middle",
  );
}

function drawPaths(surface: Surface, frame: Frame, plot: LinePlot): void {
  plot.groups.forEach(({ path }, group) => {
    const colour = coloursOf(surface, plot)[group];
    const points = path.map((x, i) => [frame.x(x), frame.y(i + 1 - path.length)]);
    if (plot.share < 1) points.pop();
    stroke(surface, points, { colour, width: 0.08 });
    for (const point of points) dot(surface, point, 0.13, colour);
  });
  if (surface.width > 14 * surface.em) nameRegion(surface, frame, "earlier steps ↓");
}

function drawHistogram(surface: Surface, frame: Frame, plot: LinePlot): void {
  const { pen, palette } = surface;
  const { low, high } = plot.scene.bins;
  const bars = curveOf({ ...frame, left: frame.x(low), right: frame.x(high) }, plot.bars);
  const half = 0.45 * (bars[1][0] - bars[0][0]);
  const colour = `${coloursOf(surface, plot)[0]}88`;
  const { density = new Float64Array() } = plot.scene;
  const curve = curveOf(frame, density);
  const under = curve.map(([x, y]) => [x, Number.isFinite(y) ? y : frame.bottom]);
  pen.area([[frame.left, frame.bottom], ...under, [frame.right, frame.bottom]], palette.shade);
  for (const [x, top] of bars)
    pen.rectangle({ left: x - half, right: x + half, top, bottom: frame.bottom }, colour);
  stroke(surface, curve, { colour: palette.ink, width: 0.11 });
  if (plot.labels && surface.width > 12 * surface.em) {
    const ofBars = { text: plot.labels.bars, colour: coloursOf(surface, plot)[0], points: bars };
    labelHistogram(surface, frame, ofBars, {
      text: plot.labels.curve,
      colour: palette.ink,
      points: curve,
    });
  }
  nameRegion(surface, frame, "density");
  if (plot.showsParts && plot.step && plot.share === 1) drawRatio(surface, frame, plot, plot.step);
  const unseen = 1 - (plot.bars.reduce((sum, bar) => sum + bar) * (high - low)) / plot.bars.length;
  if (unseen < 0.1) return;
  const style = { align: "right", halo: true, maxWidth: frame.right - frame.left } as const;
  write(
    surface,
    `${percent(unseen)} lie outside the plot`,
    [frame.right, frame.top + 2 * surface.em],
    style,
  );
}

/** Stems show the density at the chain's point and at its proposal. For a random walk, the ratio is theirs. */
function drawRatio(surface: Surface, frame: Frame, { scene }: LinePlot, step: StepParts): void {
  const { em, palette } = surface;
  if (step.accepted === undefined || !scene.density) return;
  const [low, high] = scene.range;
  const stems = [
    [step.start[0], palette.ink],
    [placeIn(step, 1)[0], colourOf(palette, "noise")],
  ] as const;
  for (const [x, colour] of stems) {
    const density =
      scene.density[Math.floor((scene.density.length * (x - low)) / (high - low))] ?? 0;
    const top = [frame.x(x), frame.y(density)];
    stroke(surface, [[top[0], frame.bottom], top], { colour, width: 0.2 });
    ball(surface, top, colour);
  }
  const style = {
    align: "right",
    colour: palette.ink,
    size: 0.9,
    bold: true,
    halo: true,
    maxWidth: frame.right - frame.left - 5 * em,
  } as const;
  write(surface, outcomeOf(step), [frame.right, frame.top + 0.8 * em], style);
}

/** Shades what lies outside the target's region, and draws a wall at each of its ends. */
function drawWalls(surface: Surface, frame: Frame, { potential }: LineScene): void {
  const { pen, palette } = surface;
  const edge = (cell: number): number =>
    frame.left + ((frame.right - frame.left) * cell) / potential.length;
  let from = 0;
  for (let cell = 1; cell <= potential.length; cell++) {
    const wasOutside = Number.isNaN(potential[cell - 1]);
    const isLast = cell === potential.length;
    if (!isLast && Number.isNaN(potential[cell]) === wasOutside) continue;
    if (wasOutside) pen.rectangle({ ...frame, left: edge(from), right: edge(cell) }, palette.grid);
    const wall = [frame.top, frame.bottom].map((y) => [edge(cell), y]);
    if (!isLast) stroke(surface, wall, { colour: palette.ink, width: 0.12 });
    from = cell;
  }
}

/** The target sets the scale, so that it holds still while the bars grow into it. */
function ceilingOf({ scene, bars, fitsBars }: LinePlot): number {
  const forBars = fitsBars || !scene.density ? 1.05 * Math.max(...bars) : 0;
  return Math.max(1.4 * scene.heights.density, forBars) || 1;
}

/** All of the plot above its axis. */
export function lineFrame({ em, width, height }: Size, range: Interval, top = 0): Frame {
  const box = { left: 0.5 * em, right: width - 0.5 * em, top, bottom: height - 2.6 * em };
  return frameOf(box, { label: "", domain: range }, { label: "", domain: [0, 1] });
}

/** Chains on the curve of U, over their paths or their histogram. */
export function drawLine(surface: Surface, plot: LinePlot): void {
  const { pen, em, palette } = surface;
  const { scene, title = "", below, isBare } = plot;
  const x: Axis = { label: plot.label ?? "x", domain: scene.range };
  const whole = lineFrame(surface, scene.range, title ? 1.5 * em : 0);
  const { left, right, top, bottom } = whole;
  const middle = isBare ? top : below ? top + 0.54 * (bottom - top) : bottom;
  const region = (from: number, to: number, ...domain: [number, number]): Frame =>
    frameOf({ left, right, top: from, bottom: to }, x, { label: "", domain });

  drawWalls(surface, whole, scene);
  if (!isBare) {
    const depth = scene.heights.potential || 1;
    const upper = region(top, middle, -0.1 * depth, 1.18 * depth);
    pen.clipped(upper, () => drawPotential(surface, upper, plot));
    const divider = [left, right].map((end) => [end, middle]);
    if (below) stroke(surface, divider, { colour: palette.grid });
  }
  if (below === "path") {
    const lower = region(middle, bottom, -pathLength - 1, 1);
    pen.clipped(lower, () => drawPaths(surface, lower, plot));
  } else if (below === "histogram") {
    const lower = region(middle, bottom, 0, ceilingOf(plot));
    pen.clipped(lower, () => drawHistogram(surface, lower, plot));
  }
  drawLevelAxis(surface, whole, x, false);
  write(surface, title, [left, 0.75 * em], {
    align: "left",
    colour: coloursOf(surface, plot)[0],
    size: 1,
    bold: true,
    maxWidth: right - left,
  });
}
