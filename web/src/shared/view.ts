import type { TemplateResult } from "lit/html.js";
import type { Figure } from "../figure/figure.js";
import type { Status } from "../runtime/run_loop.js";
import type { Playable } from "../ui/controls/transport.js";
import type { LegendEntry } from "../ui/draw/legend.js";
import type { Palette } from "../ui/draw/palette.js";
import type { Size } from "../ui/draw/surface.js";
import type { Part } from "../ui/parts.js";

/** What the element does for its view. */
export interface Host {
  readonly palette: Palette;
  /** The parts that show. */
  readonly parts: Part[];
  /** In a saved page: what the view gave as its `attachment`. */
  readonly attachment: File | undefined;
  /** A control has changed the figure. */
  edit<F extends Figure>(figure: F): void;
  redraw(): void;
}

export interface Runner extends Playable {
  readonly status: Status;
  readonly iteration: number;
  readonly error: string | undefined;
  setVisible(visible: boolean): void;
  dispose(): void;
}

/** A file that a view can save. */
export interface Export {
  label: string;
  file: string;
  content(): BlobPart | Promise<BlobPart>;
}

/** What a figure shows, in words, and what its marks stand for. */
export interface Caption {
  text: string;
  /** How far it has run. It stands apart, since a screen reader should not hear it change. */
  moment?: string;
  key?: LegendEntry[];
}

export interface View<F extends Figure = Figure> {
  readonly run: Runner;
  /** The latest settings, or the last good ones if those were refused. */
  readonly figure: F;
  show(figure: F): void;
  template(): TemplateResult;
  caption(): Caption;
  exports(): Export[];
  /** Nothing in it moves, so it computes its results even where figures start paused. */
  readonly isStill?: boolean;
  takeFile?(file: File): void;
  /** Pasted text of several lines. */
  takeText?(text: string): void;
  /** The visitor's own data, as a file that a saved page must hold. */
  attachment?(): BlobPart | undefined;
}

/** One kind of figure. */
export interface Feature<F extends Figure = Figure> {
  /** Fills in the defaults, or throws an Error that names the wrong field. */
  check(settings: object): F;
  open(host: Host, figure: F): View<F>;
}

/** Where in its canvas a click fell, and that canvas's size. */
export function clickOn(event: MouseEvent): {
  at: [number, number];
  size: Size;
} {
  const canvas = event.target as HTMLCanvasElement;
  const em = Number.parseFloat(getComputedStyle(canvas).fontSize);
  return {
    at: [event.offsetX, event.offsetY],
    size: { width: canvas.clientWidth, height: canvas.clientHeight, em },
  };
}
