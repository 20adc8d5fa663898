import type { Point } from "../../../../wasm/src/types.js";

export interface Example {
  label: string;
  formula: string;
  step: number;
  start: Point;
}

const usual = { step: 0.01, start: [2, 2] as Point };

/** Formulas to start from. */
export const gallery: Record<string, Example> = {
  lasso: {
    label: "Lasso",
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
  "double-well": { label: "Double well (not convex)", formula: "3|x^2 - 1| + y^2", ...usual },
  ring: {
    label: "Ring (not convex)",
    formula: "5|sqrt(x^2 + y^2) - 2|",
    step: 0.01,
    start: [0.5, 0.5],
  },
};

export function exampleName(formula: string): string | undefined {
  return Object.keys(gallery).find((name) => gallery[name].formula === formula);
}
