import catalogue from "core:catalogue";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { limits } from "../../figure/limits.js";
import { declaredField } from "../../shared/declared_controls.js";
import {
  chainsField,
  schemeChoice,
  seedField,
  stepField,
  tuningFields,
} from "../../shared/sampler_controls.js";
import { takesStep } from "../../shared/samplers.js";
import { sampleLabels } from "../../shared/samples/index.js";
import { count } from "../../support/format.js";
import { keysOf } from "../../support/helpers.js";
import { choice, more } from "../../ui/controls/fields.js";
import { numberField } from "../../ui/controls/number_field.js";
import { toggles } from "../../ui/controls/transport.js";
import { unfoldedFor } from "../../ui/controls/unfolded.js";
import { pictureSchemes } from "../../ui/schemes.js";
import { imageFormula } from "./formula.js";
import { furtherModelFields, priorField, weightFields } from "./model_controls.js";
import { gaussianField } from "./operators/controls.js";
import { presetOf, presetsFor } from "./presets.js";
import type { Edit, ImageFigure } from "./settings.js";
import { type TaskName, taskOf, tasks } from "./tasks.js";

type Model = ImageFigure["model"];

function presetChoice(figure: ImageFigure, edit: Edit): TemplateResult {
  const presets = presetsFor(figure);
  const names = keysOf(presets);
  const custom = "Your own settings";
  return choice({
    part: "target",
    name: "preset",
    label: "Preset",
    value: presetOf(figure) ?? custom,
    options: Object.fromEntries([...names, custom].map((name) => [name, name])),
    disabled: [custom],
    onChange: (name) => edit(presets[name]),
  });
}

export function taskChoice(
  figure: ImageFigure,
  onChange: (name: TaskName) => void,
): TemplateResult {
  const labels = Object.fromEntries(
    keysOf(tasks).map((name) => [name, tasks[name].label]),
  ) as Record<TaskName, string>;
  return html`<div class="tasks" data-part="target">${toggles("task", taskOf(figure), labels, onChange)}</div>`;
}

export function pictureChoice(
  { picture }: ImageFigure,
  hasOwn: boolean,
  onChange: (name: ImageFigure["picture"]) => void,
): TemplateResult {
  const options =
    hasOwn || picture === "own" ? { ...sampleLabels, own: "Your picture" } : sampleLabels;
  return choice({
    part: "target",
    name: "picture",
    label: "Picture",
    value: picture,
    options,
    onChange,
  });
}

function lengthChoice({ accuracy, samples }: ImageFigure, edit: Edit): TemplateResult {
  const accuracies = [...new Set([0.002, 0.001, 0.0005, 0.0002, accuracy ?? 0.001])];
  return choice({
    part: "chains",
    name: "accuracy",
    label: "Run",
    value: String(accuracy ?? "samples"),
    options: {
      samples: `For ${count(samples)} samples`,
      ...Object.fromEntries(
        accuracies.map((each) => [each, `Until the Monte Carlo error is ${each}`]),
      ),
    },
    onChange: (value) => edit({ accuracy: value === "samples" ? undefined : Number(value) }),
  });
}

/** The keyboard's way to pick a pixel. */
function pixelFields({ pixel }: ImageFigure, edit: Edit): TemplateResult[] {
  return ["Column", "Row"].map((label, i) =>
    numberField({
      name: label.toLowerCase(),
      label: `Follow ${label.toLowerCase()}`,
      value: pixel?.[i],
      limit: limits.pixel,
      onChange: (index) =>
        edit({ pixel: i === 0 ? [index, pixel?.[1] ?? index] : [pixel?.[0] ?? index, index] }),
      onClear: () => edit({ pixel: undefined }),
    }),
  );
}

export interface ControlParts {
  /** The one in use. Undefined while it is being estimated. */
  weight: number | undefined;
  pictureChoice: unknown;
  /** The figure has all its controls, and so folds those that few readers need. */
  isWhole: boolean;
  operator: unknown;
}

export function imageControls(
  figure: ImageFigure,
  parts: ControlParts,
  edit: Edit,
): TemplateResult {
  const { model } = figure;
  const editModel = (change: Partial<Model>): void => edit({ model: { ...model, ...change } });
  const sampler = html`<div class="columns">
      <div class="fields">
        ${figure.operator ? nothing : presetChoice(figure, edit)}
        ${schemeChoice(figure.scheme, pictureSchemes, (scheme) => edit({ scheme }))}
      </div>
      <div class="fields">
        ${takesStep(figure.scheme) ? stepField(figure.step, [1e-7, 0.032], (step) => edit({ step })) : nothing}
        ${chainsField(figure.chains, limits.imageChains, (chains) => edit({ chains }))}
        ${lengthChoice(figure, edit)}
      </div>
      ${imageFormula(figure, parts.weight)}
    </div>`;
  const folded = html`<details class="sampler" ${unfoldedFor(figure.scheme !== "auto")}>
    <summary>The sampler and its formula</summary>${sampler}
  </details>`;
  return html`<div class="columns">
      <div class="fields">
        ${parts.pictureChoice}
        ${declaredField(catalogue.model.noise, {
          part: "model",
          name: "noise",
          value: model.noise,
          limit: limits.noise,
          slider: [0.01, 0.32],
          onChange: (noise) => editModel({ noise }),
        })}
      </div>
      <div class="fields">${parts.operator}</div>
      <div class="fields">${priorField(figure, edit)} ${weightFields(figure, parts.weight, edit)}</div>
    </div>
    ${parts.isWhole ? folded : sampler}
    ${more(
      numberField({
        name: "burn-in",
        label: "Burn-in",
        value: figure.burnIn,
        limit: limits.burnIn,
        onChange: (burnIn) => edit({ burnIn }),
      }),
      numberField({
        name: "samples",
        label: "Samples",
        value: figure.samples,
        limit: limits.samples,
        onChange: (samples) => edit({ samples, accuracy: undefined }),
      }),
      tuningFields([figure.scheme], figure, edit),
      pixelFields(figure, edit),
      seedField(figure.seed, (seed) => edit({ seed })),
      furtherModelFields(figure, edit),
      gaussianField(figure, "size", edit),
    )}`;
}
