import { type Axis, drawLevelAxis, type Frame, frameOf } from "../../ui/draw/axes.js";
import type { LegendEntry } from "../../ui/draw/legend.js";
import { ball, dashed, stroke } from "../../ui/draw/marks.js";
import { colourOf, type Ink } from "../../ui/draw/palette.js";
import type { Surface } from "../../ui/draw/surface.js";
import type { Marginal } from "./job.js";

// One feature's row in the figure. All rows share an axis, so they are drawn in one unit.

export interface CoefficientRow {
  marginal?: Marginal;
  leastSquares?: number;
  lasso: number;
  /** The feature's standard deviation, by which the coefficient is multiplied. */
  unit: number;
}

export function keyOf(ink: Ink, hasLeastSquares: boolean): LegendEntry[] {
  const key: LegendEntry[] = [
    { label: "posterior", ink, mark: "bars" },
    { label: "its 90% interval", ink },
    { label: "point estimate", ink: "drift", mark: "points" },
    { label: "estimate of exactly 0", ink: "muted", mark: "points" },
  ];
  return hasLeastSquares ? [...key, { label: "least squares", ink: "ink", mark: "cross" }] : key;
}

function frameFor({ width, height, em }: Surface, axis: Axis, bottom: number): Frame {
  return frameOf(
    { left: 0.5 * em, right: width - 0.5 * em, top: 0.3 * em, bottom: height - bottom * em },
    axis,
    { label: "", domain: [0, 1] },
  );
}

export function drawRow(
  surface: Surface,
  axis: Axis,
  { marginal, leastSquares, lasso, unit }: CoefficientRow,
  ink: Ink,
): void {
  const { pen, em, palette, width, height } = surface;
  const frame = frameFor(surface, axis, 0.75);
  const x = (value: number): number => frame.x(value * unit);
  const colour = colourOf(palette, ink);
  const line = (from: number[], to: number[], style: Parameters<typeof stroke>[2]): void =>
    stroke(surface, [from, to], style);
  const level = frame.bottom;
  surface.pen.clipped({ left: 0, top: 0, right: width, bottom: height }, () => {
    if (marginal) {
      const { bins, masses, q05, q95 } = marginal;
      const peak = Math.max(...masses);
      const edge = (i: number): number => x(bins.low + (i * (bins.high - bins.low)) / bins.count);
      const steps = Array.from(masses).flatMap((mass, i) =>
        [i, i + 1].map((side) => [edge(side), frame.y(mass / peak)]),
      );
      const shape = [[edge(0), level], ...steps, [edge(bins.count), level]];
      stroke(surface, shape, { colour: `${colour}88` });
      pen.area(shape, `${colour}66`);
      line([x(q05), level], [x(q95), level], { colour, width: 0.3 });
    }
    line([x(0), 0], [x(0), height], { colour: palette.muted, dash: dashed });
    ball(surface, [x(lasso), level], colourOf(palette, lasso === 0 ? "muted" : "drift"), 0.36);
    if (leastSquares === undefined) return;
    const [at, arm, style] = [x(leastSquares), 0.6 * em, { colour: palette.ink, width: 0.12 }];
    line([at - arm, level], [at + arm, level], style);
    line([at, level - arm], [at, level + arm], style);
  });
}

/** Without its title, which is text of the page so that it can wrap. */
export function drawSharedAxis(surface: Surface, axis: Axis): void {
  drawLevelAxis(surface, frameFor(surface, axis, 1.6), { ...axis, label: "" }, false);
}

/** It holds 0, the posteriors, and the point estimates that would not dwarf those. */
export function domainOf(rows: CoefficientRow[]): [number, number] {
  const ends = rows.flatMap(({ marginal, lasso, unit }) =>
    [0, lasso, ...(marginal ? [marginal.q05 - marginal.sd, marginal.q95 + marginal.sd] : [])].map(
      (value) => value * unit,
    ),
  );
  const reach = Math.max(...ends) - Math.min(...ends);
  const near = rows
    .map(({ leastSquares = 0, unit }) => leastSquares * unit)
    .filter((value) => Math.abs(value) < 3 * reach);
  return [Math.min(...ends, ...near) - reach / 30, Math.max(...ends, ...near) + (reach / 30 || 1)];
}
