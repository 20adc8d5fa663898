import catalogue from "core:catalogue";
import { html, type TemplateResult } from "lit/html.js";
import { limits } from "../../figure/limits.js";
import { declaredChoice, declaredField } from "../../shared/declared_controls.js";
import { paperModels } from "../../shared/paper_models.js";
import { toggles } from "../../ui/controls/transport.js";
import type { Edit, ImageFigure } from "./settings.js";

type Model = ImageFigure["model"];
export type PriorName = NonNullable<Model["prior"]>;

export const priorLabels: Record<PriorName, string> = {
  tv: "TV",
  log: "Log",
  "second-order": "Second-order",
};

/** A figure leaves out the default prior and loss, so that it equals a preset that has them. */
function withPrior(model: Model, prior: PriorName): Model {
  return {
    ...model,
    prior: prior === "tv" ? undefined : prior,
    tv: prior === "second-order" ? "anisotropic" : model.tv,
  };
}

/** The weights of different priors have different scales, so a new prior gets its estimate. */
export function priorField({ model }: ImageFigure, edit: Edit): TemplateResult {
  const choose = (prior: PriorName): void =>
    edit({ model: withPrior(model, prior), estimateWeight: true });
  return html`<div class="field" data-part="model"><span>${catalogue.model.prior.label}</span>
    ${toggles("prior", model.prior ?? "tv", priorLabels, choose)}
  </div>`;
}

export function weightFields(
  { model, estimateWeight }: ImageFigure,
  weight: number | undefined,
  edit: Edit,
): TemplateResult {
  const paper = paperModels[model.blur ? "deconvolution" : "denoising"].weight;
  const isTv = (model.prior ?? "tv") === "tv";
  const fix = (value: number, changed = model): void =>
    edit({ estimateWeight: false, model: { ...changed, weight: value } });
  const source = estimateWeight
    ? "estimated"
    : isTv && model.weight === paper
      ? "paper"
      : undefined;
  const labels = {
    estimated: "Estimated",
    paper: isTv ? `${paper}, as in the paper` : `The paper’s TV at ${paper}`,
  };
  return html`${declaredField(catalogue.model.weight, { part: "model", name: "weight", value: weight, limit: limits.weight, slider: [0, isTv ? 100 : 1000], onChange: (value) => fix(value) })}
    <div class="field" data-part="model"><span></span>
      ${toggles("weight", source, labels, (chosen) => (chosen === "paper" ? fix(paper, withPrior(model, "tv")) : edit({ estimateWeight: true })))}
    </div>`;
}

/** The model's settings that lie under “More settings”. */
export function furtherModelFields({ model }: ImageFigure, edit: Edit): unknown[] {
  const editModel = (change: Partial<Model>): void => edit({ model: { ...model, ...change } });
  const bound = (name: "lower" | "upper"): TemplateResult =>
    declaredField(catalogue.model[name], {
      name,
      value: model[name],
      limit: limits.coordinate,
      automatic: "none",
      onChange: (value) => editModel({ [name]: value }),
      onClear: () => editModel({ [name]: undefined }),
    });
  return [
    declaredChoice("loss", catalogue.model.loss, model.loss ?? "squared", (loss) =>
      editModel({ loss: loss === "squared" ? undefined : loss }),
    ),
    bound("lower"),
    bound("upper"),
    model.prior === "second-order"
      ? ""
      : declaredChoice("tv", catalogue.model.tv, model.tv, (tv) => editModel({ tv })),
    declaredField(catalogue.model.ridge, {
      name: "ridge",
      value: model.ridge,
      limit: limits.ridge,
      onChange: (ridge) => editModel({ ridge }),
    }),
  ];
}
