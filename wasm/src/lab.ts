import { check, point } from "./check.js";
import { type Core, openTargetLaw, withHandle } from "./core.js";
import { finishWatched, report, watchedBy } from "./progress.js";
import { wrapCustomRun, wrapImageRun, wrapPlaneRun, wrapRegressionRun } from "./runs.js";
import * as schemas from "./schemas.js";
import { ScriptPotential } from "./script_potential.js";
import type { Lab } from "./types.js";

export function createLab(core: Core): Lab {
  return {
    plane: (options) =>
      wrapPlaneRun(core, core.openPlane(check("options", schemas.planeOptions, options))),
    image(given) {
      const options = check("options", schemas.imageOptions, given);
      const shape = core.unknownShape(options.observed, options.model);
      return wrapImageRun(core, core.openImage(options), shape);
    },
    apply(given) {
      const { picture, model } = check("options", schemas.applyProblem, given);
      return core.applyModel(picture, model);
    },
    mostProbable(given) {
      const problem = check("options", schemas.modeProblem, given);
      return finishWatched(problem, core.openMode(problem), core.advanceMode, core.shareOfMode);
    },
    estimateWeight(given) {
      const problem = check("options", schemas.weightProblem, given);
      return finishWatched(
        problem,
        core.openWeight(problem),
        core.advanceWeight,
        core.shareOfWeight,
      );
    },
    estimateNoise(given) {
      const problem = check("options", schemas.noiseProblem, given);
      const estimate = core.estimateNoise(problem);
      report(problem, 1);
      return estimate;
    },
    holeCoverage(given) {
      const problem = check("options", schemas.holeProblem, given);
      return finishWatched(problem, core.openHoles(problem), core.advanceHoles, core.shareOfHoles);
    },
    regression(given) {
      const options = check("options", schemas.regressionOptions, given);
      const handle = watchedBy(options, (goesOn) => core.openRegression({ ...options, goesOn }));
      return wrapRegressionRun(core, handle);
    },
    custom(given) {
      const options = check("options", schemas.customOptions, given);
      const potential = new ScriptPotential(options.potential);
      return wrapCustomRun(
        core,
        potential.during(() => core.openCustom(options, potential.members)),
        potential,
      );
    },
    evaluate: (target, at) =>
      core.evaluate(check("target", schemas.target, target), check("at", point, at)),
    targetMoments: (target) =>
      withHandle(openTargetLaw(core, check("target", schemas.target, target)), core.lawMoments),
    exactLaw: (target, sampler) =>
      withHandle(
        core.openSplitLaw(
          check("target", schemas.splitTarget, target),
          sampler === undefined ? undefined : check("sampler", schemas.sampler, sampler),
        ),
        core.describeLaw,
      ),
    beliefPropagation(given) {
      const options = check("options", schemas.beliefOptions, given);
      return withHandle(core.openBeliefs(options), (beliefs) => {
        for (let share = 0; share < 1; ) {
          share = core.sweep(beliefs);
          report(options, share);
        }
        return core.beliefMoments(beliefs);
      });
    },
    diagnose: (chains) => core.diagnose(check("chains", schemas.chains, chains)),
    squaredWasserstein: (a, b) =>
      core.squaredWasserstein(check("a", schemas.cloud, a), check("b", schemas.cloud, b)),
  };
}
