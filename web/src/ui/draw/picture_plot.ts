import { interpolateMagma } from "d3-scale-chromatic";
import type { Picture } from "../../../../wasm/src/types.js";
import { clamp } from "../../support/helpers.js";
import { ticksOf } from "./axes.js";
import { pixelOf } from "./canvas_pen.js";
import { measure, outline, stroke, write } from "./marks.js";
import type { Box } from "./pen.js";
import type { Size, Surface } from "./surface.js";

export interface PicturePlot {
  title: string;
  /** Its name in `show` and in `::part`. */
  part?: string;
  /** What it shows, for those who cannot see it. */
  meaning?: string;
  /** Until there is one, `placeholder` stands in its place. */
  picture?: Picture;
  placeholder?: string;
  /** The shape that the picture will have, and in whose pixels `marked` counts. A square by default. */
  shape?: Pick<Picture, "width" | "height">;
  /** Grey shows 0 to 1, in colour if it has any. Heat adapts to the values of the largest channel. */
  colours: "grey" | "heat";
  /** In place of the range that the colours would choose. */
  range?: [low: number, high: number];
  /** Whether a colour bar lies under it, as it does by default. */
  hasScale?: boolean;
  marked?: [column: number, row: number];
  markedRow?: number;
  /** In shares of the picture's width and height. */
  outline?: Box;
  /** Likewise, the part that is shown. */
  window?: Box;
  /** 0 for each pixel that is missing. So is one that is NaN. */
  keep?: ArrayLike<number>;
}

const markColour = "#4fe3ff";
const missingColour = pixelOf("#ff3dd8");
const ramps = {
  grey: Uint32Array.from({ length: 256 }, (_, level) => 0xff000000 + 0x010101 * level),
  heat: Uint32Array.from({ length: 256 }, (_, level) => pixelOf(interpolateMagma(level / 255))),
};

/** Where a picture of this shape lies, between the title and the colour bar. */
export function pictureBox(
  { width, height, em }: Size,
  shape = { width: 1, height: 1 },
  hasScale = true,
): Box {
  const top = 1.6 * em;
  const scale = Math.min(
    width / shape.width,
    (height - top - (hasScale ? 2.3 : 0) * em) / shape.height,
  );
  const left = (width - scale * shape.width) / 2;
  return { left, top, right: width - left, bottom: top + scale * shape.height };
}

/** How far in the title and the scale begin: at the picture's edge, unless that leaves them too little room. */
export function insetOf({ width, em }: Size, box: Box): number {
  return clamp(width / 2 - 6 * em, 0, box.left);
}

/** Where the whole picture would lie, if only its window shows in this box. */
export function wholeBox(box: Box, { window }: PicturePlot): Box {
  if (!window) return box;
  const width = (box.right - box.left) / (window.right - window.left);
  const height = (box.bottom - box.top) / (window.bottom - window.top);
  const [left, top] = [box.left - width * window.left, box.top - height * window.top];
  return { left, top, right: left + width, bottom: top + height };
}

export function largestAt({ pixels, channels }: Picture, i: number): number {
  return channels === 3 ? Math.max(pixels[3 * i], pixels[3 * i + 1], pixels[3 * i + 2]) : pixels[i];
}

/** Leaves out the few most extreme values, which would wash out the rest. */
export function heatRange(picture: Picture): [number, number] {
  const count = picture.width * picture.height;
  // An odd stride that is not the width visits every part of the picture.
  const stride = 2 * Math.floor(count / 4000) + 1;
  const some = Float32Array.from({ length: Math.ceil(count / stride) }, (_, i) =>
    largestAt(picture, i * stride),
  ).sort();
  const [low, high] = [0.002, 0.998].map((share) => some[Math.floor(share * some.length)]);
  return high > low ? [low, high] : [low, low + (Math.abs(low) || 1)];
}

function drawColourBar(
  surface: Surface,
  top: number,
  plot: PicturePlot,
  domain: [number, number],
): void {
  const { em, width, palette } = surface;
  const bottom = top + 0.55 * em;
  surface.pen.pixels(ramps[plot.colours], 256, { left: 0, right: width, top, bottom });
  for (const [value, text] of ticksOf({ domain }, width / (4 * em))) {
    const at = clamp((width * (value - domain[0])) / (domain[1] - domain[0]), 0.5, width - 0.5);
    const half = measure(surface, text) / 2;
    stroke(
      surface,
      [
        [at, bottom],
        [at, bottom + 0.25 * em],
      ],
      { colour: palette.muted },
    );
    write(surface, text, [clamp(at, half, width - half), bottom + 0.85 * em]);
  }
}

function drawMark(
  { pen, em }: Surface,
  box: Box,
  picture: Pick<Picture, "width">,
  [column, row]: number[],
): void {
  const scale = (box.right - box.left) / picture.width;
  const at = [box.left + (column + 0.5) * scale, box.top + (row + 0.5) * scale];
  pen.circle(at, 0.35 * em, { colour: "#000", width: 0.2 * em });
  pen.circle(at, 0.35 * em, { colour: markColour, width: 0.1 * em });
}

function drawOutline(surface: Surface, box: Box, shares: Box): void {
  const [left, right] = [shares.left, shares.right].map(
    (x) => box.left + x * (box.right - box.left),
  );
  const [top, bottom] = [shares.top, shares.bottom].map(
    (y) => box.top + y * (box.bottom - box.top),
  );
  outline(surface, { left, right, top, bottom }, { colour: "#000", width: 0.24 });
  outline(surface, { left, right, top, bottom }, { colour: markColour, width: 0.12 });
}

function rgbaOf(
  picture: Picture,
  { colours, keep }: PicturePlot,
  [low, high]: number[],
): Uint32Array<ArrayBuffer> {
  const perUnit = 255 / (high - low);
  const levelOf = (value: number): number => clamp((value - low) * perUnit + 0.5, 0, 255) | 0;
  const { pixels } = picture;
  const ramp = ramps[colours];
  const isColour = picture.channels === 3 && colours === "grey";
  const rgba = new Uint32Array(picture.width * picture.height);
  for (let i = 0; i < rgba.length; i++) {
    const value = largestAt(picture, i);
    if (Number.isNaN(value) || keep?.[i] === 0) rgba[i] = missingColour;
    else if (!isColour) rgba[i] = ramp[levelOf(value)];
    else
      rgba[i] =
        0xff000000 |
        levelOf(pixels[3 * i]) |
        (levelOf(pixels[3 * i + 1]) << 8) |
        (levelOf(pixels[3 * i + 2]) << 16);
  }
  return rgba;
}

export function drawPicture(surface: Surface, plot: PicturePlot): void {
  const { pen, em, width, palette } = surface;
  const { picture } = plot;
  const box = pictureBox(surface, picture ?? plot.shape, plot.hasScale);
  const inset = insetOf(surface, box);
  write(surface, plot.title, [inset, 0.75 * em], {
    align: "left",
    colour: palette.ink,
    size: 0.95,
    bold: true,
    maxWidth: width - inset,
  });
  if (!picture) {
    pen.rectangle(box, palette.grid);
    write(surface, plot.placeholder ?? "", [width / 2, (box.top + box.bottom) / 2], {
      maxWidth: width - em,
    });
    return;
  }

  const [low, high] = plot.range ?? (plot.colours === "grey" ? [0, 1] : heatRange(picture));
  const whole = wholeBox(box, plot);
  surface.pen.clipped(box, () => {
    surface.pen.pixels(rgbaOf(picture, plot, [low, high]), picture.width, whole);
    if (plot.outline) drawOutline(surface, whole, plot.outline);
    if (plot.marked) drawMark(surface, whole, plot.shape ?? picture, plot.marked);
  });
  if (plot.markedRow !== undefined) {
    const y = box.top + ((plot.markedRow + 0.5) / picture.height) * (box.bottom - box.top);
    stroke(
      surface,
      [
        [box.left, y],
        [box.right, y],
      ],
      { colour: markColour, width: 0.1 },
    );
  }
  if (plot.hasScale === false) return;
  const narrowed = { ...surface, width: width - 2 * inset };
  pen.moved([inset, 0], () => drawColourBar(narrowed, box.bottom + 0.35 * em, plot, [low, high]));
}
