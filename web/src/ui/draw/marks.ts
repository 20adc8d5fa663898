import { widthOf } from "./canvas_pen.js";
import type { Box, Font, Lettering } from "./pen.js";
import type { Surface } from "./surface.js";
import { fitted } from "./text_lines.js";

// The marks that every kind of plot uses. Their sizes are in ems, so they grow with the text.

export interface TextStyle {
  align?: Lettering["align"];
  colour?: string;
  /** In ems. */
  size?: number;
  bold?: boolean;
  /** Outlined in the page's colour, to stay readable on top of curves. */
  halo?: boolean;
  /** Turned to read upwards. */
  upright?: boolean;
  /** Longer text is set smaller and, before it becomes unreadable, shortened. */
  maxWidth?: number;
}

const smallText = 0.82;
const smallestText = 0.68;

function fontOf({ em }: Surface, { size = smallText, bold }: TextStyle): Font {
  return { size: size * em, weight: bold ? 600 : 400 };
}

export function measure(surface: Surface, text: string, style: TextStyle = {}): number {
  return widthOf(text, fontOf(surface, style));
}

export function write(surface: Surface, text: string, at: number[], style: TextStyle = {}): void {
  const { pen, palette } = surface;
  const { size = smallText, maxWidth = Infinity, align = "center", upright } = style;
  const excess = measure(surface, text, style) / maxWidth;
  const isLong = excess > 1;
  const font = fontOf(surface, {
    ...style,
    size: isLong ? Math.max(size / excess, smallestText) : size,
  });
  pen.text(isLong ? fitted(text, maxWidth + 1, (part) => widthOf(part, font)) : text, at, {
    ...font,
    align,
    upright,
    colour: style.colour ?? palette.muted,
    halo: style.halo ? palette.paper : undefined,
  });
}

export interface LineStyle {
  colour: string;
  /** In ems. */
  width?: number;
  /** Lengths in ems. */
  dash?: number[];
}

export const dashed = [0.45, 0.3];
export const dotted = [0.02, 0.3];

/** Joins the points. One that is not finite leaves a gap. */
export function stroke({ pen, em }: Surface, points: Iterable<number[]>, style: LineStyle): void {
  const { colour, width = 0.06, dash } = style;
  pen.line(points, {
    colour,
    width: Math.max(width * em, 1),
    dash: dash?.map((each) => each * em),
  });
}

export function dot({ pen, em }: Surface, at: number[], radius: number, colour: string): void {
  pen.circle(at, radius * em, colour);
}

/** A chain's place, ringed so that it stands out from what lies behind it. */
export function ball(surface: Surface, at: number[], colour: string, radius = 0.26): void {
  dot(surface, at, radius + 0.1, surface.palette.paper);
  dot(surface, at, radius, colour);
}

export function arrow(
  surface: Surface,
  [x0, y0]: number[],
  [x1, y1]: number[],
  colour: string,
): void {
  const head = Math.min(0.55 * surface.em, Math.hypot(x1 - x0, y1 - y0));
  const barb = (turn: number): number[] => {
    const angle = Math.atan2(y1 - y0, x1 - x0) + turn;
    return [x1 - head * Math.cos(angle), y1 - head * Math.sin(angle)];
  };
  stroke(surface, [[x0, y0], [x1, y1], barb(0.5), [x1, y1], barb(-0.5)], { colour, width: 0.16 });
}

export function outline(
  surface: Surface,
  { left, right, top, bottom }: Box,
  style: LineStyle,
): void {
  const corners = [left, right, right, left, left].map((x, i) => [
    x,
    i === 2 || i === 3 ? bottom : top,
  ]);
  stroke(surface, corners, style);
}
