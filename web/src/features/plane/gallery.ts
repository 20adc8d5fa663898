import type { Point } from "../../../../wasm/src/types.js";
import { sameJson } from "../../support/helpers.js";
import { withoutSliderValues } from "./parameters.js";
import type { PlaneFigure } from "./settings.js";

export interface Example {
  label: string;
  formula: string;
  parameters?: string;
  within?: string;
  step: number;
  start: Point;
}

const usual = { step: 0.01, start: [2, 2] as Point };

/** Formulas to start from. */
export const gallery: Record<string, Example> = {
  lasso: {
    label: "Lasso with correlated features",
    formula: "(x + y/2 - 1)^2 + (y - x/4)^2/2 + 2(|x| + |y|)",
    ...usual,
  },
  "elastic-net": {
    label: "Elastic net",
    formula: "(x - y - 1)^2 + |x| + |y| + (x^2 + y^2)/2",
    ...usual,
  },
  euclidean: { label: "Euclidean norm", formula: "3 sqrt(x^2 + y^2)", ...usual },
  "max-norm": { label: "Max norm", formula: "4 max(|x|, |y|)", ...usual },
  hinge: {
    label: "Hinge loss",
    formula: "4 max(0, 1 - x - y) + 4 max(0, 1 - x + 2y) + (x^2 + y^2)/2",
    step: 0.01,
    start: [-1, 2],
  },
  ridge: {
    label: "Narrow ridge",
    formula: "20|y - x/2| + (x^2 + y^2)/2",
    step: 0.001,
    start: [-1, 2],
  },
  gaussian: { label: "Smooth Gaussian", formula: "x^2 - x y + y^2", ...usual },
  correlated: {
    label: "Correlated Gaussian",
    formula: "(x^2 - 2r x y + y^2)/(2 - 2r^2)",
    parameters: "r = 0.9 from -0.98 to 0.98",
    ...usual,
  },
  banana: { label: "Banana (not convex)", formula: "x^2/2 + 2(y - x^2/2)^2", ...usual },
  funnel: {
    label: "Funnel (not convex)",
    formula: "y^2/4 + x^2 exp(-y)/2 + y/2",
    step: 0.01,
    start: [1, 1],
  },
  mixture: {
    label: "Mixture (not convex)",
    formula: "-log(exp(-2(x - 1.5)^2) + 2exp(-2(x + 1.5)^2)) + 2y^2",
    ...usual,
  },
  "double-well": { label: "Double well (not convex)", formula: "3|x^2 - 1| + y^2", ...usual },
  ring: {
    label: "Ring (not convex)",
    formula: "5|sqrt(x^2 + y^2) - 2|",
    step: 0.01,
    start: [0.5, 0.5],
  },
  triangle: {
    label: "Inside a triangle (constrained)",
    formula: "(x - 1/2)^2 + (y - 1/2)^2",
    within: "x > 0 and y > 0 and x + y < 2",
    step: 0.005,
    start: [0.2, 1.5],
  },
  "sliding-lasso": {
    label: "Lasso on a line, with sliders",
    formula: "(x - m)^2/2 + w|x|",
    parameters: "w = 1 from 0 to 5; m = 1 from -3 to 3",
    ...usual,
  },
};

/** The example that a figure shows, wherever its sliders stand. */
export function exampleName({ target, parameters, within }: PlaneFigure): string | undefined {
  const isShown = (example: Example): boolean =>
    "formula" in target &&
    example.formula === target.formula &&
    example.within === within &&
    sameJson(withoutSliderValues(example.parameters), withoutSliderValues(parameters));
  return Object.keys(gallery).find((name) => isShown(gallery[name]));
}
