import { html, nothing, type TemplateResult } from "lit";
import { restartNote } from "../../runtime/run_loop.js";
import type { Export, Feature, Host, View } from "../../shared/view.js";
import { choice, numberField, ticks } from "../../ui/controls/fields.js";
import { notices } from "../../ui/controls/notices.js";
import { button, progress } from "../../ui/controls/transport.js";
import { chartPanel, picturePanel, tablePanel } from "../../ui/panels.js";
import { panelsAsCsv } from "./csv.js";
import { studies } from "./index.js";
import type { StudyFigure } from "./settings.js";
import { checkStudy } from "./settings.js";
import type { Control } from "./study.js";
import { StudyRun } from "./study_run.js";

class StudyView implements View<StudyFigure> {
  readonly run: StudyRun;
  readonly #host: Host;
  #figure: StudyFigure;

  constructor(host: Host, figure: StudyFigure) {
    this.#host = host;
    this.#figure = figure;
    this.run = new StudyRun(studies[figure.study], figure.settings, () => host.redraw());
  }

  get figure(): StudyFigure {
    return this.#figure;
  }

  show(figure: StudyFigure): void {
    this.#figure = figure;
    this.run.change(figure.settings);
  }

  exports(): Export[] {
    return [{ label: "Data, CSV", file: "data.csv", content: () => panelsAsCsv(this.run.panels) }];
  }

  template(): TemplateResult {
    const { run } = this;
    const { controls, onRequest } = studies[this.#figure.study];
    const fields = Object.entries(controls).map(([name, control]) => this.#field(name, control));
    return html`<div class="study ${run.stale ? "stale" : ""}">
      <div class="columns settings">${fields}</div>
      ${onRequest ? this.#transport() : nothing}
      ${notices({
        errors: [run.error],
        warnings: [...(run.queue?.faults ?? []), run.workerLosses > 0 && restartNote],
      })}
      ${onRequest && !run.queue ? nothing : this.#panels()}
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
    const { run } = this;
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
    const { panels } = this.run;
    const group = (name: string, items: TemplateResult[]): unknown =>
      items.length > 0 ? html`<div class="${name} result">${items}</div>` : nothing;
    return html`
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
  open: (host, figure) => new StudyView(host, figure),
};
