import { type ElementPart, html, nothing, type TemplateResult } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import type { Palette } from "./palette.js";
import type { Surface } from "./surface.js";

export interface Painting {
  palette: Palette;
  paint(surface: Surface): void;
  /** It is painted again only when one of these, the palette or the canvas's size changes. */
  inputs: unknown[];
}

class Painted extends AsyncDirective {
  #canvas: HTMLCanvasElement | undefined;
  #painting: Painting | undefined;
  #size = { width: 0, height: 0, em: 16 };
  #ratio = 0;
  readonly #observer = new ResizeObserver(([{ contentRect, target }]) => {
    const em = Number.parseFloat(getComputedStyle(target).fontSize);
    this.#size = { width: contentRect.width, height: contentRect.height, em };
    this.#paint();
  });

  render(_painting: Painting): typeof nothing {
    return nothing;
  }

  override update(part: ElementPart, [painting]: [Painting]): typeof nothing {
    const last = this.#painting;
    this.#painting = painting;
    if (!this.#canvas) {
      this.#canvas = part.element as HTMLCanvasElement;
      this.#observer.observe(this.#canvas);
    }
    const unchanged =
      last?.palette === painting.palette &&
      this.#ratio === devicePixelRatio &&
      last.inputs.length === painting.inputs.length &&
      last.inputs.every((input, i) => input === painting.inputs[i]);
    if (!unchanged) this.#paint();
    return nothing;
  }

  override disconnected(): void {
    this.#observer.disconnect();
  }

  override reconnected(): void {
    if (this.#canvas) this.#observer.observe(this.#canvas);
  }

  #paint(): void {
    const canvas = this.#canvas;
    const context = canvas?.getContext("2d");
    const { width, height } = this.#size;
    if (!canvas || !context || !this.#painting || width === 0 || height === 0) return;
    this.#ratio = devicePixelRatio;
    // Setting the size also clears the canvas and resets the context.
    canvas.width = Math.round(width * this.#ratio);
    canvas.height = Math.round(height * this.#ratio);
    context.scale(canvas.width / width, canvas.height / height);
    this.#painting.paint({ context, ...this.#size, palette: this.#painting.palette });
  }
}

const painted = directive(Painted);

/** A canvas that stays sharp at any size and pixel density. `summary` says what it shows. */
export function canvas(
  className: string,
  summary: string,
  painting: Painting,
  onClick?: (event: MouseEvent) => void,
): TemplateResult {
  return html`<canvas
    class=${className}
    role="img"
    aria-label=${summary}
    @click=${onClick}
    ${painted(painting)}
  ></canvas>`;
}
