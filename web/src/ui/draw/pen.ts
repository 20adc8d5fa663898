import { fontFamily, type Surface } from "./surface.js";
import { fitted } from "./text_lines.js";

// Small drawing steps that every kind of plot uses.

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface TextStyle {
  align?: CanvasTextAlign;
  baseline?: CanvasTextBaseline;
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

function setFont({ context, em }: Surface, size: number, bold = false): void {
  context.font = `${bold ? 600 : 400} ${size * em}px ${fontFamily}`;
}

export function measure(surface: Surface, text: string, style: TextStyle = {}): number {
  setFont(surface, style.size ?? smallText, style.bold);
  return surface.context.measureText(text).width;
}

export function write(
  surface: Surface,
  text: string,
  [x, y]: [number, number],
  style: TextStyle = {},
): void {
  const { context, palette } = surface;
  const { size = smallText, maxWidth = Infinity } = style;
  const excess = measure(surface, text, style) / maxWidth;
  if (excess > 1) setFont(surface, Math.max(size / excess, smallestText), style.bold);
  const shown =
    excess > 1 ? fitted(text, maxWidth + 1, (part) => context.measureText(part).width) : text;
  context.save();
  context.translate(x, y);
  if (style.upright) context.rotate(-Math.PI / 2);
  context.fillStyle = style.colour ?? palette.muted;
  context.textAlign = style.align ?? "center";
  context.textBaseline = style.baseline ?? "middle";
  if (style.halo) {
    Object.assign(context, { strokeStyle: palette.paper, lineWidth: 0.25 * surface.em });
    context.setLineDash([]);
    context.strokeText(shown, 0, 0);
  }
  context.fillText(shown, 0, 0);
  context.restore();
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
export function stroke(surface: Surface, points: Iterable<number[]>, style: LineStyle): void {
  const { context, em } = surface;
  context.beginPath();
  let joined = false;
  for (const [x, y] of points) {
    const finite = Number.isFinite(x + y);
    if (finite && joined) context.lineTo(x, y);
    else if (finite) context.moveTo(x, y);
    joined = finite;
  }
  context.strokeStyle = style.colour;
  context.lineWidth = Math.max((style.width ?? 0.06) * em, 1);
  context.lineJoin = "round";
  context.lineCap = "round";
  context.setLineDash((style.dash ?? []).map((length) => length * em));
  context.stroke();
}

export function dot(surface: Surface, [x, y]: number[], radius: number, colour: string): void {
  const { context, em } = surface;
  context.beginPath();
  context.arc(x, y, radius * em, 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.fill();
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

export function clipped(surface: Surface, box: Box, draw: () => void): void {
  const { context } = surface;
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
  context.clip();
  draw();
  context.restore();
}

/** Draws `width` × `height` RGBA pixels into a box, as squares with sharp edges. */
export function stamp(
  surface: Surface,
  rgba: Uint32Array<ArrayBuffer>,
  width: number,
  box: Box,
): void {
  const source = document.createElement("canvas");
  source.width = width;
  source.height = rgba.length / width;
  source
    .getContext("2d")
    ?.putImageData(new ImageData(new Uint8ClampedArray(rgba.buffer), width), 0, 0);
  const { context } = surface;
  // Unless pixels come out large, sharp edges would make them visibly uneven.
  context.imageSmoothingEnabled = (box.right - box.left) * devicePixelRatio < 3 * width;
  context.drawImage(source, box.left, box.top, box.right - box.left, box.bottom - box.top);
}

/** A `#rrggbb` colour as a pixel for `stamp`. */
export function pixelOf(colour: string, opacity = 255): number {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return ((opacity << 24) | (blue << 16) | (green << 8) | red) >>> 0;
}
