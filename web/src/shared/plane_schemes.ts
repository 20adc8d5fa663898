import catalogue from "core:catalogue";
import { keysOf } from "../support/helpers.js";
import { schemes } from "../ui/schemes.js";

/** On the plane, Gibbs draws each coordinate, where on a picture it makes a Metropolis move. */
export const schemesOnPlane: typeof schemes = {
  ...schemes,
  gibbs: {
    ...schemes.gibbs,
    label: "Gibbs",
    advice:
      "Draws x given y, and then y given x. Exact, with no step to choose, but slow along a slanted ridge.",
    source: "Geman and Geman (1984)",
  },
};

/** In the menu's order. */
export const planeSchemes = keysOf(schemes).filter((name) => catalogue.schemes[name].onPlane);
