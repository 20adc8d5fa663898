import { writeFileSync } from "node:fs";
import { output, python, root } from "../shell.js";
import { report, reportValues, rounded } from "./report.js";

const draws = 30_000;

/** 500 rows of 20 correlated columns, beside NumPy. */
export function benchRegression(wasm: typeof import("./regression.js")): void {
  const data = wasm.correlatedTable(500);
  const fromScratch = (["squared", "absolute"] as const).map((loss) =>
    wasm.timedRegression({ ...data, model: { loss } }, 4000),
  );
  report(
    "4,000 draws from 500 rows × 20 columns, with the noise and the weight estimated",
    ["Loss", "Seconds", "Fewest effective draws"],
    fromScratch.map(({ model, seconds, effective }) => [
      model.loss,
      rounded(seconds),
      rounded(effective),
    ]),
  );

  const [{ model }] = fromScratch;
  const file = `${root}build/regression.json`;
  writeFileSync(file, JSON.stringify({ ...data, noise: model.noise, weight: model.weight, draws }));
  const rounds = [1, 2, 3].map(() => {
    const theirs: { seconds: number; draws: number[][] } = JSON.parse(
      output(python, "scripts/bench/numpy_gibbs.py", file),
    );
    const ours = wasm.timedRegression({ ...data, model, chains: 4 }, draws);
    const gap = Math.max(
      ...theirs.draws.map((values, j) =>
        Math.abs(values.reduce((sum, value) => sum + value) / draws - ours.means[j]),
      ),
    );
    if (gap > 0.01) throw new Error(`The two samplers' means differ by ${gap}.`);
    return [
      ours.effective / ours.seconds,
      wasm.fewestEffective(theirs.draws.map((values) => [values])) / theirs.seconds,
    ];
  });
  const [ours, theirs] = [0, 1].map((i) => Math.max(...rounds.map((round) => round[i])));
  reportValues("Effective draws per second, for the same squared-loss model", {
    "WASM in Node": ours,
    NumPy: theirs,
    Ratio: ours / theirs,
  });
  reportValues("Growth from 500 to 5,000 rows", wasm.regressionScaling());
}
