import { shows } from "../../figure/panels.js";
import { lineKey } from "../../shared/line/words.js";
import { schemesOnPlane } from "../../shared/plane_schemes.js";
import { takesStep } from "../../shared/samplers.js";
import { count, fixed, significant } from "../../support/format.js";
import type { LegendEntry } from "../../ui/draw/legend.js";
import { dashed, dotted } from "../../ui/draw/marks.js";
import type { Ink } from "../../ui/draw/palette.js";
import { showsAtom } from "./draw/plot.js";
import type { Chains } from "./job/chains.js";
import type { PlaneScene } from "./job/messages.js";
import { parametersIn } from "./parameters.js";
import type { PlaneFigure } from "./settings.js";
import { lineLayoutOf, type Shown, showsPlane } from "./shown.js";

// A plane figure in words.

type Entries = (LegendEntry | false | undefined)[];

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
    `${dots}, over the target's contours. ` +
    `They have ${spread(chains.moments)}. The target has ${spread(scene.moments)}.`
  );
}

function marginalsKey({ figure, scene, snapshot: { chains } }: Shown, ink: Ink): Entries {
  const settled = showsPlane(figure) ? scene.settled : [];
  const atom = settled.findIndex((law) => law && [0, 1].some((i) => showsAtom(scene, law, i)));
  return [
    { mark: "bars", ink, label: `${figure.chains === 1 ? "visits" : "chains"} along x and y` },
    scene.marginals && { ink: "ink", label: "the target along x and y" },
    settled.some(Boolean) && {
      ink: chains[settled.findIndex(Boolean)].scheme,
      label: "where the bars will settle",
    },
    atom >= 0 && {
      mark: "stems",
      ink: chains[atom].scheme,
      label: "% that settles exactly on the kink",
    },
  ];
}

function plotKey({ figure, scene, snapshot }: Shown, ink: Ink): Entries {
  const isOne = figure.chains === 1;
  const drawn = snapshot.chains[0].cloud.x.length;
  const some = drawn < figure.chains ? `${count(drawn)} of the chains` : "the chains";
  const hasTrail = shows(figure, "trail");
  return [
    figure.display === "cloud"
      ? { mark: "cloud", ink, label: isOne ? "the chain’s visits" : some }
      : { mark: "bars", ink, label: `shading: how many ${isOne ? "visits" : "chains"} lie there` },
    hasTrail && {
      mark: "zigzag",
      ink: "ink",
      label: `${isOne ? "its" : "one chain’s"} last steps`,
    },
    hasTrail && { mark: "cross", ink: "ink", label: "start" },
    { mark: "rings", ink: "ink", label: "the target’s contours" },
    scene.kinkNormals.length > 0 && { ink: "muted", dash: dashed, label: "kinks" },
    scene.kinkPoints.length > 0 && { ink: "muted", dash: dotted, label: "kinks" },
  ];
}

export function keyOf(shown: Shown): LegendEntry[] {
  const { figure, scene } = shown;
  const ink = figure.schemes.length > 1 ? "muted" : figure.schemes[0];
  const layout = lineLayoutOf(figure);
  const hasStep = figure.chains === 1 && shows(figure, "step");
  const marks: Entries = scene.line
    ? (layout && lineKey(layout, ink, figure.chains)) || []
    : [
        ...(showsPlane(figure) ? plotKey(shown, ink) : []),
        ...(shows(figure, "marginals") ? marginalsKey(shown, ink) : []),
        hasStep && showsPlane(figure) && { mark: "box", ink: "muted", label: "the enlarged part" },
        hasStep && { mark: "ring", ink: "ink", label: "before the step" },
      ];
  if (figure.within?.trim())
    marks.push({ mark: "band", ink: "muted", label: "outside the constraint" });
  return marks.filter((entry) => !!entry);
}
