import { ticks as roundValues } from "d3-array";
import { powerOfTen, significant } from "../../support/format.js";
import { clamp } from "../../support/helpers.js";
import { measure, stroke, write } from "./marks.js";
import type { Box } from "./pen.js";
import type { Surface } from "./surface.js";

export interface Axis {
  label: string;
  domain: [low: number, high: number];
  log?: boolean;
}

export type Scale = ((value: number) => number) & { invert(pixel: number): number };

export interface Frame extends Box {
  x: Scale;
  y: Scale;
}

function scaleOf(axis: Axis, from: number, to: number): Scale {
  const [warp, unwarp] = axis.log ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = axis.domain.map((end) => warp(end));
  const share = (value: number): number =>
    low === high ? 0.5 : (warp(value) - low) / (high - low);
  return Object.assign((value: number) => from + share(value) * (to - from), {
    invert: (pixel: number) => unwarp(low + ((pixel - from) / (to - from)) * (high - low)),
  });
}

export function frameOf(box: Box, x: Axis, y: Axis): Frame {
  return { ...box, x: scaleOf(x, box.left, box.right), y: scaleOf(y, box.bottom, box.top) };
}

export function ticksOf({ domain, log }: Omit<Axis, "label">, most: number): [number, string][] {
  if (!log) {
    const few = roundValues(...domain, Math.max(most * 0.7, 2));
    // One tick gives no scale.
    const values = few.length > 1 ? few : roundValues(...domain, 3);
    return values.map((value) => [value, significant(value, 6)]);
  }
  const first = Math.ceil(Math.log10(domain[0]) - 1e-9);
  const last = Math.floor(Math.log10(domain[1]) + 1e-9);
  const stride = Math.ceil((last - first + 1) / Math.max(most, 2));
  const ticks: [number, string][] = [];
  for (let exponent = first; exponent <= last; exponent++) {
    if (exponent % stride === 0) ticks.push([10 ** exponent, powerOfTen(exponent)]);
  }
  return ticks;
}

function upTicks(surface: Surface, axis: Axis, height: number): [number, string][] {
  return ticksOf(axis, height / (2.2 * surface.em));
}

/** The room that an upright axis of about this height needs for its numbers and label. */
export function leftMargin(surface: Surface, axis: Axis, height: number): number {
  const widths = upTicks(surface, axis, height).map(([, text]) => measure(surface, text));
  return Math.max(...widths, 0) + 2 * surface.em;
}

/** The same for a level axis, in ems. */
export const bottomMargin = 2.8;

function rule(surface: Surface, colour: string, ...[x0, y0, x1, y1]: number[]): void {
  stroke(
    surface,
    [
      [x0, y0],
      [x1, y1],
    ],
    { colour },
  );
}

export function drawLevelAxis(surface: Surface, frame: Frame, x: Axis, grid: boolean): void {
  const { em, palette } = surface;
  const { left, right, top, bottom } = frame;
  for (const [value, text] of ticksOf(x, (right - left) / (3.8 * em))) {
    const at = frame.x(value);
    if (grid) rule(surface, palette.grid, at, top, at, bottom);
    rule(surface, palette.muted, at, bottom, at, bottom + 0.3 * em);
    const half = measure(surface, text) / 2;
    write(surface, text, [clamp(at, half, surface.width - half), bottom + 0.95 * em]);
  }
  rule(surface, palette.muted, left, bottom, right, bottom);
  const style = { colour: palette.ink, size: 0.9, maxWidth: right - left };
  write(surface, x.label, [(left + right) / 2, bottom + 2.1 * em], style);
}

export function drawAxes(surface: Surface, frame: Frame, x: Axis, y: Axis, grid: boolean): void {
  const { em, palette } = surface;
  const { left, right, top, bottom } = frame;
  for (const [value, text] of upTicks(surface, y, bottom - top)) {
    const at = frame.y(value);
    if (grid) rule(surface, palette.grid, left, at, right, at);
    rule(surface, palette.muted, left - 0.3 * em, at, left, at);
    write(surface, text, [left - 0.5 * em, at], { align: "right" });
  }
  rule(surface, palette.muted, left, top, left, bottom);
  drawLevelAxis(surface, frame, x, grid);
  write(
    surface,
    y.label,
    [Math.max(0.65 * em, y.label.length > 1 ? 0 : left - 2.75 * em), (top + bottom) / 2],
    {
      colour: palette.ink,
      size: 0.9,
      upright: y.label.length > 1,
      maxWidth: bottom - top + 0.5 * em,
    },
  );
}
