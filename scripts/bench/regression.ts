import { createLab } from "../../wasm/src/lab.js";
import type { RegressionModel, RegressionOptions } from "../../wasm/src/types.js";
import type { Timings } from "./report.js";
import { bestSeconds, core } from "./timing.js";

const lab = createLab(core);

type Data = { features: number[][]; response: number[] };

/** Columns of independent standard normal numbers. */
export function normalColumns(rows: number, count: number, seed: number): number[][] {
  // The numbers come as the noise on a picture, whose size is limited.
  if (count > 256)
    return [...normalColumns(rows, 256, seed), ...normalColumns(rows, count - 256, seed + 1)];
  const blank = { width: rows, height: count, pixels: new Float32Array(rows * count) };
  const { pixels } = core.observe(blank, { noise: 1, weight: 0 }, seed);
  return Array.from({ length: count }, (_, j) =>
    Array.from(pixels.subarray(j * rows, (j + 1) * rows)),
  );
}

/** Neighbouring columns are correlated by 0.9, and one in four has an effect. */
export function correlatedTable(rows: number, columns = 20): Data {
  const [response, ...features] = normalColumns(rows, columns + 1, 1);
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

/** From the call until every coefficient has 1,000 effective draws. The time to count them is left out. */
export function secondsToThousand(options: RegressionOptions): number {
  const run = lab.regression(options);
  run.advance(1000);
  do run.advance(100);
  while (fewestEffective(run.draws()) < 1000);
  const { iteration } = run;
  run.dispose();
  return bestSeconds(() => {
    const again = lab.regression(options);
    again.advance(iteration);
    again.dispose();
  });
}

/** After the burn-in. */
export function secondsPerEffectiveDraw(options: RegressionOptions): number {
  const run = lab.regression(options);
  run.advance(1000);
  const seconds = bestSeconds(() => run.advance(1500)) / 1500;
  const perDraw = (seconds * (run.iteration - 1000)) / fewestEffective(run.draws());
  run.dispose();
  return perDraw;
}

/** For 10,000 rows × 500 columns under the absolute loss. The set-up under fixed estimates is ended after 20 s. */
export function setUpWaits(): Timings {
  const data = correlatedTable(10_000, 500);
  const entries = (["sampled", "fixed"] as const).flatMap((estimates) => {
    const times = [performance.now()];
    const onProgress = (): boolean =>
      times.push(performance.now()) > 0 && performance.now() < times[0] + 20_000;
    let whole = Number.POSITIVE_INFINITY;
    try {
      lab.regression({ ...data, model: { loss: "absolute", estimates }, onProgress }).dispose();
      whole = (performance.now() - times[0]) / 1000;
    } catch (error) {
      if (onProgress()) throw error;
    }
    const longest = Math.max(...times.slice(1).map((time, i) => time - times[i])) / 1000;
    return [
      [`${estimates}: all of it`, whole],
      [`${estimates}: longest wait for a report`, longest],
    ];
  });
  return Object.fromEntries(entries);
}

/** Ten independent half-normals, with the default chains and burn-in. The gradients include the burn-in. */
export function halfNormalCost(): Timings {
  let gradients = 0;
  const potential = {
    value: (x: Float64Array) => x.reduce((sum, t) => sum + t ** 2 / 2, 0),
    subgradient(x: Float64Array) {
      gradients++;
      return x;
    },
  };
  const run = lab.custom({ potential, start: Array(10).fill(1), lower: Array(10).fill(0) });
  run.advance(2000);
  const bulk = Math.min(...run.summary().map(({ essBulk }) => essBulk ?? 0));
  run.dispose();
  return {
    Gradients: gradients,
    "Fewest effective draws": bulk,
    "For each 30,000 gradients": (30_000 * bulk) / gradients,
  };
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
