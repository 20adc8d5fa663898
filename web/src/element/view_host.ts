import { type Figure, nameOf } from "../figure/figure.js";
import type { Status } from "../runtime/run_loop.js";
import type { Export, Host, View } from "../shared/view.js";
import { messageOf, sameJson } from "../support/helpers.js";
import { Store } from "../support/store.js";
import { light } from "../ui/draw/palette.js";
import type { Part } from "../ui/parts.js";
import { download } from "./download.js";
import { featureOf, MissingScriptError } from "./features.js";
import { NoResultsError } from "./sheet.js";
import { firstState, problemsOf, update } from "./state.js";

/** Holds the element's state and, while the element is in a page, the view that shows its figure. */
export class ViewHost implements Host {
  palette = light;
  attachment: File | undefined;
  view: View | undefined;
  /** Whether a new view plays. */
  playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  readonly redraw: () => void;
  readonly #store = new Store(firstState, update, () => this.#followState());
  readonly dispatch = this.#store.dispatch;
  #isOpen = false;
  #isVisible = false;

  constructor(onChange: () => void) {
    this.redraw = onChange;
  }

  get figure(): Figure | undefined {
    return this.#store.state.figure;
  }

  get parts(): Part[] {
    return this.#store.state.parts;
  }

  get lacksScript(): boolean {
    return this.#store.state.missingScript !== undefined;
  }

  /** What is wrong, apart from the run's own errors. */
  get problems(): string[] {
    const { state } = this.#store;
    // Until the page has loaded, a missing script may still be on its way.
    const isLoading = document.readyState !== "complete";
    return problemsOf(isLoading ? { ...state, missingScript: undefined } : state);
  }

  get error(): string | undefined {
    return this.problems[0] ?? this.view?.run.error;
  }

  get status(): Status {
    return this.problems.length > 0 ? "error" : (this.view?.run.status ?? "loading");
  }

  edit(settings: Figure): void {
    if (!sameJson(settings, this.figure)) this.dispatch({ type: "edit", settings });
  }

  save({ file, content }: Export): void {
    const name = `langevin-${this.view && nameOf(this.view.figure)}-${file}`;
    const write = async (): Promise<void> => download(name, await content());
    write().catch(this.showFailure);
  }

  readonly showFailure = (error: unknown): void => {
    const failure = {
      message: messageOf(error),
      wasTooEarly: error instanceof NoResultsError,
      lackedScript: error instanceof MissingScriptError,
    };
    this.dispatch({ type: "failure", failure });
  };

  /** Takes away the messages about what the reader tried before. */
  readonly dismiss = (): void => {
    this.view?.dismiss?.();
    this.dispatch({ type: "dismiss" });
  };

  open(): void {
    this.#isOpen = true;
    this.#followState();
  }

  close(): void {
    this.#isOpen = false;
    this.#isVisible = false;
    this.view?.run.dispose();
    this.view = undefined;
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.view?.run.setVisible(isVisible);
  }

  #followState(): void {
    const { figure, view } = this;
    this.redraw();
    if (!figure || !this.#isOpen) return;
    if (view && nameOf(view.figure) === nameOf(figure)) {
      if (!sameJson(view.figure, figure)) view.show(figure);
      return;
    }
    view?.run.dispose();
    this.view = featureOf(figure).open(this, figure);
    if (!this.playing && !this.view.isStill) this.view.run.pause();
    this.view.run.setVisible(this.#isVisible);
  }
}
