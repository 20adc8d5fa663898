import type { AnySampler } from "../../wasm/src/core.js";

interface SchemeEntry {
  label: string;
  /** When to choose it. */
  advice: string;
  /** For a light page and a dark one. Okabe and Ito's palette, which colour-blind readers tell apart. */
  colours: [light: string, dark: string];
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
  },
  myula: {
    label: "MYULA",
    advice: "Rounds the kinks off with a Moreau envelope, then follows the gradient.",
    colours: ["#008a65", "#2fd0a2"],
  },
  metropolis: {
    label: "Metropolis",
    advice: "Accepts or rejects each explicit step. Exact, but stalls if the step is too large.",
    colours: ["#b85c8f", "#ee9fcb"],
  },
} satisfies Record<string, SchemeEntry>;

export type SchemeName = keyof typeof entries;
export const schemes: Record<SchemeName, SchemeEntry> = entries;

export function samplerOf(scheme: SchemeName, settings: { step: number }): AnySampler {
  return { scheme, step: settings.step };
}
