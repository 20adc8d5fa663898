import { html, nothing, type RootPart, render } from "lit";
import { notices } from "./controls/notices.js";
import { light } from "./draw/palette.js";
import { checkFigure, type Figure } from "./figure/schema.js";
import { figureAsPng } from "./files/png_export.js";
import { handleKey, keyHelp } from "./keys.js";
import type { Status } from "./running/live_run.js";
import { styleSheet } from "./styles/index.js";
import { messageOf, sameJson } from "./support.js";
import { paletteAround } from "./theme.js";
import { ImageView } from "./views/image_view.js";
import { PlaneView } from "./views/plane_view.js";
import { StudyView } from "./views/study_view.js";
import { toolbar } from "./views/toolbar.js";
import type { Host, View } from "./views/view.js";

function viewOf(host: Host, figure: Figure): View {
  if (figure.view === "study") return new StudyView(host, figure);
  return figure.view === "plane" ? new PlaneView(host, figure) : new ImageView(host, figure);
}

function nameOf(figure: Figure): string {
  return figure.view === "study" ? figure.study : figure.view;
}

/** <langevin-lab>: one figure. It holds the figure's settings and hands them to a view. */
export class LangevinLab extends HTMLElement {
  static readonly observedAttributes = ["view", "study"];

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #host = {
    palette: light,
    edit: (figure: Figure): void => this.#load(() => figure),
    redraw: (): void => this.#redraw(),
  };
  readonly #sight = new IntersectionObserver((entries) => {
    this.#inSight = entries[entries.length - 1].isIntersecting;
    this.#onVisibility();
  });
  #figure: Figure | undefined;
  #view: View | undefined;
  /** What is wrong with the settings last given. */
  #problem: string | undefined;
  #inSight = false;
  #frame: number | undefined;
  #part: RootPart | undefined;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [styleSheet()];
  }

  get status(): Status {
    return this.#problem === undefined ? (this.#view?.run.status ?? "loading") : "error";
  }

  get iteration(): number {
    return this.#view?.run.iteration ?? 0;
  }

  connectedCallback(): void {
    this.#part?.setConnected(true);
    this.#sight.observe(this);
    document.addEventListener("visibilitychange", this.#onVisibility);
    this.#load(() => this.#figure ?? this.#fromAttributes());
    this.#draw();
  }

  disconnectedCallback(): void {
    this.#sight.disconnect();
    document.removeEventListener("visibilitychange", this.#onVisibility);
    this.#view?.run.dispose();
    this.#view = undefined;
    this.#inSight = false;
    this.#part?.setConnected(false);
  }

  attributeChangedCallback(): void {
    if (this.#part) this.#load(() => this.#fromAttributes());
  }

  #fromAttributes(): unknown {
    const study = this.getAttribute("study");
    return study ? { view: "study", study } : { view: this.getAttribute("view") ?? undefined };
  }

  #load(read: () => unknown): void {
    try {
      this.#show(checkFigure(read()));
      this.#problem = undefined;
    } catch (error) {
      this.#problem = messageOf(error);
    }
    this.#redraw();
  }

  #show(figure: Figure): void {
    const last = this.#figure;
    this.#figure = figure;
    if (!this.isConnected) return;
    if (this.#view && last && nameOf(last) === nameOf(figure)) {
      if (!sameJson(last, figure)) this.#view.show(figure);
      return;
    }
    this.#view?.run.dispose();
    this.#view = viewOf(this.#host, figure);
    this.#onVisibility();
  }

  readonly #onVisibility = (): void => {
    this.#view?.run.setVisible(this.#inSight && !document.hidden);
    this.#onTheme();
  };

  readonly #onTheme = (): void => {
    this.#host.palette = paletteAround(this);
    this.#redraw();
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (this.#view) handleKey(event, this.#view.run, this.#toggleFullScreen);
  };

  readonly #toggleFullScreen = (): void => {
    const change = this.matches(":fullscreen")
      ? document.exitFullscreen()
      : this.requestFullscreen();
    change.catch(this.#complain);
  };

  readonly #complain = (error: unknown): void => {
    this.#problem = messageOf(error);
    this.#redraw();
  };

  #redraw(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      if (this.isConnected) this.#draw();
    });
  }

  #toolbar(): unknown {
    if (!this.#view || !this.#figure) return nothing;
    const content = (): Promise<Blob> => figureAsPng(this.#root, this.#host.palette);
    const exports = [
      { label: "Figure, PNG", file: "figure.png", content },
      ...this.#view.exports(),
    ];
    return toolbar({
      name: `langevin-${nameOf(this.#figure)}`,
      exports,
      onError: this.#complain,
      onFullScreen: this.#toggleFullScreen,
    });
  }

  #draw(): void {
    // The probe inherits the page's text colour, and its transition tells when that changes.
    this.#part = render(
      html`<span class="probe" @transitionend=${this.#onTheme}></span>
        <div class="figure ${this.#host.palette.dark ? "dark" : ""}" role="group" aria-label="Langevin Lab figure" aria-description=${keyHelp} tabindex="0" @keydown=${this.#onKey}>
          ${this.#problem === undefined ? nothing : notices({ errors: [this.#problem] })}
          ${this.#view?.template()} ${this.#toolbar()}
        </div>`,
      this.#root,
    );
  }
}
