import { html, nothing, type RootPart, render, type TemplateResult } from "lit/html.js";
import type { LangevinLabElement } from "../../../wasm/src/types.js";
import { FigureSource, figureAttributes } from "../figure/attributes.js";
import { attributeWarnings } from "../figure/misspellings.js";
import { toStored } from "../figure/stored.js";
import type { Status } from "../runtime/run_loop.js";
import { windowOf } from "../support/helpers.js";
import { notices } from "../ui/controls/notices.js";
import { button } from "../ui/controls/transport.js";
import { allParts, readParts } from "../ui/parts.js";
import { styleSheetFor } from "../ui/styles/index.js";
import { FigureState } from "./figure_state.js";
import { takeFiles } from "./file_drop.js";
import { FullScreen } from "./full_screen.js";
import { attachmentIn } from "./html_export.js";
import { Keys, keyHelp } from "./keys.js";
import { backgroundAround, paletteAround } from "./theme.js";
import { toolbar } from "./toolbar.js";

/** <langevin-lab>: ties a figure to the page, through attributes, events and its visibility. */
export class LangevinLab extends HTMLElement implements LangevinLabElement {
  static readonly observedAttributes = [...figureAttributes, "controls", "theme", "paused"];

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #state = new FigureState(() => this.#onChange());
  readonly #source = new FigureSource();
  readonly #fullScreen = new FullScreen(this, () => this.#onChange(), this.#state.showError);
  readonly #keys = new Keys(() => this.#state.view?.run, this.#fullScreen.toggle);
  #inSight = false;
  /** Behind the parts that stay in sight while the rest scrolls under them. */
  #background: string | undefined;
  #settingsAreNew = true;
  #misspelt: string[] = [];
  /** Undoes what ties the element to its page. */
  #untie: (() => void) | undefined;
  #closing: ReturnType<typeof setTimeout> | undefined;
  #frame: number | undefined;
  #rendered: RootPart | undefined;
  /** What the last events told. */
  #told: { ready?: object; error?: string; figure?: string } = {};

  get status(): Status {
    return this.#state.status;
  }

  get iteration(): number {
    return this.#state.view?.run.iteration ?? 0;
  }

  get figure(): object | undefined {
    const { figure } = this.#state;
    return figure && toStored(figure);
  }

  set figure(settings: object | string | undefined) {
    this.#source.setProperty(settings);
    this.#settingsAreNew = true;
    this.#readSettings();
  }

  play(): void {
    this.#state.playing = true;
    this.#state.view?.run.play();
  }

  pause(): void {
    this.#state.playing = false;
    this.#state.view?.run.pause();
  }

  restart(): void {
    this.#state.view?.run.restart();
  }

  connectedCallback(): void {
    clearTimeout(this.#closing);
    this.#untie = this.#tieToPage();
    this.#rendered?.setConnected(true);
    this.#takeEarlyFigure();
    this.#readSettings();
    this.#checkSpelling();
    this.#state.attachment = attachmentIn(this);
    this.#state.open();
    this.#state.palette = paletteAround(this);
    this.#draw();
  }

  disconnectedCallback(): void {
    this.#untie?.();
    this.#rendered?.setConnected(false);
    // An element that is being moved comes back at once, and keeps its run.
    this.#closing = setTimeout(() => {
      this.#state.close();
      this.#inSight = false;
    });
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === "paused") {
      if (value === null) this.play();
      else this.pause();
    } else if (name === "theme") {
      this.#onTheme();
    } else if (name === "controls") {
      this.#readControls();
    } else {
      // Attributes that are set together are read together.
      this.#source.noteAttribute(name);
      this.#settingsAreNew = true;
      queueMicrotask(() => this.isConnected && this.#readSettings());
    }
  }

  #tieToPage(): () => void {
    const page = this.ownerDocument;
    const window = windowOf(this);
    if (page.defaultView) this.#root.adoptedStyleSheets = [styleSheetFor(window)];
    const sight = new window.IntersectionObserver((entries) => {
      this.#inSight = entries[entries.length - 1].isIntersecting;
      this.#onVisibility();
    });
    sight.observe(this);
    const spelling = new MutationObserver(() => this.#checkSpelling());
    spelling.observe(this, { attributes: true });
    page.addEventListener("visibilitychange", this.#onVisibility);
    const stopTakingFiles = takeFiles(this, this.#state, () => this.#inSight);
    return () => {
      sight.disconnect();
      spelling.disconnect();
      page.removeEventListener("visibilitychange", this.#onVisibility);
      stopTakingFiles();
      // The window may be closing, and then never gives the frame.
      if (this.#frame !== undefined) window.cancelAnimationFrame(this.#frame);
      this.#frame = undefined;
    };
  }

  /** Set before the element was defined, the property hides its own setter. */
  #takeEarlyFigure(): void {
    if (!Object.hasOwn(this, "figure")) return;
    const { figure } = this;
    Reflect.deleteProperty(this, "figure");
    this.figure = figure;
  }

  #checkSpelling(): void {
    const before = this.#misspelt;
    this.#misspelt = attributeWarnings(this.getAttributeNames(), LangevinLab.observedAttributes);
    for (const warning of this.#misspelt) {
      if (!before.includes(warning)) console.warn(`<langevin-lab>: ${warning}`);
    }
    this.#onChange();
  }

  #readSettings(): void {
    if (!this.#settingsAreNew) return;
    this.#settingsAreNew = false;
    this.#state.load(() => this.#source.read(this));
    this.#readControls();
  }

  #readControls(): void {
    try {
      this.#state.parts = readParts(this.getAttribute("controls"));
      this.#onChange();
    } catch (error) {
      this.#state.showError(error);
    }
  }

  readonly #onVisibility = (): void => {
    this.#state.setVisible(this.#inSight && !this.ownerDocument.hidden);
    this.#onTheme();
  };

  readonly #onTheme = (): void => {
    this.#state.palette = paletteAround(this);
    this.#background = backgroundAround(this);
    this.#onChange();
  };

  #onChange(): void {
    // By the next frame, a script that follows the tag has had time to add its listeners.
    this.#frame ??= windowOf(this).requestAnimationFrame(() => {
      this.#frame = undefined;
      if (!this.isConnected) return;
      this.#draw();
      this.#tell();
    });
  }

  #tell(): void {
    const { view, status, error, figure } = this.#state;
    const told = this.#told;
    const ready = status === "running" || status === "paused" ? view : told.ready;
    this.#told = { ready, error, figure: JSON.stringify(figure) };
    if (ready !== told.ready) this.dispatchEvent(new Event("ready"));
    if (error !== undefined && error !== told.error) {
      this.dispatchEvent(new CustomEvent("error", { detail: { message: error } }));
    }
    if ("figure" in told && told.figure !== this.#told.figure)
      this.dispatchEvent(new Event("change"));
  }

  #content(): TemplateResult {
    const { view, problem, palette, edit, showError } = this.#state;
    const warnings = this.#misspelt;
    const showDefault = (): void => {
      if (this.hasAttribute("figure")) this.removeAttribute("figure");
      else this.figure = {};
    };
    return html`${problem === undefined && warnings.length === 0 ? nothing : notices({ errors: [problem], warnings })}
    ${
      view
        ? [
            view.template(),
            toolbar({
              view,
              element: this,
              palette,
              onLoad: edit,
              onError: showError,
              fullScreen: this.#fullScreen,
            }),
          ]
        : button("default", "Show the default figure", showDefault)
    }`;
  }

  #draw(): void {
    const { palette, parts, view } = this.#state;
    // The probe inherits the page's text colour, and its transition tells when that changes.
    this.#rendered = render(
      html`<span class="probe" @transitionend=${this.#onTheme}></span>
        <div
          class="figure ${palette.dark ? "dark" : ""} ${this.#fullScreen.isPresenting ? "presenting" : ""}"
          data-hides=${allParts.filter((part) => !parts.includes(part)).join(" ")}
          .style=${this.#background && !this.#fullScreen.isOn ? `--page: ${this.#background}` : ""}
          role="group"
          aria-label=${view?.caption().text ?? "Langevin Lab figure"}
          aria-description=${keyHelp}
          tabindex="0"
          @keydown=${this.#keys.onKeyDown}
          @keyup=${this.#keys.onKeyUp}
          @pointerdown=${this.#keys.onPointerDown}
        >
          ${this.#content()}
        </div>`,
      this.#root,
    );
    // On a full screen there is nothing else for the keys to go to.
    if (this.#fullScreen.isOn && !this.#root.activeElement?.getClientRects().length)
      this.#root.querySelector<HTMLElement>(".figure")?.focus({ preventScroll: true });
  }
}
