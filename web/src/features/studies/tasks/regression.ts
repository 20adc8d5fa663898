import { withHandle } from "../../../../../wasm/src/core.js";
import type { RegressionOptions, Summary } from "../../../../../wasm/src/types.js";
import type { Steps, TaskContext } from "./task.js";

export type Regression = { mostProbable: Float64Array; summary: Summary[] };

/** Small ones, each with exact chains. */
export function* regressions(
  context: TaskContext<Regression[]>,
  all: Required<Pick<RegressionOptions, "features" | "response" | "model">>[],
): Steps {
  const { core } = context;
  const results: Regression[] = [];
  for (const options of all) {
    withHandle(
      core.openRegression({ ...options, sampler: { scheme: "auto" }, burnIn: 100 }),
      (run) => {
        core.advance(run, 2100);
        results.push({
          mostProbable: core.pointEstimate(run, undefined),
          summary: core.summary(run),
        });
      },
    );
    context.share = results.length / all.length;
    yield;
  }
  context.value = results;
}
