import { check, point } from "./check.js";
import type { Core } from "./core.js";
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
  };
}
