import { html, nothing, type TemplateResult } from "lit/html.js";
import {
  autocorrelationChart,
  diagnosisList,
  diagnosisTable,
  traceChart,
} from "../../shared/diagnostics.js";
import type { Ink, Palette } from "../../ui/draw/palette.js";
import { chartPanel, tablePanel } from "../../ui/panels.js";
import { distanceChart, momentsTable, remarks, whyDeclined } from "./results.js";
import type { Edit, PlaneFigure } from "./settings.js";
import type { Shown } from "./shown.js";

// The panels that measure the chains.

const reportCharts = { trace: traceChart, autocorrelation: autocorrelationChart };

export function reportPanel(
  name: keyof typeof reportCharts,
  { figure, scene, snapshot }: Shown,
  palette: Palette,
): unknown {
  const { report } = snapshot;
  if (!report) return nothing;
  const subject = {
    quantity: "x",
    scheme: figure.schemes[0],
    placeholder: "from the next step on",
    // A trace that an author has asked for is there to tell the chains apart.
    otherInks: figure.show && (["prox", "noise", "drift"] satisfies Ink[]),
  };
  const inputs = [scene, report.first, report.traces[0].length, report.stride];
  return chartPanel(reportCharts[name](subject, report), palette, inputs, name);
}

export function diagnosisPanel({ snapshot: { report, chains } }: Shown): unknown {
  return report
    ? html`<div class="result moments">${tablePanel(diagnosisTable(report, chains[0].stuck), "diagnosis")}</div>`
    : nothing;
}

export function distancePanel(
  { figure, scene, snapshot }: Shown,
  palette: Palette,
): TemplateResult {
  const inputs = [scene, snapshot.history.iterations.length];
  return chartPanel(distanceChart(figure, scene, snapshot), palette, inputs, "distance");
}

export function remarksPanel({ scene, snapshot }: Shown): TemplateResult[] {
  return remarks(scene, snapshot).map(
    (remark) => html`<p class="caption" part="remarks" data-shows="remark">${remark}</p>`,
  );
}

export function momentsPanel(shown: Shown): TemplateResult {
  const { scene, snapshot } = shown;
  const declined = whyDeclined(scene);
  return html`${tablePanel(momentsTable(scene, snapshot), "moments")}
    ${declined ? html`<p class="caption" data-shows="declined">${declined}</p>` : nothing}
    ${remarksPanel(shown)}`;
}

export function statistics(
  figure: PlaneFigure,
  shown: Shown | undefined,
  palette: Palette,
  edit: Edit,
): TemplateResult {
  const onToggle = ({ target }: Event): void => {
    const { open } = target as HTMLDetailsElement;
    if (open !== (figure.statistics ?? true)) edit({ statistics: open });
  };
  return html`<details class="measures" data-part="statistics" .open=${figure.statistics ?? true} @toggle=${onToggle}>
    <summary>Distance and moments</summary>
    ${
      shown &&
      html`<div class="statistics result">
        ${shown.scene.noiseFloor === undefined ? nothing : distancePanel(shown, palette)} ${momentsPanel(shown)}
      </div>`
    }
  </details>`;
}

export function diagnostics(
  figure: PlaneFigure,
  shown: Shown | undefined,
  palette: Palette,
  edit: Edit,
): TemplateResult {
  const report = shown?.snapshot.report;
  const onToggle = ({ target }: Event): void =>
    edit({ diagnostics: (target as HTMLDetailsElement).open });
  return html`<details data-part="statistics" data-shows="diagnostics" .open=${figure.diagnostics} @toggle=${onToggle}>
    <summary>Diagnostics of ${figure.chains > 4 ? "the first four chains" : "every chain"}</summary>
    ${
      report &&
      html`<div class="charts three result">
        ${reportPanel("trace", shown, palette)} ${reportPanel("autocorrelation", shown, palette)}
        ${diagnosisList(report, shown.snapshot.chains[0].stuck)}
      </div>`
    }
  </details>`;
}
