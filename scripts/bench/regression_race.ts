import { writeFileSync } from "node:fs";
import { deviation, mean } from "d3-array";
import { output, python, root } from "../shell.js";
import type * as Jobs from "./jobs.js";
import { report, reportValues, rounded } from "./report.js";
import { cmdStan, stanRun } from "./stan.js";

const draws = 30_000;

const losses = ["squared", "absolute", "logistic"] as const;

/** For the logistic loss, the response is the sign of the other one under more noise. */
function tableFor(
  wasm: typeof Jobs,
  loss: (typeof losses)[number],
): ReturnType<typeof wasm.correlatedTable> {
  const { features, response } = wasm.correlatedTable(500);
  const [more] = wasm.normalColumns(500, 1, 2);
  return {
    features,
    response:
      loss === "logistic" ? response.map((y, i) => Number(y + 1.5 * more[i] > 0)) : response,
  };
}

function benchLosses(wasm: typeof Jobs): void {
  const rows = losses.map((loss) => {
    const [sampled, fixed] = (["sampled", "fixed"] as const).map((estimates) => ({
      ...tableFor(wasm, loss),
      model: { loss, estimates },
    }));
    const cost = wasm.secondsPerEffectiveDraw(sampled) / wasm.secondsPerEffectiveDraw(fixed);
    return [
      loss,
      ...[wasm.secondsToThousand(sampled), wasm.secondsToThousand(fixed), cost].map(rounded),
    ];
  });
  report(
    "500 rows × 20 columns: seconds to 1,000 effective draws, and the cost of sampling the estimates",
    ["Loss", "Sampled", "Fixed", "An effective draw, sampled over fixed"],
    rows,
  );
}

function benchStan(wasm: typeof Jobs): void {
  const rows = losses.map((loss, code) => {
    const data = tableFor(wasm, loss);
    const theirs = stanRun(data, code);
    const ours = wasm.timedRegression({ ...data, model: { loss, estimates: "sampled" } }, 4000);
    const gaps = theirs.slopes.map((chains, j) => {
      const all = chains.flat();
      return Math.abs(Number(mean(all)) - ours.means[j + 1]) / Number(deviation(all));
    });
    const rates = [
      ours.effective / ours.seconds,
      wasm.fewestEffective(theirs.slopes) / theirs.seconds,
    ];
    return [loss, ...[...rates, Math.max(...gaps)].map(rounded)];
  });
  report(
    "Effective draws per second, with sampled estimates and the burn-in",
    ["Loss", "WASM in Node", "CmdStan", "Largest gap of the means, in standard deviations"],
    rows,
  );
}

export function benchCoverage(wasm: typeof Jobs): void {
  const models = [
    { estimates: "fixed" },
    { estimates: "sampled" },
    { estimates: "sampled", prior: "log" },
  ] as const;
  const percent = (share?: number): string =>
    share === undefined ? "refused" : `${Math.round(100 * share)}%`;
  report(
    "True slopes inside their 90% intervals",
    ["Design", "fixed", "sampled", "sampled, log prior"],
    Object.entries(wasm.designs).map(([name, design]) => [
      name,
      ...models.map((model) => percent(wasm.coverageOf(design, model))),
    ]),
  );
}

/** 500 rows of 20 correlated columns, beside CmdStan and NumPy. */
export function benchRegression(wasm: typeof Jobs): void {
  benchLosses(wasm);
  if (cmdStan) benchStan(wasm);
  else console.log("\nSet CMDSTAN to CmdStan's folder to time it too.");
  reportValues("Seconds to set up 10,000 rows × 500 columns", wasm.setUpWaits());
  reportValues("Ten half-normals, as a potential with bounds", wasm.halfNormalCost());

  const data = wasm.correlatedTable(500);
  const { model } = wasm.timedRegression(data, 400);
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
