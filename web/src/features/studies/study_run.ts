import { WorkerLostError } from "../../runtime/protocol.js";
import { mostRestarts, type Status } from "../../runtime/run_loop.js";
import { inPageWords } from "../../shared/refusals.js";
import { type Panel, type Plan, planOf, type Settings, type Study } from "./study.js";
import { TaskQueue } from "./task_queue.js";

/** Runs a study: at once if it is quick, or else when asked. */
export class StudyRun {
  readonly iteration = 0;
  error: string | undefined;
  workerLosses = 0;
  /** The one under way, or the last. */
  queue: TaskQueue | undefined;
  readonly #study: Study;
  readonly #onChange: () => void;
  #settings: Settings;
  #plan: Plan;
  /** The last settings' panels, shown faded until the new ones have something to show. */
  #stalePanels: Panel[] | undefined;
  #panels: Panel[] | undefined;
  #state: "idle" | "due" | "running" | "ended" = "idle";
  #paused = false;
  #visible = false;

  constructor(study: Study, settings: Settings, onChange: () => void) {
    this.#study = study;
    this.#onChange = onChange;
    this.#settings = settings;
    this.#plan = planOf(study, settings);
    if (!study.onRequest) this.#state = "due";
  }

  get playing(): boolean {
    return this.underWay && !this.#paused;
  }

  get underWay(): boolean {
    return this.#state === "due" || this.#state === "running";
  }

  get stale(): boolean {
    return this.#stalePanels !== undefined;
  }

  get status(): Status {
    if (this.error !== undefined) return "error";
    if (this.#state === "due") return "loading";
    return this.playing && !this.#isHidden() ? "running" : "paused";
  }

  get panels(): Panel[] {
    this.#panels ??= this.#plan.panels();
    return this.#stalePanels ?? this.#panels;
  }

  change(settings: Settings): void {
    this.#settings = settings;
    this.#reset(this.#study.onRequest ? "idle" : "due");
  }

  play(): void {
    this.#paused = false;
    if (this.underWay) this.#update();
    else this.restart();
  }

  pause(): void {
    this.#paused = this.underWay;
    this.#update();
  }

  /** A study has no single steps. */
  step(): void {
    this.pause();
  }

  restart(): void {
    this.workerLosses = 0;
    this.#reset("due");
  }

  cancel(): void {
    this.queue?.cancel();
    this.#state = "ended";
    this.#onChange();
  }

  setVisible(visible: boolean): void {
    this.#visible = visible;
    this.#update();
  }

  dispose(): void {
    this.queue?.cancel();
    this.queue = undefined;
  }

  /** A long run that somebody asked for goes on while they look elsewhere. */
  #isHidden(): boolean {
    return !this.#visible && !this.#study.onRequest;
  }

  #reset(state: "idle" | "due"): void {
    this.#stalePanels = state === "due" && this.queue ? this.panels : this.#stalePanels;
    if (this.#study.onRequest) this.#stalePanels = undefined;
    this.dispose();
    this.#plan = planOf(this.#study, this.#settings);
    this.#panels = undefined;
    this.error = undefined;
    this.#paused = false;
    this.#state = state;
    this.#update();
  }

  #update(): void {
    if (this.#state === "due" && !this.#isHidden()) void this.#begin();
    this.queue?.setHeld(this.#paused || this.#isHidden());
    this.#onChange();
  }

  async #begin(): Promise<void> {
    const queue: TaskQueue = new TaskQueue(this.#plan, () => {
      this.#panels = undefined;
      if (queue.seconds > 0.25) this.#stalePanels = undefined;
      this.#onChange();
    });
    this.queue = queue;
    this.#state = "running";
    const failure = await queue.run(this.#study.timed ?? false).catch((error: unknown) => error);
    if (this.queue !== queue) return;
    if (failure instanceof WorkerLostError && ++this.workerLosses <= mostRestarts) {
      this.#reset("due");
      return;
    }
    this.error = failure === undefined ? undefined : inPageWords(failure);
    this.#stalePanels = undefined;
    this.#state = "ended";
    this.#onChange();
  }
}
