import { html, nothing, type TemplateResult } from "lit/html.js";
import { type LegendEntry, swatches } from "./draw/legend.js";
import { colourOf, type Palette } from "./draw/palette.js";

/** Says what the marks stand for that have no label in their plot. */
export function keyList(entries: LegendEntry[], palette: Palette): unknown {
  if (entries.length === 0) return nothing;
  const item = ({ label, ink, mark = "line", dash = [] }: LegendEntry): TemplateResult =>
    html`<li><svg viewBox="0 0 16 10" data-mark=${mark} aria-hidden="true"><path
      d=${swatches[mark][0]}
      stroke=${colourOf(palette, ink)}
      stroke-width=${swatches[mark][1]}
      stroke-dasharray=${dash.map((length) => 10 * length).join(" ") || "none"}
    /></svg>${label}</li>`;
  return html`<ul class="key" part="key" aria-label="Key">${entries.map(item)}</ul>`;
}
