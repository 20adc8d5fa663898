import type { Target } from "../../../../wasm/src/types.js";
import { takesStep } from "../../shared/samplers.js";
import { count, fixed, significant } from "../../support/format.js";
import type { LegendEntry } from "../../ui/draw/legend.js";
import { dashed, dotted } from "../../ui/draw/pen.js";
import { schemes } from "../../ui/schemes.js";
import type { Chains } from "./chains.js";
import type { PlaneScene, PlaneSnapshot } from "./job.js";
import { showsAtom } from "./plot.js";
import type { PlaneFigure } from "./settings.js";

// A plane figure in words.

function targetInWords(target: Target): string {
  if ("formula" in target) return `U = ${target.formula}`;
  const { penalty, weight, operator, center } = target;
  return (
    `a Gaussian around (${center.map((value) => significant(value, 6)).join(", ")}) with the ` +
    `${penalty === "l1" ? "ℓ₁" : penalty} penalty of weight ${weight} on ` +
    (operator === "identity" ? "x and y" : "y − x")
  );
}

export function captionOf(figure: PlaneFigure): string {
  const names = figure.schemes.map((scheme) => schemes[scheme].label).join(", ");
  const chains = figure.chains === 1 ? "One chain" : `${count(figure.chains)} chains`;
  const step = figure.schemes.some(takesStep) ? `step τ = ${significant(figure.step, 6)} and ` : "";
  return `${chains} on ${targetInWords(figure.target)}. ${names}, with ${step}seed ${figure.seed}.`;
}

export function plotSummary(scene: PlaneScene, chains: Chains, total: number): string {
  const spread = ({ mean, covariance }: PlaneScene["moments"]): string => {
    const pair = (values: (number | null)[]): string =>
      values.map((value) => (value === null ? "unknown" : fixed(value, 2))).join(", ");
    return `mean (${pair(mean)}) and variances (${pair([covariance[0][0], covariance[1][1]])})`;
  };
  const { label } = schemes[chains.scheme];
  const dots = total === 1 ? `The visits of one ${label} chain` : `${count(total)} ${label} chains`;
  return (
    `${dots}, over the target's contours, with a histogram along each axis. ` +
    `They have ${spread(chains.moments)}. The target has ${spread(scene.moments)}.`
  );
}

export function keyOf(
  figure: PlaneFigure,
  scene: PlaneScene,
  { chains }: PlaneSnapshot,
): LegendEntry[] {
  const ink = chains.length > 1 ? "muted" : chains[0].scheme;
  const isOne = figure.chains === 1;
  const drawn = chains[0].cloud.x.length;
  const some = drawn < figure.chains ? `${count(drawn)} of the chains` : "the chains";
  const dots = isOne ? "the chain’s visits" : some;
  const atom = scene.settled.findIndex(
    (law) => law && [0, 1].some((i) => showsAtom(scene, law, i)),
  );
  const entries: (LegendEntry | false | undefined)[] = [
    figure.display === "cloud"
      ? { mark: "cloud", ink, label: dots }
      : { mark: "bars", ink, label: `shading: how many ${isOne ? "visits" : "chains"} lie there` },
    { mark: "zigzag", ink: "ink", label: `${isOne ? "its" : "one chain’s"} last steps` },
    { mark: "cross", ink: "ink", label: "start" },
    { mark: "rings", ink: "ink", label: "the target’s contours" },
    scene.kinkNormals.length > 0 && { ink: "muted", dash: dashed, label: "kinks" },
    scene.kinkPoints.length > 0 && { ink: "muted", dash: dotted, label: "kinks" },
    { mark: "bars", ink, label: `${isOne ? "visits" : "chains"} along x and y` },
    scene.marginals && { ink: "ink", label: "the target along x and y" },
    scene.settled.some(Boolean) && {
      ink: chains[scene.settled.findIndex(Boolean)].scheme,
      label: "where the bars will settle",
    },
    atom >= 0 && {
      mark: "stems",
      ink: chains[atom].scheme,
      label: "% that settles exactly on the kink",
    },
    isOne && { mark: "box", ink: "muted", label: "the enlarged part" },
    isOne && { mark: "ring", ink: "ink", label: "before the step" },
  ];
  return entries.filter((entry) => !!entry);
}
