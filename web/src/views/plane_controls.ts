import { html, type TemplateResult } from "lit";
import type { Point, SplitTarget } from "../../../wasm/src/types.js";
import { choice, more, numberField, ticks } from "../controls/fields.js";
import { distanceLabels } from "../figure/distances.js";
import { limits } from "../figure/limits.js";
import { mostSchemes, type PlaneFigure } from "../figure/schema.js";
import { count } from "../format.js";
import { planeSchemes, schemes } from "../schemes.js";
import { schemeChoice, seedField, smoothingField } from "./common_controls.js";

type Edit = (change: Partial<PlaneFigure>) => void;

const splitTargets = {
  "mixed identity": "Mixed penalty on x and y",
  "mixed difference": "Mixed penalty on y − x",
  "l1 identity": "ℓ₁ penalty on x and y",
  "l1 difference": "ℓ₁ penalty on y − x",
};

function pointFields(name: string, label: string, point: Point, set: (to: Point) => void): unknown {
  return [0, 1].map((i) =>
    numberField({
      name: `${name}-${"xy"[i]}`,
      label: `${label} ${"xy"[i]}`,
      value: point[i],
      limit: limits.coordinate,
      onChange: (value) => set(i === 0 ? [value, point[1]] : [point[0], value]),
    }),
  );
}

export function speedChoice({ speed }: PlaneFigure, edit: Edit): TemplateResult {
  const paces = [...new Set([3, 20, 200, 2000, speed])].filter((pace) => pace !== "max");
  const labels = paces.map((pace) => [pace, `${pace < 1 ? pace : count(pace)} per second`]);
  return choice({
    name: "speed",
    label: "Speed",
    value: String(speed),
    options: { ...Object.fromEntries(labels), max: "As fast as possible" },
    onChange: (value) => edit({ speed: value === "max" ? value : Number(value) }),
  });
}

function schemeFields({ schemes: chosen }: PlaneFigure, edit: Edit): TemplateResult {
  const [first, ...others] = chosen;
  const comparisons = planeSchemes
    .filter((name) => name !== first)
    .map((name) => ({
      name: `with-${name}`,
      label: schemes[name].label,
      checked: others.includes(name),
      disabled: chosen.length === mostSchemes && !others.includes(name),
      onChange: (checked: boolean) =>
        edit({ schemes: checked ? [...chosen, name] : chosen.filter((other) => other !== name) }),
    }));
  return html`${schemeChoice(first, planeSchemes, (scheme) => edit({ schemes: [...new Set([scheme, ...others])] }))}
    ${ticks("Beside it", comparisons)}`;
}

export function planeControls(figure: PlaneFigure, edit: Edit): TemplateResult {
  const { target } = figure;
  const editTarget = (change: Partial<SplitTarget>): void =>
    edit({ target: { ...target, ...change } });
  return html`<div class="fields">
      ${choice({
        name: "target",
        label: "Target",
        value: `${target.penalty} ${target.operator}`,
        options: splitTargets,
        onChange: (value) => {
          const [penalty, operator] = value.split(" ");
          editTarget({ penalty, operator } as Partial<SplitTarget>);
        },
      })}
      ${numberField({
        name: "weight",
        label: "Weight",
        value: target.weight,
        limit: limits.weight,
        slider: [0, 20],
        onChange: (weight) => editTarget({ weight }),
      })}
      ${schemeFields(figure, edit)}
      ${numberField({
        name: "step",
        label: "Step τ",
        value: figure.step,
        limit: limits.step,
        slider: [1e-4, 3.2],
        onChange: (step) => edit({ step }),
      })}
      ${numberField({
        name: "chains",
        label: "Chains",
        value: figure.chains,
        limit: limits.chains,
        slider: [1, 1e6],
        onChange: (chains) => edit({ chains }),
      })}
    </div>
    ${more(
      choice({
        name: "display",
        label: "Show",
        value: figure.display,
        options: { cloud: "Cloud of chains", histogram: "2D histogram" },
        onChange: (display) => edit({ display }),
      }),
      choice({
        name: "distance",
        label: "Distance",
        value: figure.distance,
        options: distanceLabels,
        onChange: (distance) => edit({ distance }),
      }),
      pointFields("start", "Start", figure.start, (start) => edit({ start })),
      pointFields("center", "Centre", target.center, (center) => editTarget({ center })),
      smoothingField(figure.smoothing, (smoothing) => edit({ smoothing })),
      seedField(figure.seed, (seed) => edit({ seed })),
    )}`;
}
