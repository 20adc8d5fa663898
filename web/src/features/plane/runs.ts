import type { Positions } from "../../../../wasm/src/core.js";
import { refusalOf } from "../../../../wasm/src/refusal.js";
import { openJobs } from "../../runtime/pool.js";
import type { RemoteJob } from "../../runtime/protocol.js";
import { type Run, RunLoop } from "../../runtime/run_loop.js";
import { sameJson } from "../../support/helpers.js";
import type { SchemeName } from "../../ui/schemes.js";
import { type Framing, isInside } from "./job/framing.js";
import type { PlaneRequest, PlaneScene } from "./job/messages.js";
import { parametersIn, valuesOf, withoutSliderValues, writeParameters } from "./parameters.js";
import { explainRefusal } from "./refusals.js";
import type { PlaneFigure } from "./settings.js";
import { needsTraces, type Shown } from "./shown.js";

export interface PlaneRunsOptions {
  figure(): PlaneFigure;
  onChange(): void;
  onUnsuited(scheme: SchemeName): void;
}

/** Apart from the parameters' values. */
function targetSettings({ target, within, parameters }: PlaneFigure): object {
  return { target, within, names: parametersIn(parameters)?.map(({ name }) => name) ?? parameters };
}

/** The settings that the chains start from. Changing any other leaves them running. */
function startSettings(figure: PlaneFigure): object {
  const { speed, display, statistics, diagnostics, pointer, range, parameters, rule, ...rest } =
    figure;
  return {
    ...rest,
    ...targetSettings(figure),
    rule: figure.schemes.includes("rule") ? rule : undefined,
  };
}

/** The settings that the automatic axes follow. */
function framedSettings({ target, parameters, within, spread }: PlaneFigure): object {
  return { target, within, spread, parameters: withoutSliderValues(parameters) };
}

/** The run behind a plane figure. It follows the parameters and the range without starting again. */
export class PlaneRuns {
  readonly run: RunLoop<"plane">;
  readonly #options: PlaneRunsOptions;
  /** The latest scene of each run whose scene has changed. */
  readonly #scenes = new WeakMap<Run<"plane">, PlaneScene>();

  constructor(options: PlaneRunsOptions) {
    this.#options = options;
    this.run = new RunLoop<"plane">({
      open: (_settings, signal) => this.#open(signal),
      speed: () => this.speed,
      request: (_index, jobs) => this.#request(jobs.length > 0),
      onChange: options.onChange,
      explain: (reason) => explainRefusal(reason, options.figure()),
    });
    this.run.start({ figure: options.figure() });
  }

  get speed(): number {
    const { speed } = this.#options.figure();
    return speed === "max" ? Infinity : speed;
  }

  get shown(): Shown | undefined {
    const { shown } = this.run;
    if (!shown) return undefined;
    const { snapshot } = shown.lead;
    if (snapshot.scene) this.#scenes.set(shown, snapshot.scene);
    const scene = this.#scenes.get(shown) ?? shown.lead.scene;
    const started = shown.settings.figure;
    const parameters = (parametersIn(started.parameters) ?? []).map((each) => ({
      ...each,
      value: scene.values[each.name],
    }));
    const { display, speed } = this.#options.figure();
    return {
      scene,
      snapshot,
      figure: { ...started, display, speed, parameters: writeParameters(parameters) },
    };
  }

  /** Why the chains do not follow the parameters' latest values, if they do not. */
  get refusedValues(): string | undefined {
    return this.run.current?.lead.snapshot.refusal;
  }

  follow(before: PlaneFigure): void {
    const figure = this.#options.figure();
    const { current, shown } = this.run;
    // New values may mend a run that was refused or has diverged.
    const isSound = current?.lead.snapshot.chains.every(({ divergence }) => !divergence);
    const takesValues = isSound || figure.parameters === before.parameters;
    if (!takesValues || !sameJson(startSettings(figure), startSettings(before)))
      this.run.start({ figure });
    shown?.lead.refresh();
  }

  /** Every chain of one scheme, or a single chain's visits. */
  async cloud(run: Run<"plane">, index: number): Promise<Positions> {
    const snapshot = await run.lead.peek({ ...this.#request(true), everyChain: true });
    return snapshot.chains[index].cloud;
  }

  /** It takes the figure as it is now, since the sliders may have moved before a restart. */
  async #open(signal: AbortSignal): Promise<RemoteJob<"plane">[]> {
    const figure = this.#options.figure();
    try {
      return await openJobs("plane", [{ figure, framing: this.#framingFor(figure) }], { signal });
    } catch (error) {
      const refusal = refusalOf(error);
      if (refusal?.kind === "scheme" && !signal.aborted)
        this.#options.onUnsuited(refusal.got as SchemeName);
      throw error;
    }
  }

  #framingFor(figure: PlaneFigure): Framing | undefined {
    const { shown } = this;
    const started = this.run.shown?.settings.figure;
    if (!shown || !started || !sameJson(framedSettings(figure), framedSettings(started)))
      return undefined;
    const { framing } = shown.scene;
    const holdsStart =
      sameJson(figure.start, shown.figure.start) ||
      isInside(framing.window, figure.start, !!shown.scene.line);
    return holdsStart ? framing : undefined;
  }

  #request(hasStarted: boolean): PlaneRequest {
    const figure = this.#options.figure();
    const shown = hasStarted ? this.shown : undefined;
    if (!shown) return { diagnose: needsTraces(figure) };
    // The last good rule follows the sliders, but a run on an earlier target keeps its own values.
    const parameters =
      sameJson(targetSettings(figure), targetSettings(shown.figure)) &&
      parametersIn(figure.parameters);
    const values = parameters ? valuesOf(parameters) : shown.scene.values;
    return {
      diagnose: needsTraces(figure),
      live: { values, range: figure.range },
      revision: shown.scene.revision,
    };
  }
}
