import { shows } from "../../figure/panels.js";
import { schemesOnPlane } from "../../shared/plane_schemes.js";
import { takesStep } from "../../shared/samplers.js";
import { count, fixed, significant } from "../../support/format.js";
import type { LegendEntry } from "../../ui/draw/legend.js";
import type { PlotLabels } from "./draw/plot.js";
import type { Chains } from "./job/chains.js";
import type { PlaneScene } from "./job/messages.js";
import { parametersIn } from "./parameters.js";
import type { PlaneFigure } from "./settings.js";
import { type Shown, showsPlane } from "./shown.js";

// A plane figure in words.

/** The constraint and the parameters' values, as in "x > 0 and a = 1". */
export function conditionsOf({ within = "", parameters }: PlaneFigure, fixedOnly = false): string {
  const values = (parametersIn(parameters) ?? [])
    .filter(({ ends }) => !(fixedOnly && ends))
    .map(({ name, value }) => `${name} = ${significant(value, 12)}`);
  return [within.trim(), ...values].filter(Boolean).join(" and ");
}

function targetInWords(figure: PlaneFigure): string {
  const { target } = figure;
  const conditions = conditionsOf(figure);
  if ("formula" in target) return `U = ${target.formula}${conditions && `, where ${conditions}`}`;
  const { penalty, weight, operator, center } = target;
  return (
    `a Gaussian around (${center.map((value) => significant(value, 6)).join(", ")}) with the ` +
    `${penalty === "l1" ? "ℓ₁" : penalty} penalty of weight ${weight} on ` +
    (operator === "identity" ? "x and y" : "y − x")
  );
}

export function captionOf(figure: PlaneFigure): string {
  const names = figure.schemes.map((scheme) => schemesOnPlane[scheme].label).join(", ");
  const chains = figure.chains === 1 ? "One chain" : `${count(figure.chains)} chains`;
  const step = figure.schemes.some(takesStep) ? `step τ = ${significant(figure.step, 6)} and ` : "";
  return `${chains} on ${targetInWords(figure)}. ${names}, with ${step}seed ${figure.seed}.`;
}

export function plotSummary(scene: PlaneScene, chains: Chains, total: number): string {
  const spread = ({ mean, covariance }: PlaneScene["moments"]): string => {
    const pair = (values: (number | null)[]): string =>
      values.map((value) => (value === null ? "unknown" : fixed(value, 2))).join(", ");
    return `mean (${pair(mean)}) and variances (${pair([covariance[0][0], covariance[1][1]])})`;
  };
  const { label } = schemesOnPlane[chains.scheme];
  const dots = total === 1 ? `The visits of one ${label} chain` : `${count(total)} ${label} chains`;
  return (
    `${dots}, over the target's shaded density. ` +
    `They have ${spread(chains.moments)}. The target has ${spread(scene.moments)}.`
  );
}

/** Above this many iterations a second, a label on the trail would only flicker. */
const fastestNamedTrail = 60;

export function labelsOf({ figure, snapshot }: Shown): PlotLabels {
  const { chains, display, speed } = figure;
  const [unit, drawn] = [chains === 1 ? "visit" : "chain", snapshot.chains[0].cloud.x.length];
  const dots = drawn < chains ? `${count(drawn)} of the chains` : `each dot is a ${unit}`;
  const isSlow = speed !== "max" && speed <= fastestNamedTrail;
  return {
    cloud: display === "cloud" ? dots : `how many ${unit}s lie in each cell`,
    bars: `${unit}s`,
    // At first the trail lies on the start, which has a label of its own.
    namesTrail: chains > 1 && isSlow && snapshot.iteration >= 20,
  };
}

/** The few marks that have no label in the plot. */
export function keyOf({ figure, scene }: Shown): LegendEntry[] {
  const hasStep = figure.chains === 1 && shows(figure, "step") && !scene.line;
  const entries: (LegendEntry | false)[] = [
    hasStep && showsPlane(figure) && { mark: "box", ink: "muted", label: "the enlarged part" },
    hasStep && { mark: "ring", ink: "ink", label: "before the step" },
    !!figure.within?.trim() && { mark: "band", ink: "muted", label: "outside the constraint" },
  ];
  return entries.filter((entry) => !!entry);
}
