import { html, nothing, type TemplateResult } from "lit";
import { choice, numberField } from "../controls/fields.js";
import { fileButton } from "../controls/file_button.js";
import { button } from "../controls/transport.js";
import type { ImageFigure } from "../figure/schema.js";
import type { Crop } from "../files/shrink.js";
import { significant } from "../format.js";
import type { Loaded, OwnPicture } from "../running/own_picture.js";
import type { Cropper } from "./cropper.js";

export function chooseFile(own: OwnPicture): TemplateResult {
  const note = own.reading
    ? `Reading ${own.reading}…`
    : "Or drop or paste one here. It never leaves your browser.";
  return html`<div class="transport" data-part="target">
    ${fileButton("file", "Choose a picture…", (file) => own.open(file))}
    <span class="hint" role="status">${note}</span>
  </div>`;
}

/** It stays above the fold, since a wrong scale spoils everything below it. */
export function scaleNotice(own: OwnPicture): unknown {
  const { rescale, cut } = own.loaded ?? {};
  if (!rescale || cut?.rescaled) return nothing;
  return html`<p class="notice warning" role="status">
    ${rescale.note} ${button("rescale", rescale.label, () => own.recut({ rescaled: true }))}
  </p>`;
}

/** The keyboard's way to crop. */
function cropFields(own: OwnPicture, { whole, cut: { crop } }: Loaded): TemplateResult[] {
  const fields: [keyof Crop, string, number, number][] = [
    ["left", "Left", 0, whole.width - 1],
    ["top", "Top", 0, whole.height - 1],
    ["width", "Width", 1, whole.width - crop.left],
    ["height", "Height", 1, whole.height - crop.top],
  ];
  const inside = ({ left, top, width, height }: Crop): Crop => ({
    left,
    top,
    width: Math.min(width, whole.width - left),
    height: Math.min(height, whole.height - top),
  });
  return fields.map(([name, label, min, max]) =>
    numberField({
      name,
      label,
      value: crop[name],
      limit: { min, max, whole: true },
      onChange: (value) => own.recut({ crop: inside({ ...crop, [name]: value }) }),
    }),
  );
}

export function ownControls(
  own: OwnPicture,
  cropper: Cropper,
  mode: ImageFigure["mode"],
  onMode: (mode: ImageFigure["mode"]) => void,
): unknown {
  const { loaded } = own;
  if (!loaded) return nothing;
  const { picture, cut, remarks, suggestion, rescale } = loaded;
  const facts = [
    `${loaded.name} is sampled at ${picture.width} × ${picture.height}.`,
    ...remarks,
    cut.rescaled && rescale ? "Its values were rescaled." : "",
    mode === "observed" ? `Its noise is estimated at ${significant(suggestion.noise, 2)}.` : "",
  ];
  return html`<div class="own" data-part="target">
    ${cropper.template(loaded)}
    <div class="fields">
      <p data-shows="facts">${facts.join(" ")}</p>
      ${choice({
        name: "mode",
        label: "Use",
        value: mode,
        options: { degrade: "Degrade this picture for me", observed: "This is my observation" },
        onChange: onMode,
      })}
      ${choice({
        name: "side",
        label: "Size",
        value: String(cut.side),
        options: Object.fromEntries(
          [128, 256, 384, 512].map((side) => [side, `At most ${side} pixels a side`]),
        ),
        onChange: (side) => own.recut({ side: Number(side) }),
      })}
      <div class="fields paired">${cropFields(own, loaded)}</div>
      <div class="transport">${button("whole", "Use the whole picture", () => own.recut({ crop: loaded.whole }))}</div>
    </div>
  </div>`;
}
