import { defineElement } from "./element/define.js";
import { planeFeature } from "./features/plane/view.js";

// langevin-plane.js.

defineElement({ plane: planeFeature });
