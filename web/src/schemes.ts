import type { AnySampler } from "../../wasm/src/core.js";
import { keysOf } from "./support.js";

interface SchemeEntry {
  label: string;
  /** When to choose it. */
  advice: string;
  /** For a light page and a dark one. Okabe and Ito's palette, which colour-blind readers tell apart. */
  colours: [light: string, dark: string];
  /** It works on images only, and takes no step. */
  pixelwise?: boolean;
  /** It cannot run on a typed formula. */
  needsProx?: boolean;
}

const entries = {
  explicit: {
    label: "Explicit",
    advice: "Steps along a subgradient. The cheapest scheme; its bias shrinks with the step.",
    colours: ["#0072b2", "#4db2f0"],
  },
  implicit: {
    label: "Implicit",
    advice: "Takes a prox step on the kinked part, so some chains land exactly on a kink.",
    colours: ["#c75300", "#ff9147"],
    needsProx: true,
  },
  myula: {
    label: "MYULA",
    advice: "Rounds the kinks off with a Moreau envelope, then follows the gradient.",
    colours: ["#008a65", "#2fd0a2"],
    needsProx: true,
  },
  metropolis: {
    label: "Metropolis",
    advice: "Accepts or rejects each explicit step. Exact, but stalls if the step is too large.",
    colours: ["#b85c8f", "#ee9fcb"],
  },
  gibbs: {
    label: "Gibbs",
    advice: "Moves one pixel at a time. Exact, with no step to choose.",
    colours: ["#a87300", "#f0c04a"],
    pixelwise: true,
  },
} satisfies Record<string, SchemeEntry>;

export type SchemeName = keyof typeof entries;
export const schemes: Record<SchemeName, SchemeEntry> = entries;

export const planeSchemes = keysOf(schemes).filter((name) => !schemes[name].pixelwise);

export function samplerOf(
  scheme: SchemeName,
  settings: { step: number; smoothing?: number },
): AnySampler {
  if (schemes[scheme].pixelwise) return { scheme };
  const { step, smoothing } = settings;
  return scheme === "myula" ? { scheme, step, smoothing } : { scheme, step };
}
