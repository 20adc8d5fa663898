import { check, point } from "./check.js";
import { type Core, finish, openTargetLaw, withHandle } from "./core.js";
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
    mostProbable: (problem) =>
      finish(core.openMode(check("options", schemas.modeProblem, problem)), core.advanceMode),
    estimateWeight: (problem) =>
      finish(core.openWeight(check("options", schemas.weightProblem, problem)), core.advanceWeight),
    regression: (options) =>
      wrapRegressionRun(
        core,
        core.openRegression(check("options", schemas.regressionOptions, options)),
      ),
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
    beliefPropagation: (options) =>
      withHandle(core.openBeliefs(check("options", schemas.beliefOptions, options)), (beliefs) => {
        while (core.sweep(beliefs) < 1);
        return core.beliefMoments(beliefs);
      }),
    diagnose: (chains) => core.diagnose(check("chains", schemas.chains, chains)),
    squaredWasserstein: (a, b) =>
      core.squaredWasserstein(check("a", schemas.cloud, a), check("b", schemas.cloud, b)),
  };
}
