import type { StepParts } from "../../../../wasm/src/core.js";
import type { TargetMoments } from "../../../../wasm/src/types.js";
import { distanceLabels } from "../../shared/distances.js";
import { schemesOnPlane } from "../../shared/plane_schemes.js";
import { count, percent, significant, toScale } from "../../support/format.js";
import { sameJson } from "../../support/helpers.js";
import { type Chart, level } from "../../ui/draw/chart.js";
import type { Table } from "../../ui/panels.js";
import { divergencesOf } from "./job/chains.js";
import { measuredChains } from "./job/known_target.js";
import type { PlaneScene, PlaneSnapshot } from "./job/messages.js";
import { defaultStart, type PlaneFigure } from "./settings.js";
import type { Shown } from "./shown.js";

export function distanceChart(
  figure: PlaneFigure,
  scene: PlaneScene,
  { history }: PlaneSnapshot,
): Chart {
  const last = Math.max(history.iterations.at(-1) ?? 0, 10);
  // Only where the target splits along the axes is the axis-wise distance W₂² itself.
  const bound =
    figure.distance === "axes" && "formula" in figure.target && !scene.line
      ? " (a lower bound)"
      : "";
  const measured = count(measuredChains(figure));
  const source = figure.chains > 1 ? `${measured} chains` : `up to ${measured} visits`;
  return {
    title: `${distanceLabels[figure.distance]}${bound}, from ${source}`,
    x: {
      label: "iteration",
      log: true,
      domain: [1, 10 ** Math.max(Math.ceil(Math.log10(last)), 2)],
    },
    y: { label: "distance", log: true },
    series: figure.schemes.map((scheme, i) => ({
      label: schemesOnPlane[scheme].label,
      ink: scheme,
      x: history.iterations.slice(0, history.distances[i].length),
      y: history.distances[i],
    })),
    legend: figure.schemes.length > 1 ? undefined : [],
    levels: [level(`${figure.chains > 1 ? "" : `${measured} `}perfect samples`, scene.noiseFloor)],
    placeholder:
      scene.noiseFloor === undefined ? "not known for this target" : "from the first step on",
  };
}

const momentNames = ["mean x", "mean y", "var x", "var y", "cov"];

function entriesOf({ mean, covariance }: TargetMoments): (number | null)[] {
  return [...mean, covariance[0][0], covariance[1][1], covariance[0][1]];
}

export function momentsTable(scene: PlaneScene, snapshot: PlaneSnapshot): Table {
  const [x, y] = scene.moments.covariance.map((row, i) => Math.sqrt(row[i] ?? 1));
  const scales = [x, y, x * x, y * y, x * y];
  const row = (label: string, moments: TargetMoments): string[] => [
    label,
    ...entriesOf(moments).map((value, i) =>
      value === null ? "unknown" : toScale(value, scales[i]),
    ),
  ];
  const measured = snapshot.chains.flatMap(({ scheme, moments, divergence }, i) => {
    const { label } = schemesOnPlane[scheme];
    if (divergence) return [[`${label}, diverged`, ...momentNames.map(() => "–")]];
    const law = scene.settled[i];
    return [row(label, moments), ...(law ? [row(`${label}, limit`, law)] : [])];
  });
  // On the line, the columns about y are left out.
  const kept = (cells: string[]): string[] => (scene.line ? [0, 1, 3].map((i) => cells[i]) : cells);
  return {
    title: "",
    columns: kept([snapshot.chains[0].step ? "Over the visits" : "Moments", ...momentNames]),
    rows: [...measured, row("Target", scene.moments)].map(kept),
  };
}

/** Why some of the target's numbers are missing, if they are. */
export function whyDeclined({ moments, isKnown }: PlaneScene): string | undefined {
  if (!isKnown) {
    return (
      "This target is too intricate to integrate to 1%, so its moments, its marginal curves and " +
      "the distance to it are not shown."
    );
  }
  if (!entriesOf(moments).includes(null)) return undefined;
  return (
    "An unknown moment is infinite or undefined, or could not be pinned to 1%. Heavy tails are the " +
    "usual reason, and then the chains’ own value never settles." +
    (moments.covariance.some((row, i) => row[i] === null)
      ? " Without both variances, no distance to the target is shown."
      : "")
  );
}

/** Its first part is the momentum, and its last the choice. */
function pathInWords({ parts }: StepParts): string {
  const leaps = parts.slice(1, -1);
  const length = leaps.reduce(
    (sum, { from, end }) => sum + Math.hypot(end[0] - from[0], end[1] - from[1]),
    0,
  );
  return `The last path has ${count(leaps.length)} ${leaps.length === 1 ? "leap" : "leaps"}, and the length ${significant(length, 2)}.`;
}

/** What the tables do not show: rejections and atoms. */
export function remarks(scene: PlaneScene, snapshot: PlaneSnapshot): string[] {
  const shares = (values: number[]): string => values.map(percent).join(" and ");
  return snapshot.chains.flatMap(({ scheme, acceptance, onKinks, step }, i) => {
    const { label } = schemesOnPlane[scheme];
    const exact = scene.settled[i]?.massOnKink ?? [];
    if (scheme === "nuts") {
      const rate = `As proposals, the points of NUTS’s paths would be accepted ${percent(acceptance ?? 0)} of the time.`;
      return [step ? pathInWords(step) : rate];
    }
    if (acceptance !== undefined)
      return [`${label} has accepted ${percent(acceptance)} of its proposals.`];
    if (scene.line && onKinks[0] > 0.001 && snapshot.iteration > 0)
      return [
        `${label} has ${percent(onKinks[0])} of its ${step ? "visits" : "chains"} exactly at 0.`,
      ];
    if (!exact.some((mass) => mass > 0)) return [];
    const where = exact.length > 1 ? "the two kinks" : "the kink";
    return [
      `${label} has ${shares(onKinks)} of its ${step ? "visits" : "chains"} exactly on ${where}; in the limit, ${shares(exact)}.`,
    ];
  });
}

/** The default start gives way to a constraint without a word. */
function movedStartWarning({ figure, scene }: Shown): string[] {
  const [given, used] = [figure.start, scene.start].map((point) =>
    point
      .slice(0, scene.line ? 1 : 2)
      .map((value) => significant(value))
      .join(", "),
  );
  if (given === used || sameJson(figure.start, defaultStart)) return [];
  return [`The start (${given}) breaks the constraint, so the chains start at (${used}).`];
}

/** A warning that holds for only some of the schemes names them. */
export function warningsOf(shown: Shown): string[] {
  const { chains, fault } = shown.snapshot;
  const warnings = [...new Set(chains.flatMap(({ warnings }) => warnings))].map((warning) => {
    const some = chains.filter(({ warnings }) => warnings.includes(warning));
    const names = some.map(({ scheme }) => schemesOnPlane[scheme].label).join(", ");
    return some.length === chains.length ? warning : `${names}: ${warning}`;
  });
  // Once all have diverged, that is the run's error.
  return [...(fault ? [] : divergencesOf(chains)), ...movedStartWarning(shown), ...warnings];
}
