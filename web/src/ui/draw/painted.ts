import { AsyncDirective, directive } from "lit/async-directive.js";
import { type ElementPart, html, nothing, type TemplateResult } from "lit/html.js";
import { windowOf } from "../../support/helpers.js";
import { CanvasPen } from "./canvas_pen.js";
import type { Palette } from "./palette.js";
import type { Surface } from "./surface.js";

export interface Painting {
  palette: Palette;
  paint(surface: Surface): void;
  /** It is painted again only when one of these, the palette or the canvas's size changes. */
  inputs: unknown[];
  /** For a picture: its shape, from which the style sheet takes the canvas's height. */
  shape?: { width: number; height: number };
}

const paintings = new WeakMap<Element, Painting>();

/** What a canvas shows, or is about to, so that it can be drawn with another pen. */
export function paintingOf(element: Element): Painting | undefined {
  return paintings.get(element);
}

class Painted extends AsyncDirective {
  #canvas: HTMLCanvasElement | undefined;
  #painting: Painting | undefined;
  #size = { width: 0, height: 0, em: 16 };
  #ratio = 0;
  #inSight = true;
  /** Set while a painting is owed. */
  #delay: ReturnType<typeof setTimeout> | undefined;
  #observers: (IntersectionObserver | ResizeObserver)[] = [];

  render(_painting: Painting): typeof nothing {
    return nothing;
  }

  override update(part: ElementPart, [painting]: [Painting]): typeof nothing {
    const last = this.#painting;
    this.#painting = painting;
    if (!this.#canvas) {
      this.#canvas = part.element as HTMLCanvasElement;
      this.reconnected();
    }
    paintings.set(this.#canvas, painting);
    const unchanged =
      last?.palette === painting.palette &&
      this.#ratio === devicePixelRatio &&
      last.inputs.length === painting.inputs.length &&
      last.inputs.every((input, i) => input === painting.inputs[i]);
    if (unchanged) return nothing;
    const { width, height } = painting.shape ?? { width: 1, height: 1 };
    this.#canvas.style.setProperty("--tallness", String(Math.min(height / width, 1)));
    // Out of sight, a canvas is painted only now and then.
    this.#delay ??= setTimeout(this.#catchUp, 1500);
    if (this.#inSight) this.#catchUp();
    return nothing;
  }

  override disconnected(): void {
    for (const observer of this.#observers) observer.disconnect();
    if (this.#canvas) windowOf(this.#canvas).removeEventListener("beforeprint", this.#catchUp);
    clearTimeout(this.#delay);
  }

  override reconnected(): void {
    if (!this.#canvas) return;
    const window = windowOf(this.#canvas);
    window.addEventListener("beforeprint", this.#catchUp);
    this.#observers = [
      new window.ResizeObserver(([{ contentRect, target }]) => {
        const em = Number.parseFloat(getComputedStyle(target).fontSize);
        this.#size = { width: contentRect.width, height: contentRect.height, em };
        this.#paint();
      }),
      new window.IntersectionObserver((entries) => {
        this.#inSight = entries[entries.length - 1].isIntersecting;
        if (this.#inSight) this.#catchUp();
      }),
    ];
    for (const observer of this.#observers) observer.observe(this.#canvas);
  }

  readonly #catchUp = (): void => {
    if (this.#delay === undefined) return;
    clearTimeout(this.#delay);
    this.#delay = undefined;
    this.#paint();
  };

  #paint(): void {
    const canvas = this.#canvas;
    const context = canvas?.getContext("2d");
    const { width, height } = this.#size;
    if (!canvas || !context || !this.#painting || width === 0 || height === 0) return;
    this.#ratio = devicePixelRatio;
    const [across, down] = [width, height].map((length) => Math.round(length * this.#ratio));
    // Setting the size, even to what it is, makes the browser allocate again.
    if (canvas.width !== across || canvas.height !== down)
      Object.assign(canvas, { width: across, height: down });
    context.resetTransform();
    context.clearRect(0, 0, across, down);
    context.scale(canvas.width / width, canvas.height / height);
    const { paint, palette } = this.#painting;
    paint({ pen: new CanvasPen(context), ...this.#size, palette });
  }
}

const painted = directive(Painted);

/** What makes an element one of a figure's panels. */
export interface PanelName {
  /** The panel is saved under this title. */
  title: string;
  /** Its name in `show` and in `::part`. */
  part?: string;
}

export interface CanvasOptions {
  panel?: PanelName;
  onClick?(event: MouseEvent): void;
}

/** A canvas that stays sharp at any size and pixel density. `summary` says what it shows. */
export function canvas(
  className: string,
  summary: string,
  painting: Painting,
  { panel, onClick }: CanvasOptions = {},
): TemplateResult {
  return html`<canvas
    class=${className}
    role="img"
    aria-label=${summary}
    data-panel=${panel?.title ?? nothing}
    part=${panel ? `panel ${panel.part ?? ""}` : nothing}
    @click=${onClick}
    ${painted(painting)}
  ></canvas>`;
}
