import { html, type TemplateResult } from "lit/html.js";
import type { Host } from "../../../shared/view.js";
import { fileButton } from "../../../ui/controls/file_button.js";
import { numberField } from "../../../ui/controls/number_field.js";
import { button, toggles } from "../../../ui/controls/transport.js";
import type { Edit } from "../settings.js";
import { keepAll, keepOf, type Mask, maskOf } from "./mask.js";
import type { Painter } from "./painter.js";

export interface PaintTools {
  host: Host;
  edit: Edit;
  painter: Painter;
  /** Missing while there is nothing to undo. */
  undo: (() => void) | undefined;
}

function setter({ host, painter }: PaintTools): (change: Partial<Painter>) => void {
  return (change) => {
    Object.assign(painter, change);
    host.redraw();
  };
}

/** The buttons that are needed between strokes, and so lie right under the picture. */
export function paintButtons(mask: Mask, tools: PaintTools): TemplateResult {
  const { edit, painter, undo } = tools;
  const invert = (): void => {
    const keep = keepOf(mask, mask);
    edit({ operator: maskOf({ ...keep, pixels: keep.pixels.map((seen) => 1 - seen) }) });
  };
  return html`<div class="transport paint-buttons" data-part="model">
    ${toggles("tool", painter.tool, { paint: "Paint", erase: "Erase" }, (tool) => setter(tools)({ tool: tool === painter.tool ? undefined : tool }))}
    ${button("clear", "Clear", () => edit({ operator: maskOf(keepAll(mask)) }))}
    ${button("invert", "Invert", invert)} ${undo && button("undo", "Undo", undo)}
  </div>`;
}

export function maskFields(tools: PaintTools, load: (file: File) => void): TemplateResult {
  return html`${numberField({
    name: "brush",
    label: "Brush",
    value: tools.painter.brush,
    limit: { min: 1, max: 64, whole: true },
    slider: [1, 64],
    onChange: (brush) => setter(tools)({ brush }),
  })}
  <div class="transport">${fileButton("mask", "Load a mask…", load)}<span class="hint">Black is missing.</span></div>`;
}
