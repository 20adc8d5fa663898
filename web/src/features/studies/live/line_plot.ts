import { legsOf } from "../../../shared/step_animation.js";
import { significant } from "../../../support/format.js";
import { clamp } from "../../../support/helpers.js";
import { type Axis, drawLevelAxis, type Frame, frameOf } from "../../../ui/draw/axes.js";
import { colourOf } from "../../../ui/draw/palette.js";
import { arrow, ball, clipped, dot, dotted, measure, stroke, write } from "../../../ui/draw/pen.js";
import type { Surface } from "../../../ui/draw/surface.js";
import { type LaneSnapshot, type LineScene, pathLength } from "./line_job.js";
import type { Lane, LiveLine } from "./live.js";

export interface LinePlot {
  live: LiveLine;
  lane: Lane;
  scene: LineScene;
  now: LaneSnapshot;
  /** How much of the last step to draw. */
  share: number;
}

/** The chain from a second start is told apart by its ink. */
function coloursOf({ palette }: Surface, { lane }: LinePlot): string[] {
  return [colourOf(palette, lane.sampler.scheme), palette.ink];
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

/** Each part has a row of its own, since all lie along one line. */
function drawParts(
  surface: Surface,
  frame: Frame,
  plot: LinePlot,
  heightAt: (x: number) => number,
): void {
  const { em, palette } = surface;
  if (!plot.now.step) return;
  legsOf(plot.now.step, plot.share).forEach(({ kind, from: [from], end: [end] }, row) => {
    const colour = colourOf(palette, kind);
    const y = frame.top + (1 + 1.3 * row) * em;
    const [x0, x1] = [frame.x(from), frame.x(end)];
    stroke(
      surface,
      [
        [x0, y],
        [x0, heightAt(from)],
      ],
      { colour: palette.muted, dash: dotted, width: 0.09 },
    );
    arrow(surface, [x0, y], [x1, y], colour);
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
    return curve[i][1] + (place - i) * (curve[i + 1][1] - curve[i][1]);
  };
  stroke(surface, curve, { colour: palette.muted, width: 0.14 });
  const { step, groups } = plot.now;
  if (plot.live.showsParts) drawParts(surface, frame, plot, heightAt);
  groups.forEach(({ places }, group) => {
    const colour = coloursOf(surface, plot)[group];
    if (places.length === 1) {
      const isUnderWay = step && group === 0 && plot.share < 1;
      const x = isUnderWay ? (legsOf(step, plot.share).at(-1)?.end ?? step.start)[0] : places[0];
      const [low, high] = plot.live.range;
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
  nameRegion(surface, { ...frame, left: frame.left + 1.4 * em }, "U");
}

function drawPaths(surface: Surface, frame: Frame, plot: LinePlot): void {
  plot.now.groups.forEach(({ path }, group) => {
    const colour = coloursOf(surface, plot)[group];
    const points = path.map((x, i) => [frame.x(x), frame.y(i + 1 - path.length)]);
    if (plot.share < 1) points.pop();
    stroke(surface, points, { colour, width: 0.08 });
    for (const point of points) dot(surface, point, 0.13, colour);
  });
  if (surface.width > 14 * surface.em) nameRegion(surface, frame, "earlier ↓");
}

function drawHistogram(surface: Surface, frame: Frame, plot: LinePlot): void {
  const { context, palette } = surface;
  const bars = curveOf(frame, plot.now.density);
  const width = 0.9 * (bars[1][0] - bars[0][0]);
  context.fillStyle = `${coloursOf(surface, plot)[0]}88`;
  for (const [x, y] of bars) context.fillRect(x - width / 2, y, width, frame.bottom - y);
  stroke(surface, curveOf(frame, plot.scene.density), { colour: palette.ink, width: 0.11 });
  nameRegion(surface, frame, "density");
}

/** Chains on the curve of U, over their paths or their histogram. */
export function drawLine(surface: Surface, plot: LinePlot): void {
  const { em, width, height, palette } = surface;
  const { live, lane, scene, now } = plot;
  const x: Axis = { label: "x", domain: live.range };
  const [left, right, bottom] = [0.5 * em, width - 0.5 * em, height - 2.6 * em];
  const top = lane.title ? 1.5 * em : 0;
  const middle = live.below ? top + 0.54 * (bottom - top) : bottom;
  const region = (from: number, to: number, ...domain: [number, number]): Frame =>
    frameOf({ left, right, top: from, bottom: to }, x, { label: "", domain });

  const [least, most] = [Math.min(...scene.potential), Math.max(...scene.potential)];
  const upper = region(top, middle, least - 0.1 * (most - least), most + 0.18 * (most - least));
  clipped(surface, upper, () => drawPotential(surface, upper, plot));
  if (live.below) {
    const peak = Math.max(...scene.density);
    // The target sets the scale, so that it holds still while the bars grow into it.
    const ceiling =
      live.reports === "onKink"
        ? Math.max(1.4 * peak, 1.05 * Math.max(...now.density))
        : 1.4 * peak;
    const isPath = live.below === "path";
    const lower = isPath
      ? region(middle, bottom, -pathLength - 1, 1)
      : region(middle, bottom, 0, ceiling);
    stroke(
      surface,
      [
        [left, middle],
        [right, middle],
      ],
      { colour: palette.grid },
    );
    clipped(surface, lower, () => (isPath ? drawPaths : drawHistogram)(surface, lower, plot));
  }
  drawLevelAxis(surface, { ...upper, bottom }, x, false);
  const colour = coloursOf(surface, plot)[0];
  write(surface, lane.title ?? "", [left, 0.75 * em], {
    align: "left",
    colour,
    size: 1,
    bold: true,
    maxWidth: right - left,
  });
}
