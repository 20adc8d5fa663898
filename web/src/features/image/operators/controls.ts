import catalogue from "core:catalogue";
import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Picture } from "../../../../../wasm/src/types.js";
import { limits } from "../../../figure/limits.js";
import { declaredField } from "../../../shared/declared_controls.js";
import { paperModels } from "../../../shared/paper_models.js";
import type { Host } from "../../../shared/view.js";
import { percent } from "../../../support/format.js";
import { keysOf } from "../../../support/helpers.js";
import { choice } from "../../../ui/controls/fields.js";
import { fileButton } from "../../../ui/controls/file_button.js";
import { numberField } from "../../../ui/controls/number_field.js";
import { picturePanel } from "../../../ui/picture_panel.js";
import type { Edit, ImageFigure } from "../settings.js";
import { type Edges, edgesForNewBlur, edgesOf, withEdges } from "./edges.js";
import { maskFields, type PaintTools } from "./paint_tools.js";
import {
  edgeLabels,
  type FigureOperator,
  operatorLimits,
  patternLabels,
  sampleBlurs,
} from "./settings.js";

export interface OperatorTools extends PaintTools {
  load(kind: "kernel" | "mask", file: File): void;
  /** The last kernel from a file. */
  kernel: FigureOperator | undefined;
  /** The kernel, or the frequencies. */
  pattern: Picture | undefined;
}

const labels = {
  length: "Length",
  angle: "Angle",
  radius: "Radius",
  factor: "Factor",
  share: "Share",
  views: "Views",
};

const sliderRanges: Record<string, [number, number]> = { angle: [0, 180], views: [1, 90] };

/** One for each of its numbers. */
function sliders(operator: FigureOperator, edit: Edit): unknown[] {
  const values = operator as Partial<Record<keyof typeof labels, number>>;
  return keysOf(labels)
    .filter((name) => name in operator)
    .map((name) => {
      const limit = operatorLimits[name];
      const slider = sliderRanges[name] ?? [limit.min, limit.max];
      const onChange = (value: number): void => edit({ operator: { ...operator, [name]: value } });
      return numberField({
        name,
        label: labels[name],
        value: values[name],
        limit,
        slider,
        onChange,
      });
    });
}

function blurChoice(figure: ImageFigure, { edit, kernel }: OperatorTools): TemplateResult {
  const { model, operator, estimateWeight } = figure;
  const paper = paperModels.deconvolution;
  const options = {
    none: "None",
    gaussian: "Gaussian",
    motion: "Motion",
    disc: "Disc, out of focus",
    kernel: "From your file",
  };
  const blurred = (kind: keyof typeof options): Pick<ImageFigure, "model" | "operator"> => {
    if (kind !== "gaussian")
      return {
        operator: { ...sampleBlurs, kernel, none: undefined }[kind],
        model: { ...model, blur: undefined },
      };
    const ridge = model.ridge || (estimateWeight ? 0 : paper.ridge);
    return { operator: undefined, model: { ...model, blur: model.blur ?? paper.blur, ridge } };
  };
  return choice({
    name: "blur",
    label: "Blur",
    value: (operator?.kind ?? (model.blur ? "gaussian" : "none")) as keyof typeof options,
    options,
    disabled: kernel ? [] : ["kernel"],
    onChange: (kind) => edit(withEdges(blurred(kind), edgesForNewBlur(figure))),
  });
}

function edgesChoice(figure: ImageFigure, edit: Edit): unknown {
  const value = edgesOf(figure);
  const onChange = (edges: Edges): void => edit(withEdges(figure, edges));
  return value
    ? choice({ name: "edges", label: "Edges", value, options: edgeLabels, onChange })
    : nothing;
}

export function gaussianField({ model }: ImageFigure, name: "size" | "sigma", edit: Edit): unknown {
  const { blur } = model;
  if (!blur) return nothing;
  return declaredField(catalogue.blur[name], {
    name: `blur-${name}`,
    value: blur[name],
    limit: name === "size" ? limits.blurSize : limits.blurSigma,
    onChange: (value) => edit({ model: { ...model, blur: { ...blur, [name]: value } } }),
  });
}

function patternPanel(pattern: Picture, isKernel: boolean, host: Host): TemplateResult {
  const values = Array.from(pattern.pixels);
  const plot = { picture: pattern, colours: "grey", hasScale: false } as const;
  if (isKernel)
    return picturePanel(
      { ...plot, title: "Kernel", range: [0, Math.max(...values)] },
      host.palette,
    );
  const share = percent(values.filter(Boolean).length / values.length);
  return picturePanel(
    {
      ...plot,
      title: "Frequencies",
      meaning: "white where one is sampled, with the lowest in the middle",
    },
    host.palette,
    `${share} sampled`,
  );
}

function fieldsOf(figure: ImageFigure, tools: OperatorTools): unknown {
  const { operator, model } = figure;
  const { edit } = tools;
  switch (operator?.kind) {
    case "mask":
      return maskFields(tools, (file) => tools.load("mask", file));
    case "downsample":
      return sliders(operator, edit);
    case "radon":
      return figure.mode === "observed" ? nothing : sliders(operator, edit);
    case "fourier":
      return html`${choice({ name: "pattern", label: "Sampled", value: operator.pattern, options: patternLabels, onChange: (pattern) => edit({ operator: { ...operator, pattern } }) })}
        ${sliders(operator, edit)}`;
    default:
      return html`${blurChoice(figure, tools)} ${gaussianField(figure, "sigma", edit)} ${operator && sliders(operator, edit)} ${edgesChoice(figure, edit)}
        ${operator || model.blur ? html`<div class="transport">${fileButton("kernel", "Load a kernel…", (file) => tools.load("kernel", file))}</div>` : nothing}`;
  }
}

/** What happens to the picture before it is observed. */
export function operatorControls(figure: ImageFigure, tools: OperatorTools): TemplateResult {
  const { pattern, host } = tools;
  return html`<div class="operator" data-part="model">
    <div class="fields">${fieldsOf(figure, tools)}</div>
    ${pattern ? patternPanel(pattern, figure.operator?.kind !== "fourier", host) : nothing}
  </div>`;
}
