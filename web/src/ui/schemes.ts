interface SchemeEntry {
  label: string;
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
    source: "Durmus, Moulines and Pereyra (2018)",
    colours: ["#00805e", "#2fd0a2"],
  },
  metropolis: {
    label: "Metropolis",
    advice: "Accepts or rejects each explicit step. Exact, but stalls if the step is too large.",
    colours: ["#aa4f82", "#ee9fcb"],
  },
  gibbs: {
    label: "Metropolis-within-Gibbs",
    advice: "Accepts or rejects a move of one pixel at a time. Exact, with no step to choose.",
    colours: ["#a87300", "#f0c04a"],
  },
  "prox-sub": {
    label: "Prox-sub",
    advice:
      "A prox step on the smooth part. Choose it when that part is stiff: long steps add bias, but never blow up.",
    source: "Habring, Holler and Pock (2024)",
    colours: ["#3a93c4", "#a3dcff"],
  },
  "grad-sub": {
    label: "Grad-sub",
    advice:
      "The kinked part first, then the smooth one. Choose it for their proof, which needs no prox.",
    source: "Habring, Holler and Pock (2024)",
    colours: ["#332288", "#9d8cff"],
  },
  pmala: {
    label: "P-MALA",
    advice: "Accepts or rejects a prox step. Choose it for exact answers in few dimensions.",
    source: "Pereyra (2016)",
    colours: ["#882255", "#ff6b8f"],
  },
  skrock: {
    label: "SK-ROCK",
    advice:
      "Several stages allow far longer steps. Choose it for means of stiff problems; it loses variance.",
    source: "Pereyra, Vargas-Mieles and Zygalakis (2020)",
    colours: ["#7a7a14", "#cfd65c"],
  },
  kinetic: {
    label: "Kinetic",
    advice:
      "Experimental, with no proof for kinks. Momentum crosses wide targets faster. Give it about the square root of Explicit’s step.",
    source: "Leimkuhler and Matthews (2013)",
    colours: ["#4d3b33", "#e8d9cf"],
  },
} satisfies Record<string, SchemeEntry>;

export type SchemeName = keyof typeof entries;
export const schemes: Record<SchemeName, SchemeEntry> = entries;
