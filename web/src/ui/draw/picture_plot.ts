import magma from "colours:magma";
import { cumsum } from "d3-array";
import type { Picture } from "../../../../wasm/src/types.js";
import { clamp } from "../../support/helpers.js";
import { ticksOf } from "./axes.js";
import { type Box, measure, outline, pixelOf, stamp, stroke, write } from "./pen.js";
import type { Size, Surface } from "./surface.js";

export interface PicturePlot {
  title: string;
  /** What it shows, for those who cannot see it. */
  meaning?: string;
  /** Until there is one, `placeholder` stands in its place. */
  picture?: Picture;
  placeholder?: string;
  /** The shape that the picture will have. A square by default. */
  shape?: Pick<Picture, "width" | "height">;
  /** Grey shows 0 to 1. Heat adapts to the values. */
  colours: "grey" | "heat";
  /** In place of the range that the colours would choose. */
  range?: [low: number, high: number];
  /** Whether a colour bar lies under it, as it does by default. */
  hasScale?: boolean;
  marked?: [column: number, row: number];
  markedRow?: number;
  /** In shares of the picture's width and height. */
  outline?: Box;
}

const markColour = "#4fe3ff";
const ramps = {
  grey: Uint32Array.from({ length: 256 }, (_, level) => 0xff000000 + 0x010101 * level),
  heat: Uint32Array.from(cumsum(magma), (rgb) => pixelOf(`#${rgb.toString(16).padStart(6, "0")}`)),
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

/** Leaves out the few most extreme values, which would wash out the rest. */
export function heatRange({ pixels }: Picture): [number, number] {
  // An odd stride that is not the width visits every part of the picture.
  const stride = 2 * Math.floor(pixels.length / 4000) + 1;
  const some = Float32Array.from(
    { length: Math.ceil(pixels.length / stride) },
    (_, i) => pixels[i * stride],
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
  stamp(surface, ramps[plot.colours], 256, { left: 0, right: width, top, bottom });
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
  { context, em }: Surface,
  box: Box,
  picture: Picture,
  [column, row]: number[],
): void {
  const scale = (box.right - box.left) / picture.width;
  context.setLineDash([]);
  context.beginPath();
  context.arc(box.left + (column + 0.5) * scale, box.top + (row + 0.5) * scale, 0.35 * em, 0, 7);
  for (const [colour, width] of [
    ["#000", 0.2],
    [markColour, 0.1],
  ] as const) {
    context.strokeStyle = colour;
    context.lineWidth = width * em;
    context.stroke();
  }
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

export function drawPicture(surface: Surface, plot: PicturePlot): void {
  const { context, em, width, palette } = surface;
  const { picture } = plot;
  const box = pictureBox(surface, picture ?? plot.shape, plot.hasScale);
  // A picture that its height holds back has its title and scale at its own edge, unless it is thin.
  const inset = box.left < width / 4 ? box.left : 0;
  write(surface, plot.title, [inset, 0.75 * em], {
    align: "left",
    colour: palette.ink,
    size: 0.95,
    bold: true,
    maxWidth: width - inset,
  });
  if (!picture) {
    context.fillStyle = palette.grid;
    context.fillRect(box.left, box.top, box.right - box.left, box.bottom - box.top);
    write(surface, plot.placeholder ?? "", [width / 2, (box.top + box.bottom) / 2], {
      maxWidth: box.right - box.left - em,
    });
    return;
  }

  const [low, high] = plot.range ?? (plot.colours === "grey" ? [0, 1] : heatRange(picture));
  const ramp = ramps[plot.colours];
  const perUnit = 255 / (high - low);
  const rgba = new Uint32Array(picture.pixels.length);
  for (let i = 0; i < rgba.length; i++) {
    rgba[i] = ramp[clamp((picture.pixels[i] - low) * perUnit + 0.5, 0, 255) | 0];
  }
  stamp(surface, rgba, picture.width, box);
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
  if (plot.outline) drawOutline(surface, box, plot.outline);
  if (plot.marked) drawMark(surface, box, picture, plot.marked);
  if (plot.hasScale === false) return;
  context.translate(inset, 0);
  drawColourBar({ ...surface, width: width - 2 * inset }, box.bottom + 0.35 * em, plot, [
    low,
    high,
  ]);
}
