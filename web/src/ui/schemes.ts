import { keysOf } from "../support/helpers.js";

export interface SchemeEntry {
  label: string;
  /** What textbooks also call it. */
  otherName?: string;
  /** Its heading in the menu. */
  group: "The paper’s" | "The textbook’s" | "Your own" | "Research";
  /** It has no bias at any step. */
  isExact?: true;
  /** When to choose it. */
  advice: string;
  /** For a scheme that is not the paper's own. */
  source?: string;
  /** For a light page and a dark one. After the colour-blind-safe sets of Okabe and Ito, and Tol. */
  colours: [light: string, dark: string];
  /** The page offers it on the plane alone. */
  isPlaneOnly?: true;
}

const entries = {
  explicit: {
    label: "Explicit",
    otherName: "ULA",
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
    group: "The textbook’s",
    isExact: true,
    advice: "Exact, with no step to choose.",
    colours: ["#2f7d1e", "#8fdc6e"],
  },
  "random-walk": {
    label: "Random walk",
    group: "The textbook’s",
    isExact: true,
    advice:
      "Proposes a blind jump, and accepts or rejects it. Exact, and needs no slope. Try a step near the target’s width.",
    source: "Metropolis, Rosenbluth, Rosenbluth, Teller and Teller (1953)",
    colours: ["#7a5c00", "#e3c25a"],
    otherName: "Metropolis",
    isPlaneOnly: true,
  },
  metropolis: {
    label: "MALA",
    group: "The textbook’s",
    isExact: true,
    advice:
      "Metropolis-adjusted Langevin: accepts or rejects each explicit step. Exact, but stalls if the step is too large.",
    colours: ["#aa4f82", "#ee9fcb"],
  },
  gibbs: {
    label: "Metropolis-within-Gibbs",
    group: "The textbook’s",
    isExact: true,
    advice: "Accepts or rejects a move of one pixel at a time. Exact, with no step to choose.",
    colours: ["#946200", "#f0c04a"],
  },
  hmc: {
    label: "HMC",
    group: "The textbook’s",
    isExact: true,
    advice:
      "Hamiltonian Monte Carlo: a long path with momentum, accepted or rejected. Exact. Try the step 0.1 on the plane, and 0.0005 on a picture.",
    source: "Duane, Kennedy, Pendleton and Roweth (1987)",
    colours: ["#9426b5", "#dc9bf5"],
  },
  nuts: {
    label: "NUTS",
    group: "The textbook’s",
    isExact: true,
    advice: "HMC that doubles its path until it makes a U-turn. Exact. Try the step 0.2.",
    source: "Hoffman and Gelman (2014)",
    colours: ["#5a3fc0", "#b4a4ff"],
    isPlaneOnly: true,
  },
  tempering: {
    label: "Tempering",
    group: "The textbook’s",
    isExact: true,
    advice:
      "Runs hotter copies of each chain, which cross between wells and swap their places down. Exact.",
    source: "Geyer (1991)",
    colours: ["#c22f1f", "#ff8f7e"],
    isPlaneOnly: true,
  },
  rule: {
    label: "Typed rule",
    group: "Your own",
    advice:
      "The lines in the editor make each step. Nothing promises that they have the right law.",
    colours: ["#b0306b", "#ff94c2"],
    isPlaneOnly: true,
  },
  pmala: {
    label: "P-MALA",
    group: "Research",
    isExact: true,
    advice: "Accepts or rejects a prox step. Choose it for exact answers in few dimensions.",
    source: "Pereyra (2016)",
    colours: ["#882255", "#ff6b8f"],
  },
  overrelaxed: {
    label: "Over-relaxed",
    group: "Research",
    isExact: true,
    advice:
      "Reflects one pixel at a time. Exact, with no step to choose, and the quickest to a picture’s mean.",
    colours: ["#8a4b14", "#e0a878"],
  },
  "prox-sub": {
    label: "Prox-sub",
    group: "Research",
    advice:
      "A prox step on the smooth part. Choose it when that part is stiff: long steps add bias, but never blow up.",
    source: "Habring, Holler and Pock (2024)",
    colours: ["#3a93c4", "#a3dcff"],
  },
  "grad-sub": {
    label: "Grad-sub",
    group: "Research",
    advice:
      "The kinked part first, then the smooth one. Choose it for their proof, which needs no prox.",
    source: "Habring, Holler and Pock (2024)",
    colours: ["#332288", "#9d8cff"],
  },
  "primal-dual": {
    label: "Primal–dual",
    group: "Research",
    advice:
      "Follows a dual variable in place of the subgradient. A small dual step makes it too wide.",
    source: "Narnhofer et al. (2024); Burger et al. (2024)",
    colours: ["#3d6470", "#9cc3cf"],
  },
  skrock: {
    label: "SK-ROCK",
    group: "Research",
    advice:
      "Several stages allow far longer steps. Choose it for means of stiff problems; it loses variance.",
    source: "Pereyra, Vargas-Mieles and Zygalakis (2020)",
    colours: ["#7a7a14", "#cfd65c"],
  },
  kinetic: {
    label: "Kinetic",
    group: "Research",
    advice:
      "Experimental, with no proof for kinks. Momentum crosses wide targets faster. Give it about the square root of Explicit’s step.",
    source: "Leimkuhler and Matthews (2013)",
    colours: ["#4d3b33", "#e8d9cf"],
  },
  proximal: {
    label: "Proximal",
    group: "Research",
    isExact: true,
    advice:
      "Adds noise, and then draws a point that could have led to the noisy one. Exact at any step.",
    source: "Lee, Shen and Tian (2021)",
    colours: ["#0f7a7a", "#5fd8d2"],
    isPlaneOnly: true,
  },
  "split-gibbs": {
    label: "Split Gibbs",
    group: "Research",
    advice:
      "Gives the kinked part a copy of x, and draws the two in turn. Its kinks come out blurred by the step.",
    source: "Vono, Dobigeon and Chainais (2019)",
    colours: ["#5f6f1a", "#bcd05f"],
    isPlaneOnly: true,
  },
  tweedie: {
    label: "Tweedie",
    group: "Research",
    advice:
      "Plug-and-play ULA: it follows an exact denoiser in place of the kinked part, which so comes out blurred by ε.",
    source: "Laumont and others (2022)",
    colours: ["#8f4a8f", "#e6a6e6"],
    isPlaneOnly: true,
  },
} satisfies Record<string, SchemeEntry>;

export type SchemeName = keyof typeof entries;
export const schemes: Record<SchemeName, SchemeEntry> = entries;

export const pictureSchemes = keysOf(schemes).filter((name) => !schemes[name].isPlaneOnly);

/** With both of its names, as in "Explicit (ULA)". */
export function fullLabel({ label, otherName }: SchemeEntry): string {
  return otherName ? `${label} (${otherName})` : label;
}
