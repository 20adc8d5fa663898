import { type Figure, nameOf } from "../figure/figure.js";
import type { Status } from "../runtime/run_loop.js";
import type { Host, View } from "../shared/view.js";
import { messageOf, sameJson } from "../support/helpers.js";
import { light } from "../ui/draw/palette.js";
import { allParts } from "../ui/parts.js";
import { checkFigure, features } from "./features.js";

/** Holds a figure's settings and, while the figure is in a page, the view that runs them. */
export class FigureState implements Host {
  palette = light;
  parts = allParts;
  attachment: File | undefined;
  view: View | undefined;
  /** What went wrong last, apart from the run's own errors. */
  problem: string | undefined;
  /** Whether a new view plays. */
  playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  readonly redraw: () => void;
  #figure: Figure | undefined;
  #open = false;
  #visible = false;

  constructor(onChange: () => void) {
    this.redraw = onChange;
  }

  /** The settings that are on screen, or about to be. */
  get figure(): Figure | undefined {
    return this.view?.figure ?? this.#figure;
  }

  get error(): string | undefined {
    return this.problem ?? this.view?.run.error;
  }

  get status(): Status {
    return this.problem === undefined ? (this.view?.run.status ?? "loading") : "error";
  }

  readonly edit = (figure: object): void => this.load(() => figure);

  readonly showError = (error: unknown): void => {
    this.problem = messageOf(error);
    this.redraw();
  };

  /** Settings that are wrong leave the last good ones running. */
  load(read: () => unknown): void {
    try {
      this.#show(checkFigure(read()));
      this.problem = undefined;
      this.redraw();
    } catch (error) {
      this.showError(error);
    }
  }

  open(): void {
    this.#open = true;
    if (this.#figure) this.#show(this.#figure);
  }

  close(): void {
    this.#open = false;
    this.#visible = false;
    this.view?.run.dispose();
    this.view = undefined;
  }

  setVisible(visible: boolean): void {
    this.#visible = visible;
    this.view?.run.setVisible(visible);
  }

  #show(figure: Figure): void {
    const last = this.#figure;
    this.#figure = figure;
    if (!this.#open) return;
    if (this.view && last && nameOf(last) === nameOf(figure)) {
      if (!sameJson(last, figure)) this.view.show(figure);
      return;
    }
    this.view?.run.dispose();
    this.view = features[figure.view].open(this, figure);
    if (!this.playing && !this.view.isStill) this.view.run.pause();
    this.view.run.setVisible(this.#visible);
  }
}
