import { createLab } from "../../wasm/src/lab.js";
import type { RegressionModel } from "../../wasm/src/types.js";
import { normalColumns } from "./regression.js";
import { core } from "./timing.js";

// How often a regression's 90% intervals hold the truth, over simulated tables. The features and the
// noise are independent standard normal numbers, so a slope's standard error is about 1/√rows.

const lab = createLab(core);
const tables = 300;

interface Design {
  rows: number;
  /** In standard errors. */
  slopes: number[];
  /** Only so many of the first slopes are scored. */
  scored?: number;
}

const zeros = (count: number): number[] => Array(count).fill(0);

export const designs: Record<string, Design> = {
  "One slope of 2 standard errors": { rows: 50, slopes: [2] },
  "Three of 1.5": { rows: 50, slopes: [1.5, -1.5, 1.5] },
  "Ten weak ones": { rows: 100, slopes: Array.from({ length: 10 }, (_, j) => (j - 4.5) / 3.5) },
  "15 rows, 4 features": { rows: 15, slopes: [4, -2, 1, 0] },
  "25 rows, 40 features": { rows: 25, slopes: [10, -7.5, 5, ...zeros(37)] },
  "The two real effects among 30": { rows: 100, slopes: [5, -5, ...zeros(28)], scored: 2 },
};

/** Runs that give a warning count too. It is undefined where fixed estimates are refused. */
export function coverageOf(
  { rows, slopes, scored }: Design,
  model: RegressionModel,
): number | undefined {
  if (model.estimates === "fixed" && slopes.length > rows - 3) return undefined;
  const truth = slopes.map((slope) => slope / Math.sqrt(rows));
  const counted = truth.slice(0, scored);
  let held = 0;
  for (let seed = 1; seed <= tables; seed++) {
    const [errors, ...features] = normalColumns(rows, truth.length + 1, seed);
    const response = errors.map((error, i) =>
      truth.reduce((sum, slope, j) => sum + slope * features[j][i], error),
    );
    const run = lab.regression({ features, response, model, seed, chains: 1, burnIn: 200 });
    run.advance(1700);
    const [, ...intervals] = run.summary();
    run.dispose();
    held += counted.filter(
      (slope, j) => intervals[j].q05 <= slope && slope <= intervals[j].q95,
    ).length;
  }
  return held / (tables * counted.length);
}
