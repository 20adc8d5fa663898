import { html, nothing, type RootPart, render, type TemplateResult } from "lit/html.js";
import type { Positions } from "../../../wasm/src/core.js";
import type { LangevinLabElement } from "../../../wasm/src/types.js";
import { attributeWarnings } from "../figure/misspellings.js";
import { toStored } from "../figure/stored.js";
import type { Status } from "../runtime/run_loop.js";
import { windowOf } from "../support/helpers.js";
import { discardEntries } from "../ui/controls/entry_field.js";
import { notices } from "../ui/controls/notices.js";
import { button } from "../ui/controls/transport.js";
import { allParts } from "../ui/parts.js";
import { styleSheetFor } from "../ui/styles/index.js";
import { addFeatures, watchFeatures } from "./features.js";
import { takeFiles } from "./file_drop.js";
import { FullScreen } from "./full_screen.js";
import { attachmentIn } from "./html_export.js";
import { Keys, keyHelp } from "./keys.js";
import type { ElementEvent } from "./state.js";
import { attributesOf, figureAttributes } from "./tag.js";
import { backgroundAround, paletteAround, themeWarnings } from "./theme.js";
import { Toolbar } from "./toolbar.js";
import { ViewHost } from "./view_host.js";

const displayAttributes = ["controls", "theme", "paused"];
/** These may change the CSS variables that hold colours. */
const styleAttributes = ["style", "class"];

/** <langevin-lab>: ties a figure to the page, through attributes, events and its visibility. */
export class LangevinLab extends HTMLElement implements LangevinLabElement {
  static readonly observedAttributes = [...displayAttributes, ...styleAttributes];
  /** Through this, a later script reaches the features of the one that defined the element. */
  static readonly addFeatures = addFeatures;

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #host = new ViewHost(() => this.#onChange());
  readonly #fullScreen = new FullScreen(this, () => this.#onChange(), this.#host.showFailure);
  readonly #keys = new Keys(this.#host, this.#fullScreen.toggle);
  readonly #toolbar = new Toolbar({
    element: this,
    root: this.#root,
    host: this.#host,
    fullScreen: this.#fullScreen,
    onLoad: (settings) => this.#takeFromOutside({ type: "edit", settings }),
  });
  #inSight = false;
  /** Behind the parts that stay in sight while the rest scrolls under them. */
  #background: string | undefined;
  /** The attributes that were set or removed since they were last read. */
  readonly #unread = new Set(["figure", ...this.getAttributeNames()]);
  /** `observedAttributes` cannot grow, but a later script adds to the figure's attributes. */
  readonly #attributeWatch = new MutationObserver((changes) => {
    this.#noteChanges(changes);
    if (!this.isConnected) return;
    this.#readAttributes();
    this.#onChange();
  });
  #warnings: string[] = [];
  /** Undoes what ties the element to its page. */
  #untie: (() => void) | undefined;
  #closing: ReturnType<typeof setTimeout> | undefined;
  #frame: number | undefined;
  #rendered: RootPart | undefined;
  /** What the last events told. */
  #told: { ready?: object; error?: string; figure?: string; run?: Status } = {};

  constructor() {
    super();
    this.#attributeWatch.observe(this, { attributes: true });
  }

  get status(): Status {
    return this.#host.status;
  }

  get iteration(): number {
    return this.#host.view?.run.iteration ?? 0;
  }

  get figure(): object | undefined {
    const { figure } = this.#host;
    return figure && toStored(figure);
  }

  set figure(settings: object | string | undefined) {
    if (settings === undefined || settings === null) {
      this.#unread.add("figure");
      this.#readAttributes();
    } else {
      this.#attributeWatch.takeRecords();
      this.#unread.clear();
      this.#takeFromOutside({ type: "property", settings });
    }
  }

  play(): void {
    this.#host.playing = true;
    this.#host.view?.run.play();
  }

  pause(): void {
    this.#host.playing = false;
    this.#host.view?.run.pause();
  }

  restart(): void {
    this.#host.view?.run.restart();
  }

  positions(): Positions | undefined {
    return this.#host.view?.positions?.();
  }

  connectedCallback(): void {
    clearTimeout(this.#closing);
    this.#untie = this.#tieToPage();
    this.#rendered?.setConnected(true);
    this.#takeEarlyFigure();
    this.#onFeatures();
    this.#host.attachment = attachmentIn(this);
    this.#host.open();
    this.#host.palette = paletteAround(this);
    this.#draw();
  }

  disconnectedCallback(): void {
    this.#untie?.();
    this.#rendered?.setConnected(false);
    // An element that is being moved comes back at once, and keeps its run.
    this.#closing = setTimeout(() => {
      this.#host.close();
      this.#inSight = false;
    });
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === "paused") {
      if (value === null) this.play();
      else this.pause();
    } else if (name === "theme" || styleAttributes.includes(name)) {
      this.#onTheme();
    } else {
      this.#host.dispatch({ type: "controls", text: value });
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
    const stopWatchingFeatures = watchFeatures(this.#onFeatures);
    document.addEventListener("readystatechange", this.#onFeatures);
    page.addEventListener("visibilitychange", this.#onVisibility);
    const stopTakingFiles = takeFiles(this, this.#host, () => this.#inSight);
    return () => {
      sight.disconnect();
      stopWatchingFeatures();
      document.removeEventListener("readystatechange", this.#onFeatures);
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

  #checkAttributes(): void {
    const before = this.#warnings;
    const known = [...attributesOf(this.#host.figure), ...displayAttributes];
    // Only the missing script knows which attributes its figure takes.
    const present = this.#host.lacksScript ? [] : this.getAttributeNames();
    this.#warnings = [
      ...attributeWarnings(present, known, figureAttributes()),
      ...themeWarnings(this),
    ];
    for (const warning of this.#warnings) {
      if (!before.includes(warning)) console.warn(`<langevin-lab>: ${warning}`);
    }
  }

  #noteChanges(changes: MutationRecord[]): void {
    for (const { attributeName } of changes) if (attributeName) this.#unread.add(attributeName);
  }

  /** Attributes that were set together are read together. Unknown ones wait for a later script. */
  #readAttributes(): void {
    this.#noteChanges(this.#attributeWatch.takeRecords());
    const known = figureAttributes();
    const changed = known.filter((name) => this.#unread.has(name));
    for (const name of changed) this.#unread.delete(name);
    if (changed.length === 0) return;
    const present = [...this.attributes]
      .filter(({ name }) => known.includes(name))
      .map(({ name, value }) => [name, value]);
    this.#takeFromOutside({ type: "attributes", present: Object.fromEntries(present), changed });
  }

  #takeFromOutside(event: ElementEvent): void {
    discardEntries(this.#root);
    this.#host.dispatch(event);
  }

  readonly #onFeatures = (): void => {
    this.#readAttributes();
    this.#host.dispatch({ type: "features" });
    this.#onChange();
  };

  readonly #onClick = ({ target }: Event): void => {
    if ((target as Element).closest("button, input, select, textarea, canvas"))
      this.#host.dismiss();
  };

  readonly #onVisibility = (): void => {
    this.#host.setVisible(this.#inSight && !this.ownerDocument.hidden);
    this.#onTheme();
  };

  readonly #onTheme = (): void => {
    this.#host.palette = paletteAround(this);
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
    const { view, status, error, figure } = this.#host;
    const told = this.#told;
    const ready = status === "running" || status === "paused" ? view : told.ready;
    const run = view?.run.status;
    this.#told = { ready, error, figure: JSON.stringify(figure), run };
    if (told.run === "loading" && run !== "loading") this.#host.dispatch({ type: "results" });
    if (ready !== told.ready) this.dispatchEvent(new Event("ready"));
    if (error !== undefined && error !== told.error) {
      this.dispatchEvent(new CustomEvent("error", { detail: { message: error } }));
    }
    if ("figure" in told && told.figure !== this.#told.figure)
      this.dispatchEvent(new Event("change"));
  }

  #content(): TemplateResult {
    const { view, problems } = this.#host;
    const warnings = this.#warnings;
    return html`${problems.length + warnings.length === 0 ? nothing : notices({ errors: problems, warnings })}
    ${view ? [view.template(), this.#toolbar.template(view)] : this.#withoutView()}`;
  }

  #withoutView(): unknown {
    // The default figure would replace settings that only wait for their script.
    if (this.#host.lacksScript) return this.#host.error ? nothing : "Loading…";
    return button("default", "Show the default figure", () => {
      if (this.hasAttribute("figure")) this.removeAttribute("figure");
      else this.figure = {};
    });
  }

  #draw(): void {
    const { palette, parts, view } = this.#host;
    this.#checkAttributes();
    // The probe inherits the page's text colour, and its transition tells when that changes.
    this.#rendered = render(
      html`<span class="probe" @transitionend=${this.#onTheme}></span>
        <div
          class="figure ${palette.dark ? "dark" : ""} ${this.#fullScreen.isPresenting ? "presenting" : ""}"
          data-hides=${allParts.filter((part) => !parts.includes(part)).join(" ")}
          .style=${this.#background && !this.#fullScreen.isOn ? `--page: ${this.#background}` : ""}
          part="figure"
          role="group"
          aria-label=${view?.caption().text ?? "Langevin Lab figure"}
          aria-description=${keyHelp}
          tabindex="0"
          @keydown=${this.#keys.onKeyDown}
          @keyup=${this.#keys.onKeyUp}
          @pointerdown=${this.#keys.onPointerDown}
          @click=${{ handleEvent: this.#onClick, capture: true }}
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
