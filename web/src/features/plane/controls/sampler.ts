import { html, nothing, type TemplateResult } from "lit/html.js";
import type { Point } from "../../../../../wasm/src/types.js";
import { limits } from "../../../figure/limits.js";
import { distanceLabels } from "../../../shared/distances.js";
import { planeSchemes, schemesOnPlane } from "../../../shared/plane_schemes.js";
import {
  chainsField,
  schemeChoice,
  seedField,
  stepField,
  tuningFields,
} from "../../../shared/sampler_controls.js";
import { takesStep } from "../../../shared/samplers.js";
import { count } from "../../../support/format.js";
import { choice, more, ticks } from "../../../ui/controls/fields.js";
import { numberField } from "../../../ui/controls/number_field.js";
import type { SchemeName } from "../../../ui/schemes.js";
import { type Edit, mostSchemes, type PlaneFigure } from "../settings.js";
import { rangeField } from "./range_field.js";

/** Why each of some schemes cannot run on the target. */
type Unsuited = Record<string, string>;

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
  const paces = [...new Set([1, 3, 20, 200, 2000, speed])].filter((pace) => pace !== "max");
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

/** Schemes with the same reason share a sentence. */
function whyGreyed(unsuited: Unsuited, offered: SchemeName[]): TemplateResult[] {
  const greyed = offered.filter((name) => name in unsuited);
  return [...new Set(greyed.map((name) => unsuited[name]))].map((reason) => {
    const names = greyed
      .filter((name) => unsuited[name] === reason)
      .map((name) => schemesOnPlane[name].label);
    return html`<p class="hint wide" data-part="scheme">${names.join(" and ")} ${names.length > 1 ? "are" : "is"} greyed out. ${reason}</p>`;
  });
}

/** Boxes that put these schemes beside the first. */
function comparisons(
  figure: PlaneFigure,
  unsuited: Unsuited,
  offered: SchemeName[],
  edit: Edit,
): TemplateResult {
  const chosen = figure.schemes;
  const isBarred = (name: SchemeName): boolean => chosen.length === mostSchemes || name in unsuited;
  const boxes = offered
    .filter((name) => name !== chosen[0])
    .map((name) => ({
      name: `with-${name}`,
      label: schemesOnPlane[name].label,
      checked: chosen.includes(name),
      disabled: !chosen.includes(name) && isBarred(name),
      onChange: (checked: boolean) =>
        edit({ schemes: checked ? [...chosen, name] : chosen.filter((other) => other !== name) }),
    }));
  return html`${ticks("scheme", "Compare with", boxes)} ${whyGreyed(unsuited, offered)}`;
}

/** The boxes of the other schemes are among the further settings. */
const inSight: SchemeName[] = ["explicit", "implicit", "myula", "random-walk", "metropolis"];

function schemeFields(figure: PlaneFigure, unsuited: Unsuited, edit: Edit): TemplateResult {
  const [first, ...others] = figure.schemes;
  const greyed = planeSchemes.filter((name) => name in unsuited);
  return html`${schemeChoice(first, planeSchemes, (scheme) => edit({ schemes: [...new Set([scheme, ...others])] }), { disabled: greyed, entries: schemesOnPlane })}
    ${comparisons(figure, unsuited, inSight, edit)}`;
}

export function planeControls(
  figure: PlaneFigure,
  parts: { target: TemplateResult; rule: TemplateResult; unsuited: Unsuited },
  edit: Edit,
): TemplateResult {
  const { target } = figure;
  return html`<div class="fields" part="controls">
      ${parts.target}
      ${schemeFields(figure, parts.unsuited, edit)}
      ${figure.schemes.some(takesStep) ? stepField(figure.step, [1e-4, 3.2], (step) => edit({ step })) : nothing}
      ${chainsField(figure.chains, limits.chains, (chains) => edit({ chains }))}
      ${figure.show ? nothing : html`<p class="hint" data-part="chains">${figure.chains > 1 ? "Set it to 1 to see each step taken apart." : "Press Step, or lower the speed, to follow the parts."}</p>`}
    </div>
    ${parts.rule}
    ${more(
      comparisons(
        figure,
        parts.unsuited,
        planeSchemes.filter((name) => !inSight.includes(name)),
        edit,
      ),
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
      numberField({
        name: "spread",
        label: "Scatter",
        value: figure.spread ?? 0,
        limit: limits.spread,
        onChange: (spread) => edit({ spread: spread || undefined }),
      }),
      rangeField(figure.range, (range) => edit({ range })),
      "formula" in target
        ? nothing
        : pointFields("center", "Centre", target.center, (center) =>
            edit({ target: { ...target, center } }),
          ),
      tuningFields(figure.schemes, figure, edit),
      seedField(figure.seed, (seed) => edit({ seed })),
    )}`;
}
