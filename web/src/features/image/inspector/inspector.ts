import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Size } from "../../../../../wasm/src/core.js";
import type { Host } from "../../../shared/view.js";
import { clamp } from "../../../support/helpers.js";
import { button } from "../../../ui/controls/transport.js";
import type { Box } from "../../../ui/draw/pen.js";
import type { PicturePlot } from "../../../ui/draw/picture_plot.js";
import { chartPanel } from "../../../ui/panels.js";
import type { Pointing } from "../../../ui/picture_panel.js";
import { boxFields } from "../box_fields.js";
import { type Pixel, pixelIn } from "../pixel_watch.js";
import { BoxDrag, inShares, placeOn } from "../pointer.js";
import type { ImageRuns } from "../runs.js";
import type { Edit } from "../settings.js";
import { pixelReadout, regionReadout, rowProfile } from "./readouts.js";

/** The pictures on the first screen, and those further down. */
export type Group = "first" | "second";

const mostZoom = 16;

/** What all of a figure's pictures share: the zoom, the followed pixel and the region. */
export class Inspector {
  readonly #host: Host;
  readonly #runs: ImageRuns;
  readonly #edit: Edit;
  readonly #drag = new BoxDrag();
  #zoom = 1;
  #hover: { panel: string; pixel: Pixel } | undefined;
  /** A region's average shows beside the pictures on which it was dragged. */
  #measuredIn: Group = "first";

  constructor(host: Host, runs: ImageRuns, edit: Edit) {
    this.#host = host;
    this.#runs = runs;
    this.#edit = edit;
  }

  /** The reader has asked to drag out a region with a finger. */
  get isMeasuring(): boolean {
    return this.#drag.takesTouch;
  }

  get #shape(): Size {
    return this.#runs.scene?.shape ?? { width: 1, height: 1 };
  }

  /** Around the followed pixel. */
  get #window(): Box {
    const side = 1 / this.#zoom;
    const { width, height } = this.#shape;
    const [left, top] = [width, height].map((length, i) =>
      clamp((this.#runs.pixel[i] + 0.5) / length - side / 2, 0, 1 - side),
    );
    return { left, top, right: left + side, bottom: top + side };
  }

  /** On the first pictures, the followed pixel is ringed only once the reader has picked one. */
  marks(group: Group, hasPicked: boolean): Partial<PicturePlot> {
    const region = this.#drag.box ?? this.#runs.region;
    return {
      marked: group === "second" || hasPicked ? this.#runs.pixel : undefined,
      window: this.#window,
      outline: region && inShares(region, this.#shape),
    };
  }

  pointing(group: Group, name: string): Pointing {
    const [panel, hover, posterior] = [group + name, this.#hover, this.#runs.overview?.posterior];
    return {
      takesTouch: this.#drag.takesTouch,
      readout:
        hover?.panel === panel &&
        posterior &&
        pixelReadout(posterior, pixelIn(this.#shape, hover.pixel)),
      onPointer: (event, plot) => {
        const place = placeOn(event, plot, this.#shape);
        const { box, click } = this.#drag.follow(event, plot, this.#shape);
        // A finger covers its pixel, so what it has tapped stays until the next touch.
        if (event.type !== "pointerout" || event.pointerType !== "touch") {
          const isOn =
            place?.isInside && !this.#drag.box && !box && /move|down|up/.test(event.type);
          this.#hover = isOn ? { panel, pixel: place.at.map(Math.floor) as Pixel } : undefined;
        }
        if (click) this.#edit({ pixel: click.map(Math.floor) as Pixel });
        if (box) {
          this.#measuredIn = group;
          this.#edit({ region: box });
        }
        this.#host.redraw();
      },
    };
  }

  tools(): TemplateResult {
    const zoomBy = (factor: number) => (): void => {
      this.#zoom = clamp(this.#zoom * factor, 1, mostZoom);
      this.#host.redraw();
    };
    const arm = (): void => {
      this.#drag.takesTouch = !this.#drag.takesTouch;
      this.#host.redraw();
    };
    return html`<div class="zoom">
      <button type="button" name="zoom-out" aria-label="Zoom out" @click=${zoomBy(0.5)}>−</button>
      <span>Zoom <b data-shows="zoom">${this.#zoom}</b>×</span>
      <button type="button" name="zoom-in" aria-label="Zoom in" @click=${zoomBy(2)}>+</button>
      ${button("measure", this.#drag.takesTouch ? "Now drag on a picture" : "Measure a region", arm)}
    </div>`;
  }

  regionResult(group: Group): unknown {
    const { region, regionAverage, overview } = this.#runs;
    if (!region || group !== this.#measuredIn) return nothing;
    const result = regionAverage.job?.snapshot.result;
    return html`<div class="notice question transport" role="status">
      <div data-shows="region">${regionAverage.error ?? (result ? regionReadout(region, result, overview?.posterior?.fits) : "Two exact chains are measuring the region…")}</div>
      ${button("unmark", "Remove", () => this.#edit({ region: undefined }))}
    </div>`;
  }

  /** The followed pixel's row. */
  profile(placeholder: string): TemplateResult {
    const { overview, scene, pixel, run } = this.#runs;
    const whole = this.#shape;
    const { left, right } = this.#window;
    const columns: [number, number] = [
      Math.floor(left * whole.width),
      Math.min(Math.ceil(right * whole.width), whole.width) - 1,
    ];
    const { posterior } = overview ?? {};
    const ink = run.shown?.settings.figure.scheme ?? "auto";
    const chart = rowProfile({
      posterior,
      original: scene?.original,
      row: pixel[1],
      columns: columns[1] > columns[0] ? columns : undefined,
      ink,
      placeholder,
    });
    return chartPanel(
      chart,
      this.#host.palette,
      [posterior, pixel[1], String(columns), placeholder],
      "profile",
    );
  }

  /** The profile, and the keyboard's way to a region. */
  details(placeholder: string): TemplateResult {
    const { overview, pixel, region } = this.#runs;
    const [whole, posterior] = [this.#shape, overview?.posterior];
    const box = region ?? { left: pixel[0], top: pixel[1], width: 1, height: 1 };
    const onChange = (changed: typeof box): void => {
      this.#measuredIn = "second";
      this.#edit({ region: changed });
    };
    return html`<div class="profile">
      <div class="result">${this.profile(placeholder)}</div>
      <div class="fields">
        <p class="caption" data-shows="pixel">${posterior && pixelReadout(posterior, pixel)}</p>
        <p>Is a spot real? Drag a box around it, or type one:</p>
        <div class="fields paired">${boxFields({ prefix: "region-", box, whole, onChange })}</div>
      </div>
    </div>`;
  }
}
