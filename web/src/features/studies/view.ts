import { html, nothing, type TemplateResult } from "lit/html.js";
import { type PanelOf, shows } from "../../figure/panels.js";
import { restartNote } from "../../runtime/run_loop.js";
import type { Caption, Export, Feature, Host, Runner, View } from "../../shared/view.js";
import { sameJson } from "../../support/helpers.js";
import { choice, ticks } from "../../ui/controls/fields.js";
import { notices } from "../../ui/controls/notices.js";
import { numberField } from "../../ui/controls/number_field.js";
import { button, progress } from "../../ui/controls/transport.js";
import { chartPanel, tablePanel } from "../../ui/panels.js";
import { picturePanel } from "../../ui/picture_panel.js";
import { panelsAsCsv } from "./csv.js";
import { studies } from "./index.js";
import { LessonRun } from "./live/lesson_run.js";
import { LiveChains } from "./live/live_chains.js";
import type { StudyFigure } from "./settings.js";
import { checkStudy, studyAttributes } from "./settings.js";
import type { Control, Study } from "./study.js";
import { StudyRun } from "./study_run.js";

class StudyView implements View<StudyFigure> {
  readonly run: Runner;
  readonly isStill: boolean;
  readonly #host: Host;
  readonly #study: Study;
  readonly #tasks: StudyRun;
  readonly #chains: LiveChains | undefined;
  #figure: StudyFigure;

  constructor(host: Host, figure: StudyFigure) {
    this.#host = host;
    this.#figure = figure;
    this.#study = studies[figure.study];
    this.#tasks = new StudyRun(this.#study, figure.settings, () => host.redraw());
    const live = this.#study.live?.(figure.settings);
    this.#chains = live && new LiveChains(host, live);
    this.run = this.#chains ? new LessonRun(this.#chains.run, this.#tasks) : this.#tasks;
    this.isStill = !live;
  }

  get figure(): StudyFigure {
    return this.#figure;
  }

  show(figure: StudyFigure): void {
    const before = this.#study.live?.(this.#figure.settings);
    this.#figure = figure;
    this.#tasks.change(figure.settings);
    const live = this.#study.live?.(figure.settings);
    if (live && !sameJson(live, before)) this.#chains?.show(live);
  }

  caption(): Caption {
    const { study, settings } = this.#figure;
    const { text = `The study “${study}”.`, ...rest } = this.#chains?.caption() ?? {};
    const values = Object.entries(this.#study.controls).map(([name, control]) => {
      const value = settings[name];
      return `${control.label}: ${"options" in control ? control.options[value] : value}.`;
    });
    return { text: [text, ...values].join(" "), ...rest };
  }

  exports(): Export[] {
    const content = (): string => panelsAsCsv(this.#tasks.panels);
    return this.#study.plan ? [{ label: "Data, CSV", file: "data.csv", content }] : [];
  }

  template(): TemplateResult {
    const [tasks, chains, figure] = [this.#tasks, this.#chains, this.#figure];
    const { controls, onRequest } = this.#study;
    const fields = (areLists: boolean): TemplateResult[] =>
      Object.entries(controls)
        .filter(([, control]) => "several" in control === areLists)
        .map(([name, control]) => this.#field(name, control));
    const restarted = tasks.workerLosses + (chains?.run.workerLosses ?? 0) > 0;
    return html`<div class="study ${chains ? "lesson" : ""}">
      ${shows(figure, "plot") ? chains?.plots(shows(figure, "key")) : nothing} ${fields(true)}
      <div class="study-controls">
        <div class="columns settings">${fields(false)}</div>
        ${onRequest ? this.#transport() : chains?.transport(shows(figure, "counter"))}
      </div>
      ${notices({
        errors: [this.run.error],
        warnings: [...(tasks.queue?.faults ?? []), restarted && restartNote],
      })}
      <div class="panels ${tasks.stale ? "stale" : ""}">${onRequest && !tasks.queue ? nothing : this.#panels()}</div>
    </div>`;
  }

  #field(name: string, control: Control): TemplateResult {
    const { settings } = this.#figure;
    const onChange = (value: string | number): void =>
      this.#host.edit({ ...this.#figure, settings: { ...this.#figure.settings, [name]: value } });
    const part = name === "step" ? name : "model";
    if ("several" in control) {
      const chosen = String(settings[name]).split(" ");
      const all = Object.keys(control.several);
      const options = all.map((key) => ({
        name: `${name}-${key}`,
        label: control.several[key],
        checked: chosen.includes(key),
        disabled: chosen.join() === key,
        onChange: (checked: boolean) =>
          onChange(
            all.filter((each) => (each === key ? checked : chosen.includes(each))).join(" "),
          ),
      }));
      return ticks("scheme", control.label, options);
    }
    return "options" in control
      ? choice({ ...control, part, name, value: String(settings[name]), onChange })
      : numberField({ ...control, part, name, value: Number(settings[name]), onChange });
  }

  #transport(): TemplateResult {
    const run = this.#tasks;
    const { queue } = run;
    const cancelled = queue && !run.underWay && queue.share < 1;
    return html`<div class="transport">
      ${run.playing ? button("pause", "Pause", () => run.pause()) : button("play", run.underWay ? "Go on" : "Run", () => run.play())}
      ${run.underWay ? button("cancel", "Cancel", () => run.cancel()) : nothing}
      ${queue ? progress(cancelled ? "Stopped" : "", queue.share, cancelled ? 0 : queue.seconds) : nothing}
    </div>`;
  }

  #panels(): TemplateResult {
    const { palette } = this.#host;
    const { panels } = this.#tasks;
    const group = (name: PanelOf<"study">, items: TemplateResult[]): unknown =>
      items.length > 0 && shows(this.#figure, name)
        ? html`<div class="${name} result">${items}</div>`
        : nothing;
    return html`
      ${this.#chains && panels.length > 0 && !this.#figure.show && !this.#study.isExact ? html`<p class="hint">What follows comes from separate runs, each computed to its end.</p>` : nothing}
      ${group(
        "pictures",
        panels.flatMap((panel) =>
          "picture" in panel ? [picturePanel(panel.picture, palette)] : [],
        ),
      )}
      ${group(
        "charts",
        panels.flatMap((panel) => ("chart" in panel ? [chartPanel(panel.chart, palette)] : [])),
      )}
      ${group(
        "tables",
        panels.flatMap((panel) => ("table" in panel ? [tablePanel(panel.table)] : [])),
      )}
    `;
  }
}

export const studyFeature: Feature<StudyFigure> = {
  check: checkStudy,
  attributes: studyAttributes,
  furtherAttributes: Object.values(studies).flatMap(({ controls }) => Object.keys(controls)),
  open: (host, figure) => new StudyView(host, figure),
};
