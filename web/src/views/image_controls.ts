import { html, nothing, type TemplateResult } from "lit";
import { choice, more, numberField } from "../controls/fields.js";
import { limits } from "../figure/limits.js";
import { paperModels, presetOf, presetsFor } from "../figure/presets.js";
import type { ImageFigure } from "../figure/schema.js";
import { count } from "../format.js";
import { sampleLabels } from "../samples/names.js";
import { schemes } from "../schemes.js";
import { keysOf } from "../support.js";
import {
  chainsField,
  schemeChoice,
  seedField,
  smoothingField,
  stepField,
} from "./common_controls.js";

type Edit = (change: Partial<ImageFigure>) => void;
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

function blurChoice(model: Model, edit: (change: Partial<Model>) => void): TemplateResult {
  const { blur, ridge } = paperModels.deconvolution;
  return choice({
    part: "model",
    name: "blur",
    label: "Blur",
    value: model.blur?.boundary ?? "none",
    options: {
      none: "None",
      reflect: "Gaussian, reflecting edges",
      periodic: "Gaussian, periodic",
    },
    onChange: (boundary) =>
      edit(
        boundary === "none"
          ? { blur: undefined }
          : { blur: { ...(model.blur ?? blur), boundary }, ridge: model.ridge || ridge },
      ),
  });
}

function blurFields({ blur }: Model, edit: (change: Partial<Model>) => void): unknown {
  if (!blur) return nothing;
  return [
    numberField({
      name: "blur-size",
      label: "Blur size",
      value: blur.size,
      limit: limits.blurSize,
      onChange: (size) => edit({ blur: { ...blur, size } }),
    }),
    numberField({
      name: "blur-sigma",
      label: "Blur sigma",
      value: blur.sigma,
      limit: limits.blurSigma,
      onChange: (sigma) => edit({ blur: { ...blur, sigma } }),
    }),
  ];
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
      label,
      value: pixel?.[i],
      limit: limits.pixel,
      onChange: (index) =>
        edit({ pixel: i === 0 ? [index, pixel?.[1] ?? index] : [pixel?.[0] ?? index, index] }),
      onClear: () => edit({ pixel: undefined }),
    }),
  );
}

export function imageControls(
  figure: ImageFigure,
  hasOwn: boolean,
  chooseFile: unknown,
  edit: Edit,
): TemplateResult {
  const { model } = figure;
  const editModel = (change: Partial<Model>): void => edit({ model: { ...model, ...change } });
  return html`<div class="columns">
      <div class="fields">
        ${choice({
          part: "target",
          name: "picture",
          label: "Picture",
          value: figure.picture,
          options:
            hasOwn || figure.picture === "own"
              ? { ...sampleLabels, own: "Your picture" }
              : sampleLabels,
          onChange: (picture) => edit({ picture, mode: "degrade" }),
        })}
        ${presetChoice(figure, edit)} ${chooseFile}
      </div>
      <div class="fields">
        ${numberField({
          part: "model",
          name: "noise",
          label: "Noise",
          value: model.noise,
          limit: limits.noise,
          slider: [0.01, 0.32],
          onChange: (noise) => editModel({ noise }),
        })}
        ${numberField({
          part: "model",
          name: "weight",
          label: "Weight",
          value: model.weight,
          limit: limits.weight,
          slider: [0, 100],
          onChange: (weight) => editModel({ weight }),
        })}
        ${blurChoice(model, editModel)}
      </div>
      <div class="fields">
        ${schemeChoice(figure.scheme, keysOf(schemes), (scheme) => edit({ scheme }))}
        ${
          schemes[figure.scheme].pixelwise
            ? nothing
            : stepField(figure.step, [1e-7, 0.032], (step) => edit({ step }))
        }
        ${chainsField(figure.chains, limits.imageChains, (chains) => edit({ chains }))}
        ${lengthChoice(figure, edit)}
      </div>
    </div>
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
      smoothingField(figure.smoothing, (smoothing) => edit({ smoothing })),
      pixelFields(figure, edit),
      seedField(figure.seed, (seed) => edit({ seed })),
      choice({
        name: "tv",
        label: "TV",
        value: model.tv,
        options: { anisotropic: "Anisotropic", isotropic: "Isotropic" },
        onChange: (tv) => editModel({ tv }),
      }),
      numberField({
        name: "ridge",
        label: "Ridge",
        value: model.ridge,
        limit: limits.ridge,
        onChange: (ridge) => editModel({ ridge }),
      }),
      blurFields(model, editModel),
    )}`;
}
