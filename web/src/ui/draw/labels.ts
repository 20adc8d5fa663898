import { clamp } from "../../support/helpers.js";
import { measure, stroke, write } from "./marks.js";
import type { Box } from "./pen.js";
import type { Surface } from "./surface.js";

// Words that stand beside the marks that they name.

export interface Label {
  text: string;
  colour: string;
}

/** In ems. */
const size = 0.88;
const lineHeight = 1.1;

export function labelWidth(surface: Surface, text: string): number {
  return measure(surface, text, { size });
}

/** Writes a label to one side of a point, and moves it as far as it must to stay in the box. */
export function labelBeside(
  surface: Surface,
  box: Box,
  { text, colour }: Label,
  [x, y]: number[],
  side: "left" | "right" | "middle",
): void {
  const { em } = surface;
  const width = labelWidth(surface, text);
  const wanted = { left: x - width - 0.3 * em, right: x + 0.3 * em, middle: x - width / 2 }[side];
  const at = [
    Math.max(Math.min(wanted, box.right - width - 0.2 * em), box.left + 0.2 * em),
    clamp(y, box.top + 0.6 * em, box.bottom - 0.6 * em),
  ];
  write(surface, text, at, {
    size,
    colour,
    align: "left",
    halo: true,
    maxWidth: box.right - box.left,
  });
}

/** A label with a short line to its mark. It lies below the mark, on the given side if there is room. */
export function callout(
  surface: Surface,
  box: Box,
  label: Label,
  [x, y]: number[],
  side: "left" | "right",
): void {
  const { em } = surface;
  const end = [x + (side === "left" ? -em : em), y + em];
  const room = side === "left" ? end[0] - box.left : box.right - end[0];
  stroke(surface, [[x, y], end], { colour: label.colour });
  if (room > labelWidth(surface, label.text) + 0.5 * em)
    labelBeside(surface, box, label, end, side);
  else labelBeside(surface, box, label, [end[0], end[1] + 0.6 * em], "middle");
}

/** The outermost place on one side at which a curve is half as high as its peak, or as the box. */
function flankOf(curve: number[][], box: Box, side: "left" | "right"): number[] | undefined {
  const peak = Math.min(...curve.map(([, y]) => y).filter(Number.isFinite));
  const level = (box.bottom + Math.max(peak, box.top)) / 2;
  const x = curve.filter(([, y]) => y < level).at(side === "left" ? 0 : -1)?.[0];
  return x === undefined ? undefined : [x, level];
}

export interface LabelledCurve extends Label {
  points: number[][];
}

/** Names a histogram's bars on their left and its target on its right, unless the bars lie to the right of it. */
export function labelHistogram(
  surface: Surface,
  box: Box,
  bars: LabelledCurve,
  target: LabelledCurve,
): void {
  const { em } = surface;
  const middleOf = ({ points }: LabelledCurve): number => {
    const [left, right] = (["left", "right"] as const).map(
      (side) => flankOf(points, box, side)?.[0] ?? 0,
    );
    return (left + right) / 2;
  };
  const name = (curve: LabelledCurve, side: "left" | "right"): void => {
    const at = flankOf(curve.points, box, side);
    if (at)
      labelBeside(surface, box, curve, [at[0] + (side === "left" ? -0.7 : 0.7) * em, at[1]], side);
  };
  // The margin keeps the labels from changing sides while the bars waver around the target.
  const areSwapped = middleOf(bars) > middleOf(target) + 2 * em;
  name(bars, areSwapped ? "right" : "left");
  name(target, areSwapped ? "left" : "right");
}

/** Whether so many labels fit above each other. */
export function fitInHeight({ em }: Surface, count: number, height: number): boolean {
  return count * lineHeight * em <= height;
}

/** The heights nearest to the wanted ones that are `gap` apart and at most `most`. They keep their order. */
export function spreadApart(wanted: number[], gap: number, most: number): number[] {
  const order = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
  const heights = [...wanted];
  let last = -Infinity;
  for (const [rank, i] of order.entries()) {
    const ceiling = most - (order.length - 1 - rank) * gap;
    last = heights[i] = Math.min(Math.max(wanted[i], last + gap), ceiling);
  }
  return heights;
}

/** Names each line at its end. */
export function labelEnds(surface: Surface, box: Box, ends: (Label & { at: number[] })[]): void {
  const { em } = surface;
  const wanted = ends.map(({ at }) => Math.max(at[1], box.top + 0.6 * em));
  const heights = spreadApart(wanted, lineHeight * em, box.bottom - 0.6 * em);
  for (const [i, end] of ends.entries())
    labelBeside(surface, box, end, [end.at[0], heights[i]], "right");
}
