import { escaped } from "../../support/helpers.js";
import { canvasOf, fontFamily, widthOf } from "./canvas_pen.js";
import type { Box, Cloud, Lettering, Pen, Stroke } from "./pen.js";

type Attributes = Record<string, string | number | undefined>;

function rounded(length: number): number {
  return Math.round(100 * length) / 100;
}

function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined
      ? ""
      : ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

/** Office programs and Inkscape do not read #rrggbbaa, so the opacity stands apart. */
function coloured(property: "fill" | "stroke", colour: string): Attributes {
  const [, solid = colour, alpha] = /^(#[\da-f]{6})([\da-f]{2})$/i.exec(colour) ?? [];
  return { [property]: solid, [`${property}-opacity`]: alpha && Number.parseInt(alpha, 16) / 255 };
}

function painted(paint: string | Stroke): Attributes {
  if (typeof paint === "string") return coloured("fill", paint);
  return {
    fill: "none",
    ...coloured("stroke", paint.colour),
    "stroke-width": paint.width,
    "stroke-linecap": paint.ends ?? "round",
    "stroke-dasharray": paint.dash?.map(rounded).join(" ") || undefined,
  };
}

function pathThrough(points: Iterable<number[]>): string {
  let [path, isJoined] = ["", false];
  for (const [x, y] of points) {
    const isFinitePoint = Number.isFinite(x + y);
    if (isFinitePoint) path += `${isJoined ? "L" : "M"}${rounded(x)} ${rounded(y)}`;
    isJoined = isFinitePoint;
  }
  return path;
}

function placed({ left, top, right, bottom }: Box): Attributes {
  const [x, y] = [Math.min(left, right), Math.min(top, bottom)];
  return { x, y, width: Math.abs(right - left), height: Math.abs(bottom - top) };
}

function translation([x, y]: number[]): string {
  return `translate(${rounded(x)} ${rounded(y)})`;
}

/** Writes marks as SVG. Text stays text, and only pictures are embedded as pixels. */
export class SvgPen implements Pen {
  #marks: string[] = [];
  #clips = 0;

  document(width: number, height: number, title: string): string {
    const attributes = {
      xmlns: "http://www.w3.org/2000/svg",
      "xmlns:xlink": "http://www.w3.org/1999/xlink",
      width,
      height,
      viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
      "font-family": fontFamily,
      "stroke-linejoin": "round",
    };
    const content = ["", tag("title", {}, escaped(title)), ...this.#marks, ""];
    return `${tag("svg", attributes, content.join("\n"))}\n`;
  }

  text(text: string, at: number[], lettering: Lettering): void {
    if (!text) return;
    const { colour, align, halo, upright, size, weight, maxWidth = Infinity } = lettering;
    const isSqueezed = widthOf(text, lettering) > maxWidth;
    const shape = {
      transform: translation(at) + (upright ? " rotate(-90)" : ""),
      // Few programs follow `dominant-baseline`, so the baseline is lowered by hand.
      y: 0.3 * size,
      "font-size": size,
      "font-weight": weight,
      "text-anchor": { left: "start", center: "middle", right: "end" }[align],
      textLength: isSqueezed ? maxWidth : undefined,
      lengthAdjust: isSqueezed ? "spacingAndGlyphs" : undefined,
    };
    if (halo)
      this.#add(
        "text",
        { ...shape, ...painted({ colour: halo, width: 0.28 * size }) },
        escaped(text),
      );
    this.#add("text", { ...shape, ...painted(colour) }, escaped(text));
  }

  line(points: Iterable<number[]>, stroke: Stroke): void {
    this.#add("path", { d: pathThrough(points), ...painted(stroke) });
  }

  area(corners: number[][], colour: string): void {
    this.#add("path", { d: pathThrough(corners), ...painted(colour) });
  }

  rectangle(box: Box, colour: string): void {
    this.#add("rect", { ...placed(box), ...painted(colour) });
  }

  circle([cx, cy]: number[], radius: number, paint: string | Stroke): void {
    if (Number.isFinite(cx + cy)) this.#add("circle", { cx, cy, r: radius, ...painted(paint) });
  }

  symbol(path: string, at: number[], scale: number, stroke: Stroke): void {
    const transform = `${translation(at)} scale(${rounded(scale)})`;
    this.#add("path", { d: path, transform, ...painted(stroke) });
  }

  cloud({ count, x, y, diameter, colour, opacity }: Cloud, box: Box): void {
    this.#group({ fill: colour, "fill-opacity": opacity }, () => {
      for (let i = 0; i < count; i++) {
        const [cx, cy] = [x(i), y(i)];
        const isInside = cx >= box.left && cx <= box.right && cy >= box.top && cy <= box.bottom;
        // This circle has the area of the square that the canvas draws.
        if (isInside) this.#add("circle", { cx, cy, r: diameter / Math.sqrt(Math.PI) });
      }
    });
  }

  pixels(rgba: Uint32Array<ArrayBuffer>, width: number, box: Box): void {
    this.#add("image", {
      ...placed(box),
      preserveAspectRatio: "none",
      "image-rendering": "optimizeSpeed",
      style: "image-rendering: pixelated",
      "xlink:href": canvasOf(rgba, width).toDataURL(),
    });
  }

  clipped(box: Box, draw: () => void): void {
    const id = `clip-${++this.#clips}`;
    this.#add("clipPath", { id }, tag("rect", placed(box)));
    this.#group({ "clip-path": `url(#${id})` }, draw);
  }

  moved(by: number[], draw: () => void): void {
    this.#group({ transform: translation(by) }, draw);
  }

  #add(name: string, attributes: Attributes, content?: string): void {
    this.#marks.push(tag(name, attributes, content));
  }

  #group(attributes: Attributes, draw: () => void): void {
    const outer = this.#marks;
    this.#marks = [];
    draw();
    outer.push(tag("g", attributes, this.#marks.join("\n")));
    this.#marks = outer;
  }
}
