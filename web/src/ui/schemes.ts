import { keysOf } from "../support/helpers.js";

interface SchemeEntry {
  label: string;
  /** Its heading in the menu. */
  group: "The paper’s" | "Exact" | "Others with a bias" | "Your own";
  /** When to choose it. */
  advice: string;
  /** For a scheme that is not the paper's own. */
  source?: string;
  /** For a light page and a dark one. After the colour-blind-safe sets of Okabe and Ito, and Tol. */
  colours: [light: string, dark: string];
}

const entries = {
  explicit: {
    label: "Explicit",
    group: "The paper’s",
    advice: "Steps along a subgradient. The cheapest scheme; its bias shrinks with the step.",
    colours: ["#0072b2", "#4db2f0"],
  },
  implicit: {
    label: "Implicit",
    group: "The paper’s",
    advice: "Takes a prox step on the kinked part, so some chains land exactly on a kink.",
    colours: ["#c75300", "#ff9147"],
  },
  myula: {
    label: "MYULA",
    group: "The paper’s",
    advice: "Rounds the kinks off with a Moreau envelope, then follows the gradient.",
    source: "Durmus, Moulines and Pereyra (2018)",
    colours: ["#00805e", "#2fd0a2"],
  },
  auto: {
    label: "Automatic",
    group: "Exact",
    advice: "Exact, with no step to choose.",
    colours: ["#2f7d1e", "#8fdc6e"],
  },
  metropolis: {
    label: "Metropolis",
    group: "Exact",
    advice: "Accepts or rejects each explicit step. Exact, but stalls if the step is too large.",
    colours: ["#aa4f82", "#ee9fcb"],
  },
  hmc: {
    label: "HMC",
    group: "Exact",
    advice:
      "Hamiltonian Monte Carlo: a long path with momentum, accepted or rejected. Exact. Try the step 0.1 on the plane, and 0.0005 on a picture.",
    source: "Duane, Kennedy, Pendleton and Roweth (1987)",
    colours: ["#9426b5", "#dc9bf5"],
  },
  pmala: {
    label: "P-MALA",
    group: "Exact",
    advice: "Accepts or rejects a prox step. Choose it for exact answers in few dimensions.",
    source: "Pereyra (2016)",
    colours: ["#882255", "#ff6b8f"],
  },
  gibbs: {
    label: "Metropolis-within-Gibbs",
    group: "Exact",
    advice: "Accepts or rejects a move of one pixel at a time. Exact, with no step to choose.",
    colours: ["#a87300", "#f0c04a"],
  },
  overrelaxed: {
    label: "Over-relaxed",
    group: "Exact",
    advice:
      "Reflects one pixel at a time. Exact, with no step to choose, and the quickest to a picture’s mean.",
    colours: ["#8a4b14", "#e0a878"],
  },
  "prox-sub": {
    label: "Prox-sub",
    group: "Others with a bias",
    advice:
      "A prox step on the smooth part. Choose it when that part is stiff: long steps add bias, but never blow up.",
    source: "Habring, Holler and Pock (2024)",
    colours: ["#3a93c4", "#a3dcff"],
  },
  "grad-sub": {
    label: "Grad-sub",
    group: "Others with a bias",
    advice:
      "The kinked part first, then the smooth one. Choose it for their proof, which needs no prox.",
    source: "Habring, Holler and Pock (2024)",
    colours: ["#332288", "#9d8cff"],
  },
  "primal-dual": {
    label: "Primal–dual",
    group: "Others with a bias",
    advice:
      "Follows a dual variable in place of the subgradient. A small dual step makes it too wide.",
    source: "Narnhofer et al. (2024); Burger et al. (2024)",
    colours: ["#3d6470", "#9cc3cf"],
  },
  skrock: {
    label: "SK-ROCK",
    group: "Others with a bias",
    advice:
      "Several stages allow far longer steps. Choose it for means of stiff problems; it loses variance.",
    source: "Pereyra, Vargas-Mieles and Zygalakis (2020)",
    colours: ["#7a7a14", "#cfd65c"],
  },
  kinetic: {
    label: "Kinetic",
    group: "Others with a bias",
    advice:
      "Experimental, with no proof for kinks. Momentum crosses wide targets faster. Give it about the square root of Explicit’s step.",
    source: "Leimkuhler and Matthews (2013)",
    colours: ["#4d3b33", "#e8d9cf"],
  },
  rule: {
    label: "Typed rule",
    group: "Your own",
    advice:
      "The lines in the editor make each step. Nothing promises that they have the right law.",
    colours: ["#b0306b", "#ff94c2"],
  },
} satisfies Record<string, SchemeEntry>;

export type SchemeName = keyof typeof entries;
export const schemes: Record<SchemeName, SchemeEntry> = entries;

/** A typed rule runs only on the plane, where there is an editor for it. */
export const builtInSchemes = keysOf(schemes).filter((name) => name !== "rule");
