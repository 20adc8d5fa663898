import { defineElement } from "./element/define.js";
import type { Features } from "./element/features.js";
import { imageFeature } from "./features/image/view.js";
import { planeFeature } from "./features/plane/view.js";
import { regressionFeature } from "./features/regression/view.js";
import { studyFeature } from "./features/studies/view.js";

// langevin-lab.js. A new kind of figure is registered here, and its jobs in worker.ts.

defineElement({
  plane: planeFeature,
  image: imageFeature,
  regression: regressionFeature,
  study: studyFeature,
} satisfies Required<Features>);
