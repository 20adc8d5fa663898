import type { StepParts } from "../../../../../wasm/src/core.js";
import type { Point } from "../../../../../wasm/src/types.js";
import { legsOf, outcomeOf, placeIn } from "../../../shared/step_animation.js";
import { fixed, significant } from "../../../support/format.js";
import { clamp } from "../../../support/helpers.js";
import { type Frame, frameOf } from "../../../ui/draw/axes.js";
import { arrow, ball, dot, measure, outline, stroke, write } from "../../../ui/draw/marks.js";
import { colourOf, inksOfParts } from "../../../ui/draw/palette.js";
import type { Box } from "../../../ui/draw/pen.js";
import type { Surface } from "../../../ui/draw/surface.js";
import type { Chains } from "../job/chains.js";
import type { Conditional } from "../job/conditionals.js";
import type { Backdrop } from "../job/scene.js";
import { drawTarget } from "./target_plot.js";

/** The square of the plane that holds a step. Its side changes in doublings, and so seldom. */
export function surroundingsOf({ start, parts }: StepParts, conditionals: Conditional[] = []): Box {
  const points = [
    start,
    ...parts.map(({ end }) => end),
    ...conditionals.flatMap(({ bulk }) => bulk),
  ];
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [[left, right], [bottom, top]] = [xs, ys].map((all) => [
    Math.min(...all),
    Math.max(...all),
  ]);
  const half = 0.7 * 2 ** Math.ceil(Math.log2(Math.max(right - left, top - bottom, 1e-9)));
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return { left: x - half, right: x + half, bottom: y - half, top: y + half };
}

export function stepSummary(step: StepParts | undefined): string {
  if (!step) return "A close-up of the last step. The chain has not moved yet.";
  const place = (point: Point): string => `(${point.map((value) => fixed(value, 3)).join(", ")})`;
  // A path of leaps can be long.
  const parts = step.parts.slice(-20).map(({ kind, end }) => `${kind} to ${place(end)}`);
  return `The last step, from ${place(step.start)}: ${parts.join(", then ")}. ${outcomeOf(step)}`;
}

function drawLegs(surface: Surface, frame: Frame, step: StepParts, share: number): void {
  const { em, palette } = surface;
  const at = ([x, y]: Point): number[] => [frame.x(x), frame.y(y)];
  const legs = legsOf(step, share);
  const last = at(placeIn(step, share));
  const inks = inksOfParts(step.parts);
  dot(surface, at(step.start), 0.34, palette.ink);
  dot(surface, at(step.start), 0.24, palette.paper);
  if (share === 1) ball(surface, step.accepted === false ? at(step.start) : last, palette.ink);
  if (share === 1 && step.accepted === false) {
    write(surface, "✕", [last[0], last[1]], { colour: palette.ink, size: 1.3, bold: true });
  }
  const whole = legsOf(step).map(({ from, end }) => [at(from), at(end)]);
  const centre = [0, 1].map(
    (i) => whole.flat().reduce((sum, p) => sum + p[i], 0) / (2 * whole.length),
  );
  const labels: number[][] = [];
  legs.forEach(({ kind, from, end }, i) => {
    const colour = colourOf(palette, inks.get(kind) ?? "ink");
    arrow(surface, at(from), at(end), colour);
    if (legs[i - 1]?.kind === kind) return;
    // Beside the arrow's middle, on the side away from the other arrows.
    const [[x0, y0], [x1, y1]] = whole[i];
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    const angle = Math.atan2(x1 - x0, y0 - y1);
    const side = Math.cos(angle) * (x - centre[0]) + Math.sin(angle) * (y - centre[1]) < 0 ? -1 : 1;
    const style = { colour, bold: true, halo: true, size: 0.95 };
    const half = measure(surface, kind, style) / 2 + 0.5 * em;
    const place: [number, number] = [
      clamp(x + side * Math.cos(angle) * half, frame.left + half, frame.right - half),
      y + side * Math.sin(angle) * em,
    ];
    while (
      labels.some(([u, v]) => Math.abs(u - place[0]) < 2 * half && Math.abs(v - place[1]) < em)
    )
      place[1] += 0.5 * em;
    labels.push(place);
    write(surface, kind, place, style);
  });
}

/** Each stands on the line along which its coordinate was drawn, from the moment that this draw begins. */
function drawConditionals(
  surface: Surface,
  frame: Frame,
  step: StepParts,
  conditionals: Conditional[],
  share: number,
): void {
  const height = 0.16 * (frame.right - frame.left);
  const inks = inksOfParts(step.parts);
  legsOf(step, share).forEach(({ kind }, coordinate) => {
    const curve = conditionals[coordinate]?.curve;
    if (!curve) return;
    const colour = colourOf(surface.palette, inks.get(kind) ?? "ink");
    const base = curve.map(({ at: [x, y] }) => [frame.x(x), frame.y(y)]);
    const top = base.map(([x, y], i) =>
      coordinate === 0 ? [x, y - height * curve[i].density] : [x + height * curve[i].density, y],
    );
    surface.pen.area([base[0], ...top, base[base.length - 1]], `${colour}30`);
    stroke(surface, top, { colour, width: 0.08 });
  });
}

/** The last step of a single chain, enlarged and drawn as its parts. */
export function drawStep(
  surface: Surface,
  backdrop: Backdrop,
  { step, conditionals }: Chains,
  share: number,
  placeholder: string,
): void {
  const { em, width, height, palette } = surface;
  const side = Math.min(width - 2, height - 3 * em);
  const [left, top] = [(width - side) / 2, (height - side) / 2];
  const box = { left, top, right: left + side, bottom: top + side };
  const text = { align: "left", colour: palette.ink, size: 0.95, maxWidth: side } as const;
  write(surface, "The last step, enlarged", [left, top - 0.75 * em], { ...text, bold: true });
  outline(surface, box, { colour: palette.muted });
  if (!step) {
    write(surface, placeholder, [width / 2, height / 2], { maxWidth: side - em });
    return;
  }
  const around = surroundingsOf(step, conditionals);
  const frame = frameOf(
    box,
    { label: "", domain: [around.left, around.right] },
    { label: "", domain: [around.bottom, around.top] },
  );
  surface.pen.clipped(frame, () => {
    drawTarget(surface, frame, backdrop, "faint");
  });
  const length = Number(((around.right - around.left) / 5).toPrecision(1));
  const [from, y] = [left + 0.6 * em, box.bottom - 0.8 * em];
  const to = from + frame.x(length) - frame.x(0);
  stroke(
    surface,
    [
      [from, y],
      [to, y],
    ],
    { colour: palette.muted, width: 0.12 },
  );
  write(surface, `length ${significant(length)}`, [to + 0.4 * em, y], {
    align: "left",
    halo: true,
  });
  surface.pen.clipped(frame, () => {
    drawConditionals(surface, frame, step, conditionals ?? [], share);
    drawLegs(surface, frame, step, share);
  });
  if (share === 1) write(surface, outcomeOf(step), [left, box.bottom + 0.85 * em], text);
}
