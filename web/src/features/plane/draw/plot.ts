import type { Bins } from "../../../../../wasm/src/core.js";
import type { Point } from "../../../../../wasm/src/types.js";
import { percent } from "../../../support/format.js";
import { clamp } from "../../../support/helpers.js";
import { type Axis, bottomMargin, drawAxes, type Frame, frameOf } from "../../../ui/draw/axes.js";
import { pixelOf } from "../../../ui/draw/canvas_pen.js";
import { labelBeside, labelHistogram } from "../../../ui/draw/labels.js";
import { ball, dot, outline, stroke, write } from "../../../ui/draw/marks.js";
import { colourOf } from "../../../ui/draw/palette.js";
import type { Size, Surface } from "../../../ui/draw/surface.js";
import type { Chains } from "../job/chains.js";
import type { Window } from "../job/framing.js";
import type { Backdrop, Settled } from "../job/scene.js";
import { labelStart, labelTarget, labelTrail } from "./plot_labels.js";
import { surroundingsOf } from "./step_plot.js";
import { drawTarget, shadeTarget } from "./target_plot.js";

/** What surrounds the rectangle in which the chains are drawn. */
export interface Margins {
  hasAxes: boolean;
  hasMarginals: boolean;
}

/** What the marks are called, in a plot that names them. */
export interface PlotLabels {
  cloud: string;
  bars: string;
  namesTrail: boolean;
}

export interface PlanePlot extends Margins {
  backdrop: Backdrop;
  settled?: Settled;
  chains: Chains;
  display: "cloud" | "histogram";
  /** Missing if it is not marked. */
  start?: Point;
  hasTrail: boolean;
  hasCloseUp: boolean;
  title?: string;
  labels?: PlotLabels;
}

function axesOf(window: Window): [Axis, Axis] {
  const [x, y] = window.map(({ low, high }, i): Axis => ({ label: "xy"[i], domain: [low, high] }));
  return [x, y];
}

/** The axes have one scale, unless that would make a thin strip of the plot. */
export function aspectOf([across, up]: Window): number {
  return clamp((across.high - across.low) / (up.high - up.low), 0.6, 2);
}

/** The rectangle in which the chains are drawn. Marginals take the room above and to its right. */
export function planeFrame(
  { width, height, em }: Size,
  window: Window,
  { hasAxes, hasMarginals }: Margins,
): Frame {
  const aspect = aspectOf(window);
  // This is the depth of a marginal's strip, in heights of the rectangle.
  const strip = hasMarginals ? 0.16 * Math.min(aspect, 1) : hasAxes ? 0.02 : 0;
  const [beside, below] = hasAxes ? [3.4 * em, bottomMargin * em] : [0, 0];
  const side = Math.min((width - beside) / (aspect + strip), (height - below) / (1 + strip));
  const left = (width + beside - side * (aspect + strip)) / 2;
  const bottom = (height - below + side * (1 + strip)) / 2;
  return frameOf(
    { left, right: left + aspect * side, bottom, top: bottom - side },
    ...axesOf(window),
  );
}

function widthInEms({ em }: Surface, { left, right }: Frame): number {
  return (right - left) / em;
}

/** In a very small plot, the labels would hide the marks. */
function labelsIn(surface: Surface, frame: Frame, { labels }: PlanePlot): PlotLabels | undefined {
  return widthInEms(surface, frame) > 14 ? labels : undefined;
}

function drawCloud({ pen }: Surface, frame: Frame, { cloud }: Chains, colour: string): void {
  const count = cloud.x.length;
  const scale = clamp((frame.bottom - frame.top) / 450, 0.8, 2);
  const dots = {
    count,
    x: (i: number) => frame.x(cloud.x[i]),
    y: (i: number) => frame.y(cloud.y[i]),
    diameter: clamp(17 / count ** 0.25, 1.6, 5) * scale,
    opacity: clamp(45 / Math.sqrt(count), 0.45, 0.9),
    colour,
  };
  pen.cloud(dots, frame);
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
  surface.pen.pixels(rgba, across.count, frame);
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

function showsAtom({ window }: Backdrop, { atoms }: Settled, coordinate: number): boolean {
  return atoms[coordinate] >= 0.0005 && window[coordinate].low <= 0 && window[coordinate].high >= 0;
}

/** The strip above the frame for coordinate 0, and the one to its right for coordinate 1. */
function drawMarginal(surface: Surface, frame: Frame, plot: PlanePlot, coordinate: number): void {
  const { pen, em, palette } = surface;
  const gap = 0.35 * em;
  const room = 0.155 * Math.min(frame.right - frame.left, frame.bottom - frame.top) - gap;
  const bins: Bins = plot.backdrop.window[coordinate];
  const truth = plot.backdrop.marginals?.[coordinate];
  const bars = plot.chains.marginals[coordinate];
  // The target sets the scale, so that it holds still while the bars grow into it.
  const peak = 1.2 * Math.max(...(truth ?? bars)) || 1;
  const colour = colourOf(palette, plot.chains.scheme);
  const place = (share: number, density: number): number[] => {
    const value = bins.low + share * (bins.high - bins.low);
    const rise = gap + room * Math.min(density / peak, 1);
    return coordinate === 0
      ? [frame.x(value), frame.top - rise]
      : [frame.right + rise, frame.y(value)];
  };

  bars.forEach((density, i) => {
    const [x0, y0] = place((i + 0.06) / bars.length, 0);
    const [x1, y1] = place((i + 0.94) / bars.length, density);
    pen.rectangle({ left: x0, top: y0, right: x1, bottom: y1 }, `${colour}77`);
  });
  const curve = (densities: Float64Array): number[][] =>
    Array.from(densities, (density, i) => place((i + 0.5) / densities.length, density));
  const exact = truth && curve(truth);
  const limit = plot.settled && curve(plot.settled.marginals[coordinate]);
  if (exact) stroke(surface, exact, { colour: palette.ink, width: 0.09 });
  if (limit) stroke(surface, limit, { colour, width: 0.12 });
  const labels = coordinate === 0 && labelsIn(surface, frame, plot);
  if (labels) {
    const strip = { ...frame, top: frame.top - gap - room, bottom: frame.top - gap };
    const ofBars = { text: labels.bars, colour, points: curve(bars) };
    labelHistogram(surface, strip, ofBars, {
      text: "target",
      colour: palette.ink,
      points: exact ?? [],
    });
    if (limit && widthInEms(surface, frame) > 28)
      labelBeside(
        surface,
        strip,
        { text: `— the ${labels.bars}’ limit`, colour },
        [strip.left, strip.top],
        "right",
      );
  }
  if (!plot.settled) return;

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
    `${percent(atom)}${coordinate === 0 && widthInEms(surface, frame) > 16 ? " settle here" : ""}`,
    coordinate === 0 ? [x + 0.6 * em, y + 0.2 * em] : [x, y - 0.9 * em],
    label,
  );
}

function drawEnlargedPart(surface: Surface, frame: Frame, { step, conditionals }: Chains): void {
  if (!step) return;
  const { left, right, top, bottom } = surroundingsOf(step, conditionals);
  const box = {
    left: frame.x(left),
    right: frame.x(right),
    top: frame.y(top),
    bottom: frame.y(bottom),
  };
  outline(surface, box, { colour: surface.palette.muted });
}

function drawLabels(surface: Surface, frame: Frame, plot: PlanePlot, labels: PlotLabels): void {
  const { em, palette } = surface;
  const cloud = { text: labels.cloud, colour: colourOf(palette, plot.chains.scheme) };
  labelBeside(
    surface,
    frame,
    cloud,
    [frame.left + 0.3 * em, frame.top + (plot.title ? 2.2 : 1) * em],
    "right",
  );
  labelTarget(surface, frame, plot.backdrop);
  if (plot.start) labelStart(surface, frame, plot.start);
  if (plot.hasTrail && labels.namesTrail) labelTrail(surface, frame, plot.chains.trail);
}

export function drawPlane(surface: Surface, plot: PlanePlot): void {
  const { backdrop, chains, title = "" } = plot;
  const { pen, em } = surface;
  const frame = planeFrame(surface, backdrop.window, plot);
  const colour = colourOf(surface.palette, chains.scheme);
  pen.clipped(frame, () => {
    shadeTarget(surface, frame, backdrop);
    if (plot.display === "cloud") drawCloud(surface, frame, chains, colour);
    else drawHistogram(surface, frame, plot, colour);
    drawTarget(surface, frame, backdrop);
    if (plot.start) drawStart(surface, frame, plot.start);
    if (plot.hasTrail) drawTrail(surface, frame, chains.trail);
    if (plot.hasCloseUp) drawEnlargedPart(surface, frame, chains);
  });
  if (plot.hasAxes) drawAxes(surface, frame, ...axesOf(backdrop.window), false);
  if (plot.hasMarginals)
    for (const coordinate of [0, 1]) drawMarginal(surface, frame, plot, coordinate);
  const style = { align: "left", colour, size: 1, halo: true, bold: true } as const;
  write(surface, title, [frame.left + 0.6 * em, frame.top + em], style);
  const labels = labelsIn(surface, frame, plot);
  if (labels) drawLabels(surface, frame, plot, labels);
}
