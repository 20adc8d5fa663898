import { check, point } from "./check.js";
import { type Core, openTargetLaw, withHandle } from "./core.js";
import { wrapImageRun, wrapPlaneRun } from "./runs.js";
import * as schemas from "./schemas.js";
import type { Lab } from "./types.js";

export function createLab(core: Core): Lab {
  return {
    plane: (options) =>
      wrapPlaneRun(core, core.openPlane(check("options", schemas.planeOptions, options))),
    image: (options) =>
      wrapImageRun(core, core.openImage(check("options", schemas.imageOptions, options))),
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
    diagnose(chains) {
      const { reason, ...values } = core.diagnose(check("chains", schemas.chains, chains));
      return reason ? { ...values, reason } : values;
    },
    squaredWasserstein: (a, b) =>
      core.squaredWasserstein(check("a", schemas.cloud, a), check("b", schemas.cloud, b)),
  };
}
