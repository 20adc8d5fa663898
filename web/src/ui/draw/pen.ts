// What every plot is drawn with. One pen paints a canvas and another writes SVG. Lengths are in CSS pixels.

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Stroke {
  colour: string;
  width: number;
  dash?: number[];
  /** Round by default. */
  ends?: "round" | "butt";
}

export interface Font {
  size: number;
  weight: number;
}

export interface Lettering extends Font {
  colour: string;
  align: "left" | "center" | "right";
  /** The colour of an outline that keeps the text readable on top of curves. */
  halo?: string;
  /** Turned to read upwards. */
  upright?: boolean;
  /** Longer text is squeezed. */
  maxWidth?: number;
}

/** Many dots of one kind. */
export interface Cloud {
  count: number;
  x(index: number): number;
  y(index: number): number;
  diameter: number;
  /** As #rrggbb. */
  colour: string;
  opacity: number;
}

export interface Pen {
  /** The text's middle lies at the height of `at`. */
  text(text: string, at: number[], lettering: Lettering): void;
  /** A point that is not finite leaves a gap. */
  line(points: Iterable<number[]>, stroke: Stroke): void;
  area(corners: number[][], colour: string): void;
  rectangle(box: Box, colour: string): void;
  /** It is filled if `paint` is a colour. */
  circle(at: number[], radius: number, paint: string | Stroke): void;
  /** An SVG path, enlarged together with its stroke and moved to `at`. */
  symbol(path: string, at: number[], scale: number, stroke: Stroke): void;
  /** Dots outside the box are left out. */
  cloud(cloud: Cloud, box: Box): void;
  /** Rows of RGBA pixels, stretched over the box. */
  pixels(rgba: Uint32Array<ArrayBuffer>, width: number, box: Box): void;
  clipped(box: Box, draw: () => void): void;
  moved(by: number[], draw: () => void): void;
}
