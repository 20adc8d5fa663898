import catalogue from "core:catalogue";
import { keysOf } from "../support/helpers.js";
import { schemes } from "../ui/schemes.js";

/** In the menu's order. */
export const planeSchemes = keysOf(schemes).filter((name) => catalogue.schemes[name].onPlane);
