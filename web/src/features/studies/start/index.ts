import type { Picture } from "../../../../../wasm/src/types.js";
import { paperModels } from "../../../shared/paper_models.js";
import { samplePicture } from "../../../shared/samples/index.js";
import type { Box } from "../../../ui/draw/pen.js";
import { centredTarget, crowd, sliderControl } from "../lessons/common.js";
import type { LiveLine } from "../live/live.js";
import { defineStudy } from "../study.js";
import { bayes, potential } from "./bayes.js";

// The studies of the course's main path. Its other pages are figures of the plane, as an author makes them.

const explicit = (step: number): LiveLine["lanes"] => [{ sampler: { scheme: "explicit", step } }];

/** The floor of the right valley lies `rise` above that of the left one. */
function valleys(rise = 0.7): Pick<LiveLine, "kind" | "subject" | "target" | "range"> {
  return {
    kind: "line",
    subject: "A potential with two valleys",
    target: { formula: `-log(exp(-2(x + 1.1)^2) + exp(-2(x - 1.1)^2 - ${rise})) + y^2/2` },
    // There is room beyond the start, since the first kicks carry the ball further up the slope.
    range: [-3.2, 3.2],
  };
}

function kinked(weight: number): Pick<LiveLine, "kind" | "subject" | "target" | "range"> {
  return {
    kind: "line",
    subject: `U = x²/2 + ${weight}|x|`,
    target: centredTarget(weight),
    range: [-3, 3],
  };
}

/** So few pixels that each can be told apart. Among many, chance would average out to the eye. */
const side = 78;
/** It hides the photographer's head. */
const hole = { left: 22, right: 48, top: 6, bottom: 32 };

function coarsePhotograph(): Picture {
  const { width, pixels } = samplePicture("camera");
  const block = width / side;
  const coarse = new Float32Array(side * side);
  Array.from(pixels).forEach((value, i) => {
    const [column, row] = [i % width, i / width].map((place) => Math.floor(place / block));
    coarse[row * side + column] += value / block ** 2;
  });
  return { width: side, height: side, pixels: coarse };
}

function withHole(): Picture {
  const isHidden = (column: number, row: number): boolean =>
    column >= hole.left && column < hole.right && row >= hole.top && row < hole.bottom;
  const pixels = Float32Array.from({ length: side * side }, (_, i) =>
    isHidden(i % side, Math.floor(i / side)) ? 0 : 1,
  );
  return { width: side, height: side, pixels };
}

function inShares({ left, right, top, bottom }: Box): Box {
  return { left: left / side, right: right / side, top: top / side, bottom: bottom / side };
}

const why = defineStudy({
  controls: { noise: sliderControl("Noise", 0.08, 0.03, 0.25) },
  live: ({ noise }) => ({
    kind: "pictures",
    subject: "A noisy picture with a hidden part, and three whole ones that could explain it",
    problem: {
      picture: coarsePhotograph(),
      model: {
        ...paperModels.denoising,
        noise,
        weight: 4.5,
        operators: [{ kind: "mask", keep: withHole() }],
      },
      degradeSeed: 1,
    },
    lanes: ["One answer", "Another", "A third"].map((title) => ({
      title,
      sampler: { scheme: "auto" },
    })),
    outline: inShares(hole),
    iterationsPerDraw: 300,
    speed: 2,
    length: 200,
  }),
});

const ball = defineStudy({
  controls: { from: sliderControl("Start", 2.4, -2.5, 2.5) },
  live: ({ from }) => ({
    ...valleys(),
    lanes: explicit(0.08),
    starts: [from],
    noiseless: true,
    showsParts: true,
    speed: 1.5,
    length: 30,
  }),
});

const noise = defineStudy({
  controls: { step: sliderControl("Step τ", 0.08, 0.01, 0.2) },
  live: ({ step }) => ({
    ...valleys(),
    lanes: explicit(step),
    starts: [2.4],
    showsParts: true,
    below: "path",
    speed: 1.5,
    length: 1000,
  }),
});

const visits = defineStudy({
  controls: { rise: sliderControl("Right floor", 0.7, 0, 2) },
  live: ({ rise }) => ({
    ...valleys(rise),
    lanes: explicit(0.02),
    starts: [2.4],
    below: "histogram",
    reports: "leftOfZero",
    speed: 6,
    speedsUp: true,
    length: 1_000_000,
  }),
});

const chains = defineStudy({
  controls: {
    chains: {
      label: "Chains",
      value: 5000,
      limit: { min: 10, max: 20_000, whole: true },
      slider: [10, 20_000],
    },
  },
  live: (settings) => ({
    ...valleys(),
    lanes: explicit(0.02),
    starts: [2.4],
    chains: settings.chains,
    below: "histogram",
    reports: "leftOfZero",
    speed: 10,
    speedsUp: true,
    length: 2000,
  }),
});

const kink = defineStudy({
  controls: { weight: sliderControl("Weight w", 3, 0, 5) },
  live: ({ weight }) => ({
    ...kinked(weight),
    // A low weight holds the ball less tightly.
    range: weight < 2 ? [-3.5, 3.5] : [-2, 2],
    lanes: explicit(0.04),
    // The first kicks of the seed go to the right, and so carry the ball across the bottom.
    starts: [-0.6],
    showsParts: true,
    below: "path",
    speed: 1.5,
    length: 1000,
  }),
});

const bias = defineStudy({
  controls: { step: sliderControl("Step τ", 0.4, 0.005, 0.6) },
  live: ({ step }) => ({
    ...kinked(2),
    ...crowd(explicit(step), step, { pace: 0.5, duration: 15, leastIterations: 90 }),
    starts: [2],
    reports: "variance",
  }),
});

export const firstPart = {
  "start-why": why,
  "start-bayes": bayes,
  "start-potential": potential,
  "start-ball": ball,
  "start-noise": noise,
  "start-visits": visits,
  "start-chains": chains,
  "start-kink": kink,
  "start-bias": bias,
};
