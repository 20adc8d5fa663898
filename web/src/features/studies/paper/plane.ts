import type { SplitTarget } from "../../../../../wasm/src/types.js";
import { distanceLabels } from "../../../shared/distances.js";
import { count } from "../../../support/format.js";
import { type Chart, dashes, level, type Series } from "../../../ui/draw/chart.js";
import type { Table } from "../../../ui/panels.js";
import { schemes } from "../../../ui/schemes.js";
import { cell, logCell, notGiven, stepLabel } from "../cells.js";
import { defineStudy, type Study } from "../study.js";
import type { Measure } from "../tasks/plane.js";
import { evenlySpaced, logSpaced } from "../tasks/task.js";
import { paperSchemes, paperTarget, planeSteps, quotedDistances, sizeControl } from "./common.js";

export const penaltyStudy = defineStudy({
  controls: {},
  plan(_settings, add) {
    const at = evenlySpaced(-2, 2, 401);
    const target = { ...paperTarget("identity"), weight: 1 };
    const curve = add("penalty", { target, strength: 1, at });
    const chart = (title: string, label: string, part: "value" | "slope"): Chart => ({
      title,
      x: { label: "t" },
      y: { label },
      series: [{ ink: "ink", x: at, y: curve.value?.map((point) => point[part]) ?? [] }],
    });
    return () => [
      { chart: chart("The mixed penalty", "φ(t)", "value") },
      { chart: chart("Its subgradient", "slope", "slope") },
    ];
  },
});

/** In physical time kτ. By then every curve has been on its plateau for a while. */
const horizon = 5;

function checkpoints(step: number, points: number): number[] {
  const last = Math.round(horizon / step);
  const even = evenlySpaced(0, last, points + 1).map(Math.round);
  const all = new Set([...logSpaced(last, points), ...even.slice(1)]);
  return [...all].sort((a, b) => a - b);
}

export function convergenceStudy(operator: SplitTarget["operator"]): Study {
  const target = paperTarget(operator);
  return defineStudy({
    onRequest: true,
    controls: { size: sizeControl("axis-wise W₂²", "exact transport, some minutes") },
    plan({ size }, add) {
      const full = size === "full";
      const measures: Measure[] = [full ? ["transport", 1000] : ["axes", 10_000], ["l1", 10_000]];
      const floors = add("noiseFloors", { target, measures }, full ? 3 : 0.1);
      const runs = planeSteps.flatMap((step, rank) =>
        paperSchemes.map((scheme) => {
          const sampler = { scheme, step };
          const iterations = checkpoints(step, full ? 14 : 25);
          const cost = (6e-5 * horizon) / step + iterations.length * (full ? 1.5 : 0.004);
          const curves = add("distances", { target, sampler, measures, iterations }, cost);
          return {
            scheme,
            step,
            rank,
            curves,
            exact: add("exactLaws", { target, samplers: [sampler] }, 0.1),
          };
        }),
      );

      const chart = (measure: number, physical: boolean): Chart => {
        const [distance, chains] = measures[measure];
        const curves = runs.map(
          ({ scheme, step, rank, curves: { value } }): Series => ({
            label: `${schemes[scheme].label}, ${stepLabel(step)}`,
            ink: scheme,
            dash: dashes[rank],
            x: value?.iterations.map((k) => (physical ? k * step : k)) ?? [],
            y: value?.values[measure] ?? [],
          }),
        );
        return {
          title: `${distanceLabels[distance]}, from ${count(chains)} chains`,
          x: physical
            ? { label: "physical time kτ", domain: [0, horizon] }
            : { label: "iteration k", log: true, domain: [1, horizon / 1e-4] },
          y: { label: distance === "l1" ? "L¹" : "W₂²", log: true },
          series: curves,
          levels: [level("noise floor", floors.value?.[measure])],
          legend: [
            ...paperSchemes.map((ink) => ({ label: schemes[ink].label, ink })),
            ...planeSteps.map((step, i) => ({
              label: stepLabel(step),
              ink: "muted" as const,
              dash: dashes[i],
            })),
          ],
        };
      };

      const table = (): Table => ({
        title: "Final values, as log₁₀",
        columns: ["Scheme", "W₂²", "quoted", "exact bias", "L¹", "quoted"],
        rows: runs.map(({ scheme, step, rank, curves, exact }) => {
          const final = (i: number): string =>
            logCell(curves.share === 1 ? curves.value?.values[i].at(-1) : undefined);
          const quoted = (distance: "transport" | "l1"): string =>
            operator === "identity"
              ? cell(quotedDistances[distance][scheme]?.[rank], notGiven)
              : notGiven;
          const bias = logCell(exact.value?.[0]?.squaredBias);
          return [
            `${schemes[scheme].label}, ${stepLabel(step)}`,
            final(0),
            quoted("transport"),
            bias,
            final(1),
            quoted("l1"),
          ];
        }),
      });

      return () => [
        ...[0, 1].flatMap((measure) =>
          [false, true].map((physical) => ({ chart: chart(measure, physical) })),
        ),
        { table: table() },
      ];
    },
  });
}
