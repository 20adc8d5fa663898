import type { Box, Cloud, Font, Lettering, Pen, Stroke } from "./pen.js";

export const fontFamily = "system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif";

function cssFont({ size, weight }: Font): string {
  return `${weight} ${size}px ${fontFamily}`;
}

let ruler: CanvasRenderingContext2D | null | undefined;

export function widthOf(text: string, font: Font): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return 0;
  ruler.font = cssFont(font);
  return ruler.measureText(text).width;
}

/** A `#rrggbb` colour as a pixel for `Pen.pixels`. */
export function pixelOf(colour: string, opacity = 255): number {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return ((opacity << 24) | (blue << 16) | (green << 8) | red) >>> 0;
}

export function canvasOf(rgba: Uint32Array<ArrayBuffer>, width: number): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  canvas.width = width;
  canvas.height = rgba.length / width;
  const image = new ImageData(new Uint8ClampedArray(rgba.buffer), width);
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

export class CanvasPen implements Pen {
  readonly #context: CanvasRenderingContext2D;

  constructor(context: CanvasRenderingContext2D) {
    this.#context = context;
  }

  text(text: string, at: number[], lettering: Lettering): void {
    const context = this.#context;
    const { colour, align, halo, upright, size, maxWidth } = lettering;
    this.moved(at, () => {
      if (upright) context.rotate(-Math.PI / 2);
      context.font = cssFont(lettering);
      context.textAlign = align;
      context.textBaseline = "middle";
      if (halo) {
        this.#take({ colour: halo, width: 0.28 * size });
        context.strokeText(text, 0, 0, maxWidth);
      }
      context.fillStyle = colour;
      context.fillText(text, 0, 0, maxWidth);
    });
  }

  line(points: Iterable<number[]>, stroke: Stroke): void {
    this.#trace(points);
    this.#paint(stroke);
  }

  area(corners: number[][], colour: string): void {
    this.#trace(corners);
    this.#paint(colour);
  }

  rectangle({ left, top, right, bottom }: Box, colour: string): void {
    this.#context.fillStyle = colour;
    this.#context.fillRect(left, top, right - left, bottom - top);
  }

  circle([x, y]: number[], radius: number, paint: string | Stroke): void {
    this.#context.beginPath();
    this.#context.arc(x, y, radius, 0, 2 * Math.PI);
    this.#paint(paint);
  }

  symbol(path: string, at: number[], scale: number, stroke: Stroke): void {
    this.moved(at, () => {
      this.#context.scale(scale, scale);
      this.#take(stroke);
      this.#context.stroke(new Path2D(path));
    });
  }

  /** Into pixels of its own: ten thousand rectangles would be slow where there is no GPU. */
  cloud({ count, x, y, diameter, colour, opacity }: Cloud, box: Box): void {
    const lengths = [box.right - box.left, box.bottom - box.top];
    const density = Math.min(devicePixelRatio, 2, 1000 / Math.max(...lengths));
    const [width, height] = lengths.map((length) => Math.max(Math.round(length * density), 1));
    const size = Math.round(density * diameter);
    const solid = pixelOf(colour, 0);
    const rgba = new Uint32Array(width * height);
    for (let i = 0; i < count; i++) {
      const left = Math.round(((x(i) - box.left) * width) / lengths[0] - size / 2);
      const top = Math.round(((y(i) - box.top) * height) / lengths[1] - size / 2);
      for (let row = Math.max(top, 0); row < Math.min(top + size, height); row++) {
        for (let column = Math.max(left, 0); column < Math.min(left + size, width); column++) {
          const covered = rgba[row * width + column] >>> 24;
          rgba[row * width + column] = solid | ((covered + opacity * (255 - covered)) << 24);
        }
      }
    }
    this.pixels(rgba, width, box);
  }

  pixels(rgba: Uint32Array<ArrayBuffer>, width: number, { left, top, right, bottom }: Box): void {
    // Unless pixels come out large, sharp edges would make them visibly uneven.
    this.#context.imageSmoothingEnabled = (right - left) * devicePixelRatio < 3 * width;
    this.#context.drawImage(canvasOf(rgba, width), left, top, right - left, bottom - top);
  }

  clipped({ left, top, right, bottom }: Box, draw: () => void): void {
    const context = this.#context;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    draw();
    context.restore();
  }

  moved([x, y]: number[], draw: () => void): void {
    this.#context.save();
    this.#context.translate(x, y);
    draw();
    this.#context.restore();
  }

  #trace(points: Iterable<number[]>): void {
    const context = this.#context;
    context.beginPath();
    let isJoined = false;
    for (const [x, y] of points) {
      const isFinitePoint = Number.isFinite(x + y);
      if (isFinitePoint && isJoined) context.lineTo(x, y);
      else if (isFinitePoint) context.moveTo(x, y);
      isJoined = isFinitePoint;
    }
  }

  #take({ colour, width, dash = [], ends = "round" }: Stroke): void {
    const style = { strokeStyle: colour, lineWidth: width, lineCap: ends, lineJoin: "round" };
    Object.assign(this.#context, style).setLineDash(dash);
  }

  #paint(paint: string | Stroke): void {
    if (typeof paint === "string") {
      this.#context.fillStyle = paint;
      this.#context.fill();
    } else {
      this.#take(paint);
      this.#context.stroke();
    }
  }
}
