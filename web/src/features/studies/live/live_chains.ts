import { html, nothing, type TemplateResult } from "lit/html.js";
import { openJobs } from "../../../runtime/pool.js";
import { type Run, RunLoop } from "../../../runtime/run_loop.js";
import { inPageWords } from "../../../shared/refusals.js";
import { StepAnimation } from "../../../shared/step_animation.js";
import type { Caption, Host } from "../../../shared/view.js";
import { count } from "../../../support/format.js";
import { iterationCounter, transport } from "../../../ui/controls/transport.js";
import { keyList } from "../../../ui/key.js";
import { lessonKey, linePanels } from "./line_panels.js";
import type { Live } from "./live.js";
import { picturesPanels } from "./pictures_panels.js";

/** Runs and shows the moving chains of a lesson. */
export class LiveChains {
  readonly run: RunLoop<Live["kind"]>;
  readonly #host: Host;
  readonly #animation: StepAnimation;
  #live: Live;

  constructor(host: Host, live: Live) {
    this.#host = host;
    this.#live = live;
    this.#animation = new StepAnimation(() => host.redraw());
    this.run = new RunLoop<Live["kind"]>({
      open: (settings, signal) => openJobs(settings.kind, [settings], { signal }),
      speed: () => this.#speed,
      request: () => undefined,
      onChange: () => host.redraw(),
      explain: inPageWords,
    });
    this.show(live);
  }

  show(live: Live): void {
    this.#live = live;
    this.run.start(live);
  }

  caption(): Caption {
    const live = this.run.shown?.settings ?? this.#live;
    return {
      text: `${live.subject}.`,
      moment: `${this.#counted} ${count(this.run.iteration)}.`,
      key: live.kind === "line" ? lessonKey(live) : undefined,
    };
  }

  plots(hasKey: boolean): TemplateResult {
    const { shown, playing, iteration, current } = this.run;
    const { palette } = this.#host;
    const { kind, lanes } = this.#live;
    let panels: unknown = html`<div class="waiting">${this.run.error ? "" : "Loading…"}</div>`;
    if (shown && kind === "pictures") panels = picturesPanels(shown as Run<"pictures">, palette);
    if (shown && kind === "line") {
      const share = this.#animation.share(iteration, playing ? this.#speed : 0);
      panels = linePanels(shown as Run<"line">, palette, share, hasKey);
    }
    const { key } = this.caption();
    return html`<div class="live ${current ? "" : "stale"}">
      <div class="result ${kind === "line" ? `lines of-${lanes.length}` : "pictures"}">${panels}</div>
      ${key && hasKey ? keyList(key, palette) : nothing}
    </div>`;
  }

  transport(hasCounter: boolean): TemplateResult {
    return transport(
      this.run,
      hasCounter ? iterationCounter(this.run.iteration, this.#counted) : nothing,
    );
  }

  get #counted(): string {
    return "iterationsPerDraw" in this.#live ? "Draw" : "Iteration";
  }

  get #speed(): number {
    const { speed, speedsUp } = this.#live;
    return speedsUp ? Math.max(speed, this.run.iteration / 1.8) : speed;
  }
}
