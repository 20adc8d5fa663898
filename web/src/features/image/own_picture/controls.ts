import { html, nothing, type TemplateResult } from "lit/html.js";
import { count, significant } from "../../../support/format.js";
import { choice, numberField } from "../../../ui/controls/fields.js";
import { fileButton } from "../../../ui/controls/file_button.js";
import { button } from "../../../ui/controls/transport.js";
import { usableNoise } from "../presets.js";
import type { ImageFigure } from "../settings.js";
import type { Cropper } from "./cropper.js";
import type { Loaded, OwnPicture } from "./own_picture.js";
import type { Crop } from "./shrink.js";

const sides = [128, 256, 384, 512];
export const largestSide = Math.max(...sides);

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
function cropFields(own: OwnPicture, { whole, crop, cut }: Loaded): TemplateResult[] {
  const longest = own.mode === "observed" ? cut.side : Infinity;
  const fields: [keyof Crop, string, number, number][] = [
    ["left", "Left", 0, whole.width - 1],
    ["top", "Top", 0, whole.height - 1],
    ["width", "Width", 1, Math.min(whole.width - crop.left, longest)],
    ["height", "Height", 1, Math.min(whole.height - crop.top, longest)],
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

function sizeFacts({ name, picture, crop, whole, cut }: Loaded): string {
  const size = ({ width, height }: Omit<Crop, "left" | "top">): string =>
    `${count(width)} × ${count(height)}`;
  const sampled = `${name} is sampled at ${size(picture)}`;
  if (size(picture) !== size(crop)) return `${sampled}, shrunk from ${size(crop)}.`;
  if (size(crop) === size(whole)) return `${sampled}.`;
  const cropped = `${sampled}, cropped from ${size(whole)} at full resolution.`;
  return size(crop) === size(cut.crop)
    ? cropped
    : `${cropped} Shrinking an observation would average its noise away.`;
}

function noiseFacts(estimate: number | undefined, inModel: number): string {
  const assumed = `The model assumes ${significant(inModel)}`;
  if (estimate === undefined)
    return `Too few pixels show noise, so it cannot be estimated. ${assumed}; set yours below.`;
  const noise = usableNoise(estimate);
  const estimated = `Its noise is estimated at ${significant(estimate, 2)}`;
  if (!noise) return `${estimated}, outside the model's range. ${assumed}.`;
  return noise === inModel ? `${estimated}.` : `${estimated}. ${assumed}.`;
}

/** An observation is not shrunk, so the size grows to hold it, as far as it can. */
function wholeButton(own: OwnPicture, { whole, cut }: Loaded): TemplateResult {
  const needed = own.mode === "observed" ? Math.max(whole.width, whole.height, cut.side) : cut.side;
  const side = sides.find((each) => each >= needed);
  return button("whole", side ? "Use the whole picture" : "Use as much as fits", () =>
    own.recut({ crop: whole, side: side ?? largestSide }),
  );
}

export function ownControls(
  own: OwnPicture,
  cropper: Cropper,
  { mode, model }: ImageFigure,
  onMode: (mode: ImageFigure["mode"]) => void,
): unknown {
  const { loaded } = own;
  if (!loaded) return nothing;
  const { cut, remarks, noise, rescale } = loaded;
  const facts = [
    sizeFacts(loaded),
    ...remarks,
    cut.rescaled && rescale ? "Its values were rescaled." : "",
    mode === "observed" ? noiseFacts(noise, model.noise) : "",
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
        options: Object.fromEntries(sides.map((side) => [side, `At most ${side} pixels a side`])),
        onChange: (side) => own.recut({ side: Number(side) }),
      })}
      <div class="fields paired">${cropFields(own, loaded)}</div>
      <div class="transport">${wholeButton(own, loaded)}</div>
    </div>
  </div>`;
}
