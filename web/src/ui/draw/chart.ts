import { maxIndex } from "d3-array";
import { type Axis, bottomMargin, drawAxes, type Frame, frameOf, leftMargin } from "./axes.js";
import { fitInHeight, labelBeside, labelEnds, labelWidth } from "./labels.js";
import { drawLegend, type LegendEntry } from "./legend.js";
import { arrow, dashed, dot, dotted, stroke, write } from "./marks.js";
import { colourOf } from "./palette.js";
import type { Surface } from "./surface.js";

export interface Series extends LegendEntry {
  /** Bars need evenly spaced x; an arrow joins two points. */
  mark?: "points" | "bars" | "stems" | "arrow" | "thin" | "band" | "cloud";
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** A band's lower edge. */
  low?: ArrayLike<number>;
}

/** A labelled level line, if its value is known. */
export interface Level {
  label: string;
  value: number | undefined;
}

/** Without a domain, an axis fits the data. */
export type ChartAxis = Omit<Axis, "domain"> & Partial<Pick<Axis, "domain">>;

export interface Chart {
  title: string;
  x: ChartAxis;
  y: ChartAxis;
  series: Series[];
  levels?: Level[];
  /** In place of the series' own labels. */
  legend?: LegendEntry[];
  /** Lines are named at their ends, unless they all end alike, as densities do. */
  namesPeaks?: boolean;
  /** Shown while there are no data. */
  placeholder?: string;
}

/** Line styles that tell apart several runs of one scheme. */
export const dashes = [[], dashed, [0.6, 0.28, 0.02, 0.28], dotted];

export function level(label: string, value: number | undefined): Level {
  return { label, value };
}

function fitted(axis: ChartAxis, lists: ArrayLike<number>[], padding: number): Axis {
  if (axis.domain) return { ...axis, domain: axis.domain };
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      const value = axis.log ? Math.log10(list[i]) : list[i];
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low > high) [low, high] = [0, 1];
  // A logarithmic axis needs two powers of ten to be readable.
  if (axis.log && Math.floor(high) <= Math.ceil(low))
    [low, high] = [Math.floor(low), Math.floor(high) + 1];
  const margin = high > low ? padding * (high - low) : Math.abs(low) / 10 || 1;
  const ends = [low === 0 && !axis.log && high > 0 ? 0 : low - margin, high + margin];
  const [from, to] = axis.log ? ends.map((end) => 10 ** end) : ends;
  return { ...axis, domain: [from, to] };
}

/** Of a long trace, only the least and the greatest value in each column of two pixels. */
function thinned(points: number[][], { left, right }: Frame): number[][] {
  const perColumn = Math.floor((2 * points.length) / (right - left));
  if (perColumn < 4) return points;
  return Array.from({ length: Math.ceil(points.length / perColumn) }, (_, column) => {
    const some = points.slice(column * perColumn, (column + 1) * perColumn);
    const heights = some.map(([, y]) => y);
    return [Math.min(...heights), Math.max(...heights)].map((y) => [some[0][0], y]);
  }).flat();
}

function drawSeries(surface: Surface, frame: Frame, series: Series): void {
  const colour = colourOf(surface.palette, series.ink);
  // Canvases drop a line whose end is very far away.
  const near = (pixel: number): number => (Math.abs(pixel) > 1e5 ? Math.sign(pixel) * 1e5 : pixel);
  const points = Array.from(series.y, (y, i) => [frame.x(series.x[i]), near(frame.y(y))]);
  if (series.mark === "points") {
    for (const point of points) dot(surface, point, 0.24, colour);
  } else if (series.mark === "cloud") {
    for (const point of points) dot(surface, point, 0.11, `${colour}66`);
  } else if (series.mark === "stems") {
    for (const [x, y] of points) {
      stroke(
        surface,
        [
          [x, frame.bottom],
          [x, y],
        ],
        { colour, width: 0.16 },
      );
      dot(surface, [x, y], 0.3, colour);
    }
  } else if (series.mark === "bars") {
    const width = points.length > 1 ? 0.9 * (points[1][0] - points[0][0]) : 0;
    for (const [x, top] of points) {
      const bar = { left: x - width / 2, right: x + width / 2, top, bottom: frame.y(0) };
      surface.pen.rectangle(bar, `${colour}88`);
    }
  } else if (series.mark === "band") {
    const lower = Array.from(series.low ?? [], (y, i) => [points[i][0], near(frame.y(y))]);
    surface.pen.area([...points, ...lower.reverse()], `${colour}55`);
  } else if (series.mark === "arrow") {
    if (points.length === 2) arrow(surface, points[0], points[1], colour);
  } else {
    stroke(surface, thinned(points, frame), {
      colour,
      dash: series.dash,
      width: series.mark ? 0.06 : 0.13,
    });
  }
}

function drawLevel(surface: Surface, frame: Frame, { label, value }: Level): void {
  if (value === undefined) return;
  const { em, palette } = surface;
  const y = frame.y(value);
  stroke(
    surface,
    [
      [frame.left, y],
      [frame.right, y],
    ],
    { colour: palette.muted, dash: dashed },
  );
  write(surface, label, [frame.left + 0.4 * em, y - 0.55 * em], { align: "left", halo: true });
}

/** The room that the lines' names need at their ends. It is 0 for a chart that has a legend instead. */
function roomForNames(surface: Surface, { legend, series }: Chart): number {
  const named = series.filter(({ label }) => label);
  const room = Math.max(
    0,
    ...named.map(({ label = "" }) => labelWidth(surface, label) + 0.3 * surface.em),
  );
  const areLines = named.every(({ mark = "thin" }) => mark === "thin");
  const fit = room < surface.width / 3 && fitInHeight(surface, named.length, surface.height / 2);
  return !legend && areLines && fit ? room : 0;
}

function nameLines(surface: Surface, frame: Frame, series: Series[]): void {
  const ends = series.flatMap(({ label, ink, x, y }) => {
    const at = Array.from(y, (value, i) => [frame.x(x[i]), frame.y(value)])
      .filter(([across, up]) => across <= frame.right + 1 && Number.isFinite(across + up))
      .sort(([a], [b]) => a - b)
      .at(-1);
    return label && at ? [{ text: label, colour: colourOf(surface.palette, ink), at }] : [];
  });
  labelEnds(surface, { ...frame, right: surface.width, top: frame.top - 0.5 * surface.em }, ends);
}

function namePeaks(surface: Surface, frame: Frame, series: Series[]): void {
  for (const { label = "", ink, x, y } of series) {
    const peak = maxIndex(Array.from(y));
    const at = [frame.x(x[peak]), frame.y(y[peak]) - 0.7 * surface.em];
    const box = { ...frame, top: frame.top - 1.2 * surface.em };
    if (peak >= 0)
      labelBeside(
        surface,
        box,
        { text: label, colour: colourOf(surface.palette, ink) },
        at,
        "middle",
      );
  }
}

export function drawChart(surface: Surface, chart: Chart): void {
  const { em, width, height, palette } = surface;
  const { series, levels = [] } = chart;
  write(surface, chart.title, [0, 0.75 * em], {
    align: "left",
    colour: palette.ink,
    size: 0.95,
    bold: true,
    maxWidth: width,
  });
  const names = chart.namesPeaks ? 0 : roomForNames(surface, chart);
  const legend = names > 0 || chart.namesPeaks ? [] : (chart.legend ?? series);
  const top = drawLegend(surface, legend, 1.5 * em) + (chart.namesPeaks ? 1.2 : 0.5) * em;
  const bottom = height - bottomMargin * em;

  const grounded = series.some(({ mark }) => mark === "bars" || mark === "stems") ? [0] : [];
  const heights = [
    ...series.flatMap(({ y, low = [] }) => [y, low]),
    grounded,
    levels.map(({ value }) => value ?? Number.NaN),
  ];
  const x = fitted(
    chart.x,
    series.map((each) => each.x),
    0,
  );
  const y = fitted(chart.y, heights, 0.06);
  const left = leftMargin(surface, y, bottom - top);
  const frame = frameOf({ left, top, right: width - 0.4 * em - names, bottom }, x, y);

  if (series.every((each) => each.y.length === 0)) {
    surface.pen.rectangle({ left: 0, top, right: width, bottom: height }, palette.grid);
    write(surface, chart.placeholder ?? "", [width / 2, (top + height) / 2], {
      maxWidth: width - em,
    });
    return;
  }
  drawAxes(surface, frame, x, y, true);
  surface.pen.clipped({ ...frame, right: width - names, top: top - 0.3 * em }, () => {
    for (const each of series) drawSeries(surface, frame, each);
    for (const each of levels) drawLevel(surface, frame, each);
  });
  if (names > 0) nameLines(surface, frame, series);
  if (chart.namesPeaks) namePeaks(surface, frame, series);
}
