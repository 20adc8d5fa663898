import catalogue, { type Setting } from "core:catalogue";
import type { AnySampler } from "../../../wasm/src/core.js";
import { declaredLimit, limits } from "../figure/limits.js";
import { keysOf } from "../support/helpers.js";
import type { Limit } from "../support/limit.js";
import type { SchemeName } from "../ui/schemes.js";

// How a figure's fields become a sampler. What each scheme takes is the core's to say.

/** It runs if a figure names the scheme "rule" and holds no rule. */
export const langevinRule = "x = x - tau*grad(x) + sqrt(2*tau)*normal()";

export function takesStep(scheme: SchemeName): boolean {
  return "step" in catalogue.schemes[scheme].settings;
}

/** A setting other than the step and the rule, and the figure's field that holds it. */
export interface Tuning {
  name: string;
  field: string;
  setting: Setting;
  limit: Limit;
  /** The page's default for a setting that the core gives none. */
  fallback?: number;
}

/** A field has its setting's name, but stored figures know `smoothing` as MYULA's alone. */
export function tuningOf(scheme: SchemeName): Tuning[] {
  const { step: _step, rule: _rule, ...others } = catalogue.schemes[scheme].settings;
  return Object.entries(others).map(([name, setting]) => ({
    name,
    field: name === "smoothing" && scheme !== "myula" ? `${scheme}Smoothing` : name,
    setting,
    limit: name === "smoothing" ? limits.step : declaredLimit(setting),
    fallback: scheme === "tweedie" && name === "smoothing" ? 0.05 : undefined,
  }));
}

export const allTuning = (keysOf(catalogue.schemes) as SchemeName[]).flatMap(tuningOf);

export const automaticTuning: object = Object.fromEntries(
  allTuning.map(({ field }) => [field, undefined]),
);

export function tunedValue(figure: object, { field }: Tuning): number | string | undefined {
  return (figure as Record<string, number | string | undefined>)[field];
}

export function samplerOf(scheme: SchemeName, figure: { step: number; rule?: string }): AnySampler {
  const tuned = tuningOf(scheme).map((tuning) => [
    tuning.name,
    tunedValue(figure, tuning) ?? tuning.fallback,
  ]);
  return {
    scheme,
    step: takesStep(scheme) ? figure.step : undefined,
    rule: scheme === "rule" ? (figure.rule ?? langevinRule) : undefined,
    ...Object.fromEntries(tuned),
  };
}
