import { html, type TemplateResult } from "lit/html.js";
import { count, fixed, significant } from "../support/format.js";
import type { Chart } from "../ui/draw/chart.js";
import type { Ink } from "../ui/draw/palette.js";
import type { Table } from "../ui/panels.js";
import type { SchemeName } from "../ui/schemes.js";
import type { Report } from "./diagnoser.js";

export interface Subject {
  /** What is traced. */
  quantity: string;
  scheme: SchemeName;
  placeholder: string;
  /** Those of the further chains. They are faint by default. */
  otherInks?: Ink[];
}

export function traceChart(
  { quantity, scheme, placeholder, otherInks = [] }: Subject,
  report: Report,
): Chart {
  const { traces, first, stride } = report;
  const x = Array.from(traces[0], (_, i) => first + i * stride);
  return {
    title: stride > 1 ? `Trace, one value in ${count(stride)}` : "Trace",
    x: { label: "iteration" },
    y: { label: quantity },
    // The first chain is drawn last, on top of the others.
    series: traces
      .map((y, i) => ({
        ink: i === 0 ? scheme : (otherInks[i - 1] ?? "faint"),
        mark: "thin" as const,
        x,
        y,
      }))
      .reverse(),
    placeholder,
  };
}

export function autocorrelationChart({ scheme, placeholder }: Subject, report: Report): Chart {
  const { autocorrelation: y, stride, reason } = report;
  return {
    title: "Autocorrelation",
    x: { label: "lag, in iterations" },
    y: { label: "correlation", domain: [Math.min(-0.1, ...y), 1] },
    series: [{ ink: scheme, x: Array.from(y, (_, lag) => lag * stride), y }],
    placeholder: report.traces[0].length > 0 ? `undefined: ${reason}` : placeholder,
  };
}

/** Thinning hides what the dropped values knew, once those that are kept are nearly independent. */
function isCapped({ essBulk, traces, stride }: Report): boolean {
  return stride > 1 && (essBulk ?? 0) > (traces.length * traces[0].length) / 2;
}

/** The numbers alone. The size is withheld while the chains are stuck or disagree, since it would be far too high. */
export function diagnosisTable(report: Report, stuck: boolean): Table {
  const { essBulk, rhat, traces, stride } = report;
  const isSound = !stuck && (rhat ?? 1) <= 1.05;
  const size =
    isSound && essBulk
      ? `${isCapped(report) ? "at least " : ""}${significant(essBulk, 2)}`
      : "not known yet";
  return {
    title: "",
    columns: ["Chains", "Draws", "Effective sample size", "R-hat"],
    rows: [
      [
        count(traces.length),
        count(traces.length * traces[0].length * stride),
        size,
        rhat === null ? "–" : fixed(rhat, 2),
      ],
    ],
  };
}

/** `stuck` says that the run has a warning, whatever the traced values look like. */
export function diagnosisList(report: Report, stuck: boolean): TemplateResult {
  const { essBulk, rhat, seconds, reason } = report;
  const capped = isCapped(report);
  const size = (value: number): string =>
    stuck
      ? "not known, because of the warning above"
      : `${capped ? "at least " : ""}${significant(value, 2)}`;
  const rate = essBulk !== null && seconds > 0 ? size(essBulk / seconds) : null;
  const caveat = stuck ? " Nor can it see what the traces have missed: see the warning above." : "";
  const doubt =
    !stuck && (rhat ?? 1) > 1.05 ? " They have not mixed yet, so it may be far too high." : "";
  const entry = (
    name: string,
    label: string,
    value: string | null,
    meaning: string,
  ): TemplateResult =>
    html`<div>
      <dt>${label}: <b data-shows=${name}>${value ?? `undefined, because ${reason || "too little time has passed"}`}</b></dt>
      <dd class="caption">${meaning}</dd>
    </div>`;
  return html`<dl>
    <div><dt>Trace and autocorrelation</dt><dd class="caption">A chain that mixes well looks like a band of noise, and its correlation with its own past soon falls to 0.</dd></div>
    ${entry("ess", "Effective sample size", essBulk === null ? null : size(essBulk), `So many independent draws would tell as much as the traced values.${doubt}`)}
    ${entry("ess-rate", "Per second", rate, "The same, for each second spent computing the traced chains.")}
    ${entry("rhat", "R-hat", rhat === null ? null : fixed(rhat, 3), `Below 1.01, the chains and their halves agree. It cannot see a scheme's bias.${caveat}`)}
  </dl>`;
}
