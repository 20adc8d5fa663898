import type { TagAttributes } from "./tag_text.js";

export interface ReadyFigure {
  title: string;
  /** What a reader can see in it. */
  text: string;
  attributes: TagAttributes;
}

/** The page of figures shows these, and the builder starts from them. */
export const readyFigures: ReadyFigure[] = [
  {
    title: "A target on a line",
    text: "The lasso’s posterior for one measurement. A larger weight pulls it towards the kink at 0.",
    attributes: {
      formula: "(x - 1.5)^2/2 + w|x|",
      parameters: "w = 1 from 0 to 4",
      speed: "100",
      show: "plot",
      controls: "parameters",
    },
  },
  {
    title: "A parameter with a slider",
    text: "A Gaussian with the correlation r. The chains follow the slider while they run.",
    attributes: {
      formula: "(x^2 - 2r x y + y^2)/(2 - 2r^2)",
      parameters: "r = 0.6 from -0.9 to 0.9",
      speed: "100",
      show: "plot",
      controls: "parameters",
    },
  },
  {
    title: "A constraint",
    text: "A Gaussian that is cut off by a line. The chains are mirrored in the edge.",
    attributes: {
      formula: "(x^2 + y^2)/2",
      within: "x + y > c",
      parameters: "c = 0 from -2 to 1.5",
      speed: "100",
      show: "plot",
      controls: "parameters",
    },
  },
  {
    title: "Two wells",
    text: "All chains start in one well. The higher the barrier b, the longer the other takes to fill.",
    attributes: {
      formula: "b (x^2 - 1)^2",
      parameters: "b = 3 from 0.5 to 8",
      start: "1",
      speed: "100",
      show: "plot",
      controls: "parameters play",
    },
  },
  {
    title: "A trace",
    text: "One chain over time. With a short step it drifts, and with a long one it looks like noise.",
    attributes: {
      formula: "x^2/2 + |x|",
      chains: "1",
      step: "0.05",
      speed: "100",
      show: "trace",
      controls: "step",
    },
  },
  {
    title: "Scattered starts",
    text: "Four chains begin far apart and forget where they began. The autocorrelation says how fast.",
    attributes: {
      formula: "x^2/2 + |x|",
      chains: "4",
      spread: "6",
      speed: "200",
      show: "trace autocorrelation",
      controls: "play",
    },
  },
  {
    title: "Two schemes side by side",
    text: "With a long step, Explicit is too wide and Implicit piles chains on the kink.",
    attributes: {
      formula: "x^2/2 + 2|x|",
      scheme: "explicit implicit",
      step: "0.2",
      show: "marginals",
      controls: "step",
    },
  },
  {
    title: "One step, taken apart",
    text: "Each step is a drift downhill and a random kick, and then it is accepted or rejected.",
    attributes: {
      formula: "|x| + |y| + (x^2 + y^2)/2",
      scheme: "metropolis",
      step: "0.3",
      chains: "1",
      speed: "1",
      show: "step",
      controls: "play",
    },
  },
  {
    title: "A step to edit",
    text: "The reader can change the rule. Deleting the 2 halves the variance.",
    attributes: {
      formula: "x^2/2",
      rule: "x = x - tau*grad(x) + sqrt(2*tau)*normal()",
      speed: "100",
      show: "marginals moments",
      controls: "rule",
    },
  },
  {
    title: "A fixed range",
    text: "Neal’s funnel. The range leaves out the top of its mouth, so that its neck can be seen.",
    attributes: {
      formula: "y^2/18 + x^2 exp(-y)/2 + y/2",
      range: "-8 8 -7 5",
      scheme: "metropolis",
      step: "0.2",
      speed: "100",
      show: "plot",
      controls: "step",
    },
  },
  {
    title: "An uncertainty map",
    text: "How far the plausible denoised pictures differ at each pixel. It is brightest along edges.",
    attributes: { picture: "camera", scheme: "auto", show: "uncertainty", controls: "none" },
  },
  {
    title: "Regression coefficients",
    text: "The posteriors of a lasso regression with the absolute loss, on the stack loss data.",
    attributes: {
      view: "regression",
      loss: "absolute",
      estimates: "sampled",
      show: "coefficients key",
      controls: "none",
    },
  },
];
