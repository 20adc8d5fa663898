import type { Bins } from "../../../../wasm/src/core.js";
import type { Point } from "../../../../wasm/src/types.js";
import { percent } from "../../support/format.js";
import { clamp } from "../../support/helpers.js";
import { type Axis, bottomMargin, drawAxes, type Frame, frameOf } from "../../ui/draw/axes.js";
import { colourOf } from "../../ui/draw/palette.js";
import {
  type Box,
  ball,
  clipped,
  dot,
  outline,
  pixelOf,
  stamp,
  stroke,
  write,
} from "../../ui/draw/pen.js";
import type { Size, Surface } from "../../ui/draw/surface.js";
import { schemes } from "../../ui/schemes.js";
import type { Chains } from "./chains.js";
import type { Backdrop, Settled, Window } from "./scene.js";
import { surroundingsOf } from "./step_plot.js";
import { drawTarget } from "./target_plot.js";

export interface PlanePlot {
  backdrop: Backdrop;
  settled?: Settled;
  chains: Chains;
  display: "cloud" | "histogram";
  start: Point;
}

function axesOf(window: Window): [Axis, Axis] {
  const [x, y] = window.map(({ low, high }, i): Axis => ({ label: "xy"[i], domain: [low, high] }));
  return [x, y];
}

/** The square in which the chains are drawn. The marginals take the room above and to its right. */
export function planeFrame({ width, height, em }: Size, window: Window): Frame {
  const room = Math.min(width - 3.4 * em, height - bottomMargin * em);
  const left = (width + 3.4 * em - room) / 2;
  const bottom = (height - bottomMargin * em + room) / 2;
  const side = 0.82 * room;
  return frameOf({ left, right: left + side, bottom, top: bottom - side }, ...axesOf(window));
}

/** Into pixels of its own: ten thousand rectangles would be slow where there is no GPU. */
function drawCloud(surface: Surface, frame: Frame, { cloud }: Chains, colour: string): void {
  const count = cloud.x.length;
  const width = frame.right - frame.left;
  const density = Math.min(devicePixelRatio, 2, 1000 / width);
  const side = Math.max(Math.round(width * density), 1);
  const size = Math.round(density * clamp(14 / count ** 0.25, 1.6, 5) * clamp(width / 450, 0.8, 2));
  const opacity = clamp(35 / Math.sqrt(count), 0.35, 0.9);
  const solid = pixelOf(colour, 0);
  const rgba = new Uint32Array(side * side);
  const perUnit = (frame.x(1) - frame.x(0)) * (side / width);
  const [x0, y0] = [frame.x(0) - frame.left, frame.y(0) - frame.top].map(
    (at) => (at * side) / width - size / 2,
  );
  for (let i = 0; i < count; i++) {
    const left = Math.round(x0 + perUnit * cloud.x[i]);
    const top = Math.round(y0 - perUnit * cloud.y[i]);
    for (let y = Math.max(top, 0); y < Math.min(top + size, side); y++) {
      for (let x = Math.max(left, 0); x < Math.min(left + size, side); x++) {
        const covered = rgba[y * side + x] >>> 24;
        rgba[y * side + x] = solid | ((covered + opacity * (255 - covered)) << 24);
      }
    }
  }
  stamp(surface, rgba, side, frame);
}

function drawHistogram(surface: Surface, frame: Frame, plot: PlanePlot, colour: string): void {
  const { histogram } = plot.chains;
  const [across, up] = plot.backdrop.window;
  const fullest = histogram.reduce((most, share) => Math.max(most, share), 0);
  const solid = pixelOf(colour, 0);
  const rgba = new Uint32Array(histogram.length);
  histogram.forEach((share, i) => {
    const row = up.count - 1 - Math.floor(i / across.count);
    const opacity = Math.round(255 * Math.sqrt(share / fullest));
    rgba[row * across.count + (i % across.count)] = solid | (opacity << 24);
  });
  stamp(surface, rgba, across.count, frame);
}

function drawTrail(surface: Surface, frame: Frame, trail: Point[]): void {
  const { palette } = surface;
  const points = trail.map(([x, y]) => [frame.x(x), frame.y(y)]);
  const head = points[points.length - 1];
  stroke(surface, points, { colour: `${palette.paper}b0`, width: 0.22 });
  stroke(surface, points, { colour: palette.ink, width: 0.09 });
  ball(surface, head, palette.ink);
}

function drawStart(surface: Surface, frame: Frame, [x, y]: Point): void {
  write(surface, "+", [frame.x(x), frame.y(y)], {
    colour: surface.palette.ink,
    size: 1.4,
    halo: true,
  });
}

export function showsAtom({ window }: Backdrop, { atoms }: Settled, coordinate: number): boolean {
  return atoms[coordinate] >= 0.0005 && window[coordinate].low <= 0 && window[coordinate].high >= 0;
}

/** The strip above the square for coordinate 0, and the one to its right for coordinate 1. */
function drawMarginal(surface: Surface, frame: Frame, plot: PlanePlot, coordinate: number): void {
  const { context, em, palette } = surface;
  const gap = 0.35 * em;
  const room = 0.21 * (frame.right - frame.left) - gap;
  const bins: Bins = plot.backdrop.window[coordinate];
  const truth = plot.backdrop.marginals?.[coordinate];
  const bars = plot.chains.marginals[coordinate];
  // The target sets the scale, so that it holds still while the bars grow into it.
  const peak = 1.2 * Math.max(...(truth ?? bars));
  const colour = colourOf(palette, plot.chains.scheme);
  const place = (share: number, density: number): number[] => {
    const value = bins.low + share * (bins.high - bins.low);
    const rise = gap + room * Math.min(density / peak, 1);
    return coordinate === 0
      ? [frame.x(value), frame.top - rise]
      : [frame.right + rise, frame.y(value)];
  };

  context.fillStyle = `${colour}77`;
  bars.forEach((density, i) => {
    const [x0, y0] = place((i + 0.06) / bars.length, 0);
    const [x1, y1] = place((i + 0.94) / bars.length, density);
    context.fillRect(x0, y0, x1 - x0, y1 - y0);
  });
  const curve = (densities: Float64Array): number[][] =>
    Array.from(densities, (density, i) => place((i + 0.5) / densities.length, density));
  if (truth) stroke(surface, curve(truth), { colour: palette.ink, width: 0.09 });
  if (!plot.settled) return;
  stroke(surface, curve(plot.settled.marginals[coordinate]), { colour, width: 0.12 });

  const atom = plot.settled.atoms[coordinate];
  const zero = -bins.low / (bins.high - bins.low);
  if (!showsAtom(plot.backdrop, plot.settled, coordinate)) return;
  const [x, y] = place(zero, 0.96 * peak);
  stroke(surface, [place(zero, 0), [x, y]], { colour, width: 0.12 });
  dot(surface, [x, y], 0.24, colour);
  const label = {
    colour,
    bold: true,
    halo: true,
    align: coordinate === 0 ? "left" : "right",
  } as const;
  write(
    surface,
    percent(atom),
    coordinate === 0 ? [x + 0.6 * em, y + 0.2 * em] : [x, y - 0.9 * em],
    label,
  );
}

function drawTitle(surface: Surface, { left, top }: Box, { scheme, divergence }: Chains): void {
  const { em, palette } = surface;
  write(
    surface,
    `${schemes[scheme].label}${divergence ? ", diverged" : ""}`,
    [left + 0.6 * em, top + em],
    {
      align: "left",
      colour: colourOf(palette, scheme),
      size: 1,
      halo: true,
      bold: true,
    },
  );
}

export function drawPlane(surface: Surface, plot: PlanePlot): void {
  const { backdrop, chains } = plot;
  const frame = planeFrame(surface, backdrop.window);
  const colour = colourOf(surface.palette, chains.scheme);
  clipped(surface, frame, () => {
    if (plot.display === "cloud") drawCloud(surface, frame, chains, colour);
    else drawHistogram(surface, frame, plot, colour);
    drawTarget(surface, frame, backdrop);
    drawStart(surface, frame, plot.start);
    drawTrail(surface, frame, chains.trail);
    if (!chains.step) return;
    const { left, right, top, bottom } = surroundingsOf(chains.step);
    const box = {
      left: frame.x(left),
      right: frame.x(right),
      top: frame.y(top),
      bottom: frame.y(bottom),
    };
    outline(surface, box, { colour: surface.palette.muted });
  });
  drawAxes(surface, frame, ...axesOf(backdrop.window), false);
  drawMarginal(surface, frame, plot, 0);
  drawMarginal(surface, frame, plot, 1);
  drawTitle(surface, frame, chains);
}
