import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Size } from "../../../../../wasm/src/core.js";
import { count } from "../../../support/format.js";
import { choice } from "../../../ui/controls/fields.js";
import { fileButton } from "../../../ui/controls/file_button.js";
import { button, toggles } from "../../../ui/controls/transport.js";
import { boxFields } from "../box_fields.js";
import { usableNoise } from "../presets.js";
import type { Cut, ImageFigure } from "../settings.js";
import type { ImageEvent } from "../state.js";
import { taskOf } from "../tasks.js";
import type { Cropper } from "./cropper.js";
import { noiseSeenIn, observationFacts, type ShownPicture } from "./observation_facts.js";
import { type Loaded, largestSide, sides } from "./own_picture.js";

type Dispatch = (event: ImageEvent) => void;

const uses = { observed: "This is my observation", degrade: "Degrade this picture for me" };

export function useQuestion({ name }: Loaded, dispatch: Dispatch): TemplateResult {
  return html`<div class="notice question transport" role="status" data-part="target">
    <span>Is ${name} the damaged picture that you want restored? Or is it a clean one to try this on?</span>
    ${toggles<ImageFigure["mode"]>("use", undefined, uses, (mode) => dispatch({ type: "mode", mode }))}
  </div>`;
}

export function chooseFile(
  reading: File | undefined,
  onFile: (file: File) => void,
): TemplateResult {
  const note = reading
    ? `Reading ${reading.name}…`
    : "Or drop or paste one here. It never leaves your browser.";
  return html`<div class="transport" data-part="target">
    ${fileButton("file", "Choose a picture…", onFile)}
    <span class="hint" role="status">${note}</span>
  </div>`;
}

/** It stays above the fold, since a wrong scale spoils everything below it. */
export function scaleNotice(
  { rescale, cut }: Loaded,
  figure: ImageFigure,
  dispatch: Dispatch,
): unknown {
  // Line integrals and counts are no grey levels, and have scales of their own.
  const hasOwnScale = figure.mode === "observed" && ["ct", "dark"].includes(taskOf(figure));
  if (!rescale || cut.rescaled || hasOwnScale) return nothing;
  return html`<p class="notice warning" role="status">
    ${rescale.note} ${button("rescale", rescale.label, () => dispatch({ type: "recut", change: { rescaled: true } }))}
  </p>`;
}

function sizeFacts({ name, picture, crop, whole, cut }: Loaded): string {
  const size = ({ width, height }: Size): string => `${count(width)} × ${count(height)}`;
  const sampled = `${name} is sampled at ${size(picture)}`;
  if (size(picture) !== size(crop)) return `${sampled}, shrunk from ${size(crop)}.`;
  if (size(crop) === size(whole)) return `${sampled}.`;
  const cropped = `${sampled}, cropped from ${size(whole)} at full resolution.`;
  return size(crop) === size(cut.crop)
    ? cropped
    : `${cropped} Shrinking an observation would average its noise away.`;
}

/** An observation is not shrunk, so the size grows to hold it, as far as it can. */
function wholeButton(
  { whole, cut }: Loaded,
  mode: ImageFigure["mode"],
  recut: (change: Partial<Cut>) => void,
): TemplateResult {
  const needed = mode === "observed" ? Math.max(whole.width, whole.height, cut.side) : cut.side;
  const side = sides.find((each) => each >= needed);
  return button("whole", side ? "Use the whole picture" : "Use as much as fits", () =>
    recut({ crop: whole, side: side ?? largestSide }),
  );
}

export function ownControls(
  shown: ShownPicture,
  cropper: Cropper,
  dispatch: Dispatch,
): TemplateResult {
  const { loaded, figure } = shown;
  const { mode, model } = figure;
  const recut = (change: Partial<Cut>): void => dispatch({ type: "recut", change });
  const { cut, remarks, rescale } = loaded;
  const facts = [
    sizeFacts(loaded),
    ...remarks,
    cut.rescaled && rescale ? "Its values were rescaled." : "",
    ...(mode === "observed" ? observationFacts(shown) : []),
  ];
  const noise = mode === "observed" ? usableNoise(noiseSeenIn(shown)) : undefined;
  const useNoise =
    noise && noise !== model.noise
      ? button("use-noise", `Set the noise to ${noise}`, () =>
          dispatch({ type: "edit", change: { model: { ...model, noise } } }),
        )
      : nothing;
  return html`<div class="own" data-part="target">
    ${cropper.template(loaded)}
    <div class="fields">
      <p data-shows="facts">${facts.join(" ")}</p>
      ${useNoise === nothing ? nothing : html`<div class="transport">${useNoise}</div>`}
      ${choice({
        name: "mode",
        label: "Use",
        value: mode,
        options: uses,
        onChange: (use) => dispatch({ type: "mode", mode: use }),
      })}
      ${choice({
        name: "side",
        label: "Size",
        value: String(cut.side),
        options: Object.fromEntries(
          [...sides, cut.side].map((side) => [side, `At most ${side} pixels a side`]),
        ),
        onChange: (side) => recut({ side: Number(side) }),
      })}
      ${loaded.hasColour ? choice({ name: "colour", label: "Colour", value: cut.colour ? "kept" : "grey", options: { kept: "Keep it", grey: "Turn it to grey" }, onChange: (colour) => recut({ colour: colour === "kept" }) }) : nothing}
      <div class="fields paired">${boxFields({ box: loaded.crop, whole: loaded.whole, longest: mode === "observed" ? cut.side : Infinity, onChange: (crop) => recut({ crop }) })}</div>
      <div class="transport">${wholeButton(loaded, mode, recut)}</div>
    </div>
  </div>`;
}
