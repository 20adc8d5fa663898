import { createLab } from "../../wasm/src/lab.js";
import type { RegressionModel, RegressionOptions } from "../../wasm/src/types.js";
import type { Timings } from "./report.js";
import { bestSeconds, core } from "./timing.js";

const lab = createLab(core);

type Data = { features: number[][]; response: number[] };

/** Neighbouring columns are correlated by 0.9, and one in four has an effect. */
export function correlatedTable(rows: number, columns = 20): Data {
  const blank = {
    width: rows,
    height: columns + 1,
    pixels: new Float32Array(rows * (columns + 1)),
  };
  const { pixels } = core.observe(blank, { noise: 1, weight: 0 }, 1);
  const [response, ...features] = Array.from({ length: columns + 1 }, (_, j) =>
    Array.from(pixels.subarray(j * rows, (j + 1) * rows)),
  );
  for (const [j, column] of features.entries()) {
    for (let i = 0; i < rows; i++) {
      if (j > 0) column[i] = 0.9 * features[j - 1][i] + Math.sqrt(0.19) * column[i];
      if (j % 4 === 0) response[i] += column[i] / 2;
    }
  }
  return { features, response };
}

/** Of the coefficient that has the fewest, in the bulk or in the tails. */
export function fewestEffective(draws: ArrayLike<number>[][]): number {
  return Math.min(
    ...draws.map(lab.diagnose).flatMap(({ essBulk, essTail }) => [essBulk ?? 0, essTail ?? 0]),
  );
}

/** From the call to the draws, burn-in included. */
export function timedRegression(
  options: RegressionOptions,
  draws: number,
): { seconds: number; effective: number; means: number[]; model: Required<RegressionModel> } {
  const started = performance.now();
  const run = lab.regression(options);
  run.advance(1000 + draws / (options.chains ?? 4));
  const all = run.draws();
  const seconds = (performance.now() - started) / 1000;
  const result = {
    seconds,
    effective: fewestEffective(all),
    means: run.summary().map(({ mean }) => mean),
    model: run.model,
  };
  run.dispose();
  return result;
}

/** The weight is given, since its search takes fewer steps on a larger table. */
export function regressionScaling(): Timings {
  const entries = (["squared", "absolute"] as const).flatMap((loss) => {
    const [small, large] = [500, 5000].map((rows) => {
      const options = {
        ...correlatedTable(rows),
        model: { loss, weight: 3 },
        chains: 1,
        burnIn: 0,
      };
      let bytes = 0;
      const seconds = bestSeconds(() => {
        const before = core.bytesInUse();
        const run = lab.regression(options);
        run.advance(500);
        bytes = core.bytesInUse() - before;
        run.dispose();
      });
      return { seconds, bytes };
    });
    return [
      [`${loss} loss: time`, large.seconds / small.seconds],
      [`${loss} loss: memory`, large.bytes / small.bytes],
    ];
  });
  return Object.fromEntries(entries);
}
