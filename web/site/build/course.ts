// The pages of the course, in order, each with a line for the contents. A page's title is its <h1>.

export const firstPart = {
  "start-why": "One noisy picture has many plausible clean ones.",
  "start-ball": "Going downhill finds a single answer.",
  "start-noise": "Random kicks keep the ball moving.",
  "start-visits": "Where the ball spends its time.",
  "start-chains": "A crowd shows it all at once.",
  "start-kink": "A corner in the curve, where there is no slope.",
  "start-bias": "Long steps are quick, and a little wrong.",
  "start-plane": "Two unknowns, and three ways to take a step.",
};

export const theory = {
  "lessons-kink": "Explicit, Implicit and MYULA, without their noise.",
  "lessons-forgetting": "Two chains with the same noise close in on each other.",
  "lessons-stability": "The pull from far away, and what too long a step does.",
  "lessons-bias": "How large the bias is, and how to remove it.",
  "lessons-atoms": "Implicit chains pile up on the kink.",
  "lessons-averages": "Averages along a chain, and the choice of the step.",
  "lessons-wells": "Crossing between two wells takes long.",
  "lessons-dimensions": "Back to the picture, and its uncertainty.",
  "lessons-exactness": "When HMC pays, and when the simple scheme wins.",
  "lessons-mode": "The most probable picture is not a typical one.",
  "lessons-lasso": "Kinks in a regression: zeros, and outliers.",
};

export const course = Object.keys({ ...firstPart, ...theory });

/** The study that a page of the course shows. */
export function studyOf(page: string): string {
  return page.replace("lessons-", "lesson-");
}
