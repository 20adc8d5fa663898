import catalogue from "core:catalogue";
import { html, nothing, type TemplateResult } from "lit/html.js";
import type { ParsedTable } from "../../../../wasm/src/tables/table.js";
import { limits } from "../../figure/limits.js";
import { declaredField } from "../../shared/declared_controls.js";
import { schemeChoice, seedField, stepField, tuningFields } from "../../shared/sampler_controls.js";
import { takesStep } from "../../shared/samplers.js";
import { significant } from "../../support/format.js";
import { choice, more, ticks } from "../../ui/controls/fields.js";
import { numberField } from "../../ui/controls/number_field.js";
import { button } from "../../ui/controls/transport.js";
import type { Estimates } from "./job.js";
import type { Selection } from "./selection.js";
import {
  type Edit,
  estimatesLabels,
  lossLabels,
  priorLabels,
  type RegressionFigure,
  regressionLimits,
  regressionSchemes,
} from "./settings.js";
import type { RegressionEvent } from "./state.js";

type Fit = Estimates & { deviations: Float64Array };

/** Up to a weight at which every point estimate is 0. */
function weightRange({ model, deviations }: Fit, rows: number): [number, number] {
  const pull = model.loss === "squared" ? deviations[0] / model.noise : 1;
  const high = Math.max(rows * pull, 3 * Math.sqrt(rows)) / model.noise;
  const low = Math.min(high / 100, 0.3 / (deviations[0] + model.noise));
  return [10 ** Math.floor(Math.log10(low)), Number((1.1 * high).toPrecision(2))];
}

export function modelControls(
  { model }: RegressionFigure,
  fit: Fit | undefined,
  rows: number,
  edit: Edit,
): TemplateResult {
  const set = (change: Partial<typeof model>): void => edit({ model: { ...model, ...change } });
  const estimate = (name: "noise" | "weight"): number | undefined =>
    fit && Number(fit.model[name].toPrecision(3));
  const noise = estimate("noise");
  const estimates = model.estimates ?? fit?.model.estimates ?? "fixed";
  const found = estimates === "sampled" ? "the median" : "estimated";
  const noiseField = declaredField(catalogue.regression.noise, {
    name: "noise",
    value: model.noise,
    automatic: noise && model.noise === undefined ? `${significant(noise)}, ${found}` : "not given",
    onChange: (value) => set({ noise: value }),
    onClear: () => set({ noise: undefined }),
  });
  return html`<div class="fields" data-part="model">
    ${declaredField(catalogue.regression.weight, {
      name: "weight",
      value: model.weight ?? estimate("weight"),
      automatic: "",
      slider: fit ? weightRange(fit, rows) : [0.01, 100],
      onChange: (weight) => set({ weight }),
      onClear: () => set({ weight: undefined }),
    })}
    <div class="field"><span></span><div class="transport">
      ${model.weight === undefined ? html`<span class="hint">${estimates === "sampled" ? "The median of its draws." : "Estimated from the data."} Raise it to pull the coefficients to 0.</span>` : button("estimate", "Estimate the weight", () => set({ weight: undefined }))}
    </div></div>
    ${choice({
      name: "loss",
      label: catalogue.regression.loss.label,
      value: model.loss,
      options: lossLabels,
      onChange: (loss) => set({ loss }),
    })}
    ${model.loss === "logistic" ? nothing : noiseField}
    ${choice({
      name: "prior",
      label: catalogue.regression.prior.label,
      value: model.prior ?? "lasso",
      options: priorLabels,
      onChange: (prior) => set({ prior }),
    })}
    ${choice({
      name: "estimates",
      label: catalogue.regression.estimates.label,
      value: estimates,
      options: estimatesLabels,
      onChange: (value) => set({ estimates: value }),
    })}
  </div>`;
}

export function columnControls(
  figure: RegressionFigure,
  { names }: ParsedTable,
  { usable, responses, response, chosen }: Selection,
  dispatch: (event: RegressionEvent) => void,
): TemplateResult {
  const tick = (features: number[]): void =>
    dispatch({ type: "edit", change: { response, features } });
  const features = usable
    .filter((index) => index !== response)
    .map((index) => ({
      name: `feature-${index}`,
      label: names[index],
      checked: chosen.includes(index),
      onChange: (checked: boolean) =>
        tick(usable.filter((each) => (each === index ? checked : chosen.includes(each)))),
    }));
  const boxes = html`${ticks("target", "Features", features)}
    ${features.length > 8 ? html`<div class="transport">${button("all", "Tick all", () => tick(usable))} ${button("none", "Tick none", () => tick([]))}</div>` : nothing}`;
  const ticked = features.filter(({ checked }) => checked).length;
  return html`${choice({
    name: "response",
    label: "Response",
    value: String(response),
    options: Object.fromEntries(responses.map((index) => [index, names[index]])),
    onChange: (index) =>
      dispatch({
        type: "response",
        from: response,
        to: Number(index),
        features: figure.features && [...chosen, response],
      }),
  })}
  ${features.length > 16 ? html`<details><summary>${ticked} of ${features.length} features are used</summary>${boxes}</details>` : boxes}`;
}

export function samplerControls(figure: RegressionFigure, edit: Edit): TemplateResult {
  const whole = (name: "chains" | "burnIn" | "samples", label: string): TemplateResult =>
    numberField({
      name,
      label,
      value: figure[name],
      limit: { ...limits, ...regressionLimits }[name],
      onChange: (value) => edit({ [name]: value }),
    });
  // Only the automatic scheme can sample the noise and the weight.
  const choose = (scheme: string): void =>
    edit({
      scheme: scheme as RegressionFigure["scheme"],
      ...(scheme !== "auto" &&
        figure.model.estimates === "sampled" && { model: { ...figure.model, estimates: "fixed" } }),
    });
  return more(
    html`<div class="fields">${schemeChoice(figure.scheme, [...regressionSchemes], choose)}</div>`,
    takesStep(figure.scheme)
      ? stepField(figure.step, [1e-5, 1], (step) => edit({ step }))
      : nothing,
    tuningFields([figure.scheme], figure, edit),
    whole("chains", "Chains"),
    whole("burnIn", "Burn-in"),
    whole("samples", "Samples"),
    seedField(figure.seed, (seed) => edit({ seed })),
  );
}
