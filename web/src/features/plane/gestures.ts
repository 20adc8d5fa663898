import { html, type TemplateResult } from "lit/html.js";
import type { Point } from "../../../../wasm/src/types.js";
import type { Frame } from "../../ui/draw/axes.js";
import { type Size, sizeOf } from "../../ui/draw/surface.js";
import type { Move } from "./range.js";

export interface Movable {
  /** Where a canvas of this size shows the range that was last asked for. */
  frame(size: Size): Frame | undefined;
  onMove(frame: Frame, move: Move): void;
  onDoubleClick(point: Point): void;
  /** Whether the target follows the pointer. A drag then does not pan. */
  followsPointer(): boolean;
  onPoint(point: Point): void;
}

interface Contact {
  clientX: number;
  clientY: number;
}

/** The pointer, or the middle and the distance of two fingers, in a canvas's own pixels. */
interface Grip {
  at: number[];
  span: number;
}

/** In pixels. A hand that clicks moves a little. */
const leastDrag = 4;

function canvasOf({ target }: Event): HTMLElement | undefined {
  return (target as Element).matches(".movable") ? (target as HTMLElement) : undefined;
}

function gripOn(canvas: HTMLElement, [first, second = first]: Contact[]): Grip {
  // A slide deck may have scaled the page.
  const { left, top, width } = canvas.getBoundingClientRect();
  const scale = canvas.clientWidth / width;
  const middle = [
    (first.clientX + second.clientX) / 2 - left,
    (first.clientY + second.clientY) / 2 - top,
  ];
  const span = Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY);
  return { at: middle.map((length) => scale * length), span: span || 1 };
}

/** Zooming and panning. One finger and the plain wheel are left to the page, which they scroll. */
export class PlotGestures {
  readonly #plot: Movable;
  #held: { canvas: HTMLElement; frame: Frame; grip: Grip; hasMoved: boolean } | undefined;

  constructor(plot: Movable) {
    this.#plot = plot;
  }

  /** The gestures work on each canvas of the class "movable" inside. */
  around(className: string, style: string, content: unknown): TemplateResult {
    const touch = { handleEvent: this.#onTouch, passive: false };
    return html`<div
      class="${className} ${this.#plot.followsPointer() ? "pointed" : ""}"
      .style=${style}
      @click=${this.#onClick}
      @wheel=${{ handleEvent: this.#onWheel, passive: false }}
      @pointerdown=${this.#onPointer}
      @pointermove=${this.#onPointer}
      @touchstart=${touch}
      @touchmove=${touch}
    >${content}</div>`;
  }

  #grab(canvas: HTMLElement, contacts: Contact[]): void {
    const frame = this.#plot.frame(sizeOf(canvas));
    this.#held = frame && { canvas, frame, grip: gripOn(canvas, contacts), hasMoved: false };
  }

  #drag(contacts: Contact[]): void {
    const held = this.#held;
    if (!held) return;
    const [from, to] = [held.grip, gripOn(held.canvas, contacts)];
    held.hasMoved ||=
      Math.hypot(to.at[0] - from.at[0], to.at[1] - from.at[1], to.span - from.span) > leastDrag;
    if (held.hasMoved)
      this.#plot.onMove(held.frame, { from: from.at, to: to.at, growth: to.span / from.span });
  }

  readonly #onPointer = (event: PointerEvent): void => {
    if (this.#plot.followsPointer()) {
      const point = event.isPrimary && this.#pointOf(event);
      if (point) this.#plot.onPoint(point);
      return;
    }
    if (event.pointerType === "touch") return;
    const canvas = canvasOf(event);
    if (!canvas || event.buttons !== 1) {
      this.#held = undefined;
    } else if (event.type === "pointerdown") {
      canvas.setPointerCapture(event.pointerId);
      this.#grab(canvas, [event]);
    } else {
      this.#drag([event]);
    }
  };

  readonly #onTouch = (event: TouchEvent): void => {
    const canvas = canvasOf(event);
    if (!canvas || event.targetTouches.length !== 2) return;
    if (event.cancelable) event.preventDefault();
    if (event.type === "touchstart") this.#grab(canvas, [...event.targetTouches]);
    else this.#drag([...event.targetTouches]);
  };

  /** A pinch on a touchpad arrives as the wheel with Ctrl. */
  readonly #onWheel = (event: WheelEvent): void => {
    const canvas = canvasOf(event);
    const frame = canvas && (event.ctrlKey || event.metaKey) && this.#plot.frame(sizeOf(canvas));
    if (!canvas || !frame) return;
    event.preventDefault();
    const { at } = gripOn(canvas, [event]);
    const growth = Math.exp(
      (-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 25)) / 100,
    );
    this.#plot.onMove(frame, { from: at, to: at, growth });
  };

  /** A single click only gives the figure the focus. */
  readonly #onClick = (event: MouseEvent): void => {
    const point = event.detail === 2 && this.#pointOf(event);
    if (point) this.#plot.onDoubleClick(point);
  };

  #pointOf(event: MouseEvent): Point | undefined {
    const canvas = canvasOf(event);
    const frame = canvas && this.#plot.frame(sizeOf(canvas));
    if (!canvas || !frame) return undefined;
    const [x, y] = gripOn(canvas, [event]).at;
    return [frame.x.invert(x), frame.y.invert(y)];
  }
}
