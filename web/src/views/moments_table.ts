import { html, type TemplateResult } from "lit";
import type { Moments } from "../../../wasm/src/types.js";
import { fixed } from "../format.js";

export interface MomentsRow {
  label: string;
  moments: Moments;
}

const headings = ["mean x", "mean y", "var x", "var y", "cov"];

function entriesOf({ mean, covariance }: Moments): number[] {
  return [...mean, covariance[0][0], covariance[1][1], covariance[0][1]];
}

export function momentsTable(rows: MomentsRow[]): TemplateResult {
  const line = ({ label, moments }: MomentsRow): TemplateResult =>
    html`<tr>
      <th scope="row">${label}</th>
      ${entriesOf(moments).map((value) => html`<td>${fixed(value, 3)}</td>`)}
    </tr>`;
  return html`<table data-shows="moments">
    <thead>
      <tr>
        <th scope="col">Moments</th>
        ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
      </tr>
    </thead>
    <tbody>${rows.map(line)}</tbody>
  </table>`;
}
