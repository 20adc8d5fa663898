import { guard } from "lit/directives/guard.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Positions } from "../../../../wasm/src/core.js";
import type { Point } from "../../../../wasm/src/types.js";
import { type RunLoop, restartNote } from "../../runtime/run_loop.js";
import { earlierResultsNote } from "../../shared/refusals.js";
import { StepAnimation } from "../../shared/step_animation.js";
import type { Caption, Export, Feature, Host, View } from "../../shared/view.js";
import { viewStore } from "../../shared/view_store.js";
import { count } from "../../support/format.js";
import type { Store } from "../../support/store.js";
import { notices } from "../../ui/controls/notices.js";
import { button } from "../../ui/controls/transport.js";
import type { Frame } from "../../ui/draw/axes.js";
import type { Size } from "../../ui/draw/surface.js";
import { allParts } from "../../ui/parts.js";
import { makeRoom, planeAttributes } from "./attributes.js";
import { ruleEditor } from "./controls/rule_editor.js";
import { planeControls } from "./controls/sampler.js";
import { targetControls } from "./controls/target.js";
import { captionOf, conditionsOf, keyOf } from "./description.js";
import { aspectOf } from "./draw/plot.js";
import { cloudExports } from "./exports.js";
import { lineHead, planeHead, splitFormula } from "./formula.js";
import { PlotGestures } from "./gestures.js";
import { isInside, windowOf } from "./job/framing.js";
import { chosenPanels, workbench } from "./layouts.js";
import { planePlots, plotFrame } from "./plots.js";
import { arrowKeys, followsPointer, parametersAt, pointerWarning } from "./pointer.js";
import { isRange, type Move, rangeAfter } from "./range.js";
import { type Mistake, mistakeOf } from "./refusals.js";
import { PlaneRuns } from "./runs.js";
import { checkPlane, type Edit, type PlaneFigure } from "./settings.js";
import type { Shown } from "./shown.js";
import { firstState, type PlaneEvent, type PlaneState, update } from "./state.js";
import { typedFormula } from "./typeset.js";

class PlaneView implements View<PlaneFigure> {
  readonly run: RunLoop<"plane">;
  readonly #host: Host;
  readonly #store: Store<PlaneState, PlaneEvent>;
  readonly #runs: PlaneRuns;
  readonly #animation: StepAnimation;
  readonly #gestures = new PlotGestures({
    frame: (size) => this.#frame(size),
    onMove: (frame, move) => this.#move(frame, move),
    onDoubleClick: (point) => this.#startFrom(point),
    followsPointer: () => followsPointer(this.figure),
    onPoint: (point) => this.#pointAt(point),
  });

  constructor(host: Host, figure: PlaneFigure) {
    this.#host = host;
    this.#store = viewStore(host, firstState(figure), update, (before) =>
      this.#runs.follow(before.figure),
    );
    this.#animation = new StepAnimation(() => host.redraw());
    this.#runs = new PlaneRuns({
      figure: () => this.figure,
      onChange: () => host.redraw(),
      onUnsuited: (scheme) => this.#store.dispatch({ type: "unsuited", scheme }),
    });
    this.run = this.#runs.run;
  }

  get figure(): PlaneFigure {
    return this.#store.state.figure;
  }

  get keys(): Record<string, () => void> {
    const window = this.#runs.shown?.scene.window;
    return {
      "+": () => this.#zoom(1.5),
      "=": () => this.#zoom(1.5),
      "-": () => this.#zoom(1 / 1.5),
      "0": () => this.#store.dispatch({ type: "unzoom" }),
      ...(window && arrowKeys(this.figure, window, (point) => this.#pointAt(point))),
    };
  }

  caption(): Caption {
    const { shown } = this.#runs;
    return {
      text: captionOf(shown?.figure ?? this.figure),
      moment: `Iteration ${count(this.run.iteration)}.`,
      key: shown && keyOf(shown),
    };
  }

  show(figure: PlaneFigure): void {
    this.#store.dispatch({ type: "settings", figure });
  }

  positions(): Positions | undefined {
    const snapshot = this.run.shown?.lead.snapshot;
    const positions = snapshot?.positions ?? snapshot?.chains[0].cloud;
    return positions && { x: positions.x.slice(), y: positions.y.slice() };
  }

  exports(): Export[] {
    const { current } = this.run;
    if (!current || this.#runs.refusedValues) return [];
    return current.settings.figure.schemes.flatMap((scheme, i) =>
      cloudExports(scheme, () => this.#runs.cloud(current, i)),
    );
  }

  template(): TemplateResult {
    const { run, figure } = this;
    const { shown, refusedValues } = this.#runs;
    const mistake = this.#mistake();
    const isCurrent = !!run.current && !refusedValues;
    const pieces = {
      figure,
      shown,
      run,
      isCurrent,
      // Under a rule that is being typed, the last good one is meant to be watched.
      isFaded: !isCurrent && mistake?.field !== "rule",
      parts: this.#host.parts,
      palette: this.#host.palette,
      edit: this.#edit,
      plots: this.#plots(shown),
      notices: notices({
        errors: [!mistake && run.error],
        warnings: [
          !!(shown && ((run.refusal && !mistake) || refusedValues)) && earlierResultsNote,
          run.workerLosses > 0 && restartNote,
          pointerWarning(figure),
        ],
      }),
      formula: this.#formula(shown),
      controls: this.#controls(shown, mistake),
    };
    return figure.show ? chosenPanels(pieces, figure.show) : workbench(pieces);
  }

  readonly #edit: Edit = (change) => this.#store.dispatch({ type: "edit", change });

  /** A mistake in a text that the reader can mend is shown beside that text. */
  #mistake(): Mistake | undefined {
    const { refusal, shown } = this.run;
    const mistake = refusal && mistakeOf(refusal, this.figure);
    if (mistake?.field === "rule") return this.#host.parts.includes("rule") ? mistake : undefined;
    return shown && this.#host.parts.includes("model") ? mistake : undefined;
  }

  #controls(shown: Shown | undefined, mistake: Mistake | undefined): TemplateResult {
    const { state, dispatch } = this.#store;
    const { parts } = this.#host;
    const rule = ruleEditor({
      state,
      dispatch,
      running: shown && { scheme: shown.figure.schemes[0], rule: shown.scene.ownRule },
      mistake: mistake?.field === "rule" ? mistake : undefined,
      isBehind: !!shown && !this.run.finished,
      isWanted: parts !== allParts,
    });
    const target = targetControls(state, mistake, dispatch);
    return planeControls(
      this.figure,
      { target, rule, unsuited: shown?.scene.unsuited ?? {} },
      this.#edit,
    );
  }

  #formula(shown: Shown | undefined): unknown {
    // A typed formula is typeset only once its run has started. Until then the earlier one stays.
    const figure = "formula" in this.figure.target ? shown?.figure : this.figure;
    if (figure && !("formula" in figure.target)) return splitFormula(figure.target);
    const expression = shown?.scene.expression;
    if (!expression) return nothing;
    const conditions = conditionsOf(shown.figure, this.#host.parts.includes("parameters"));
    return html`${guard([expression], () => typedFormula(shown.scene.line ? lineHead : planeHead, expression))}
      ${conditions && html`<p class="aside" data-part="potential">where ${conditions}</p>`}`;
  }

  #plots(shown: Shown | undefined): unknown {
    const { playing, iteration, error } = this.run;
    if (!shown)
      return html`<div class="plots"><div class="plot waiting">${error ? "" : "Loading…"}</div></div>`;
    const { chains, schemes } = shown.figure;
    const share =
      chains === 1 ? this.#animation.share(iteration, playing ? this.#runs.speed : 0) : 1;
    const plots = planePlots(shown, { palette: this.#host.palette, share });
    if (plots.length === 0) return nothing;
    const { state, dispatch } = this.#store;
    const reset =
      state.unzoomed && button("unzoom", "Reset the view", () => dispatch({ type: "unzoom" }));
    const isSeveral = schemes.length > 1 || plots.length > 1;
    const style = `--aspect: ${aspectOf(shown.scene.window)}`;
    return this.#gestures.around(`plots result ${isSeveral ? "several" : ""}`, style, [
      plots,
      reset,
    ]);
  }

  /** The worker's answer lags, so a gesture goes on from the range that was last asked for. */
  #frame(size: Size): Frame | undefined {
    const [{ shown }, { range }] = [this.#runs, this.figure];
    return shown && plotFrame(shown, size, range ? windowOf(range) : shown.scene.framing.window);
  }

  #move(frame: Frame, move: Move): void {
    const range = rangeAfter(frame, move).slice(0, this.#runs.shown?.scene.line ? 2 : 4);
    if (isRange(range)) this.#store.dispatch({ type: "zoom", range });
  }

  #zoom(growth: number): void {
    // Any size will do, since the middle stays where it is.
    const frame = this.#frame({ width: 500, height: 500, em: 10 });
    if (!frame) return;
    const middle = [(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2];
    this.#move(frame, { from: middle, to: middle, growth });
  }

  #pointAt(point: Point): void {
    const window = this.#runs.shown?.scene.window;
    if (window) this.#edit({ parameters: parametersAt(this.figure, window, point) });
  }

  #startFrom(point: Point): void {
    const scene = this.#runs.shown?.scene;
    if (!scene || !isInside(scene.window, point, !!scene.line)) return;
    const [x, y] = point.map((value) => Number(value.toPrecision(3)));
    this.#edit({ start: [x, scene.line ? 0 : y] });
    this.run.restart();
  }
}

export const planeFeature: Feature<PlaneFigure> = {
  check: checkPlane,
  attributes: planeAttributes,
  furtherAttributes: ["pointer"],
  makeRoom,
  open: (host, figure) => new PlaneView(host, figure),
};
