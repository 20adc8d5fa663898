import { atoms } from "./lessons/atoms.js";
import { averages } from "./lessons/averages.js";
import { bias } from "./lessons/bias.js";
import { dimensions } from "./lessons/dimensions.js";
import { exactness } from "./lessons/exactness.js";
import { forgetting } from "./lessons/forgetting.js";
import { kink } from "./lessons/kink.js";
import { lasso } from "./lessons/lasso.js";
import { mode } from "./lessons/mode.js";
import { stability } from "./lessons/stability.js";
import { wells } from "./lessons/wells.js";
import { wrongModel } from "./lessons/wrong_model.js";
import { imageStudy } from "./paper/images.js";
import { convergenceStudy, penaltyStudy } from "./paper/plane.js";
import { imageTimingStudy, planeTimingStudy } from "./paper/timing.js";
import { race } from "./race/race.js";
import { firstPart } from "./start/index.js";

export const studies = {
  ...firstPart,
  "lesson-kink": kink,
  "lesson-forgetting": forgetting,
  "lesson-stability": stability,
  "lesson-bias": bias,
  "lesson-atoms": atoms,
  "lesson-averages": averages,
  "lesson-wells": wells,
  "lesson-dimensions": dimensions,
  "lesson-exactness": exactness,
  "lesson-mode": mode,
  "lesson-lasso": lasso,
  "lesson-model": wrongModel,
  "paper-penalty": penaltyStudy,
  "paper-identity": convergenceStudy("identity"),
  "paper-difference": convergenceStudy("difference"),
  "paper-plane-timing": planeTimingStudy,
  "paper-denoising": imageStudy("denoising"),
  "paper-deconvolution": imageStudy("deconvolution"),
  "paper-image-timing": imageTimingStudy,
  race,
};
