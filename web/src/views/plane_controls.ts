import { html, nothing, type TemplateResult } from "lit";
import type { Point } from "../../../wasm/src/types.js";
import { choice, more, numberField, ticks } from "../controls/fields.js";
import { distanceLabels } from "../figure/distances.js";
import { limits } from "../figure/limits.js";
import { mostSchemes, type PlaneFigure } from "../figure/schema.js";
import { count } from "../format.js";
import { planeSchemes, schemes } from "../schemes.js";
import { schemeChoice, seedField, smoothingField } from "./common_controls.js";
import { targetControls } from "./target_controls.js";

type Edit = (change: Partial<PlaneFigure>) => void;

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
    part: "speed",
    name: "speed",
    label: "Speed",
    value: String(speed),
    options: { ...Object.fromEntries(labels), max: "As fast as possible" },
    onChange: (value) => edit({ speed: value === "max" ? value : Number(value) }),
  });
}

function schemeFields({ schemes: chosen, target }: PlaneFigure, edit: Edit): TemplateResult {
  const [first, ...others] = chosen;
  const disabled =
    "formula" in target ? planeSchemes.filter((name) => schemes[name].needsProx) : [];
  const comparisons = planeSchemes
    .filter((name) => name !== first)
    .map((name) => ({
      name: `with-${name}`,
      label: schemes[name].label,
      checked: others.includes(name),
      disabled:
        !others.includes(name) && (chosen.length === mostSchemes || disabled.includes(name)),
      onChange: (checked: boolean) =>
        edit({ schemes: checked ? [...chosen, name] : chosen.filter((other) => other !== name) }),
    }));
  return html`${schemeChoice(first, planeSchemes, (scheme) => edit({ schemes: [...new Set([scheme, ...others])] }), disabled)}
    ${ticks("scheme", "Beside it", comparisons)}
    ${disabled.length > 0 ? html`<p class="hint" data-part="scheme">Greyed schemes need a prox, or U in two parts, which a typed formula lacks.</p>` : nothing}`;
}

export function planeControls(
  figure: PlaneFigure,
  refusal: Error | undefined,
  edit: Edit,
): TemplateResult {
  const { target } = figure;
  return html`<div class="fields">
      ${targetControls(figure, refusal, edit)}
      ${schemeFields(figure, edit)}
      ${numberField({
        part: "step",
        name: "step",
        label: "Step τ",
        value: figure.step,
        limit: limits.step,
        slider: [1e-4, 3.2],
        onChange: (step) => edit({ step }),
      })}
      ${numberField({
        part: "chains",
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
      "formula" in target
        ? nothing
        : pointFields("center", "Centre", target.center, (center) =>
            edit({ target: { ...target, center } }),
          ),
      smoothingField(figure.smoothing, (smoothing) => edit({ smoothing })),
      seedField(figure.seed, (seed) => edit({ seed })),
    )}`;
}
