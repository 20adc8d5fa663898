// The pages of the course, in order, each with a line for the contents. A page's title is its <h1>.

export interface CoursePart {
  title: string;
  summary: string;
  pages: Record<string, string>;
}

const fromData = {
  "start-why": "One damaged picture has many plausible originals.",
  "start-bayes": "The prior times the likelihood gives the posterior.",
  "start-potential": "The negative logarithm turns that product into a sum.",
  "start-ball": "Going downhill finds a single answer.",
  "start-noise": "Random kicks keep the ball moving.",
  "start-visits": "The ball spends its time where the target is high.",
  "start-chains": "A crowd shows the law of a Markov chain.",
  "start-factor": "Only one amount of noise gives the right width.",
  "start-kink": "At a corner in the curve there is no slope.",
  "start-bias": "Long steps are quick, and a little wrong.",
  "start-plane": "With two unknowns, the slope becomes an arrow.",
  "start-prox": "Another kind of step stops on the kink.",
};

const acceptOrReject = {
  "start-walk": "A blind jump and one test make an exact sampler.",
  "start-mala": "The same test removes the Langevin step’s bias.",
  "start-gibbs": "Each unknown is drawn while the others hold still.",
  "start-hmc": "A ball with momentum travels far in one step.",
  "start-nuts": "The path grows until it turns back.",
};

const longEnough = {
  "start-correlation": "Each draw resembles the one before it.",
  "start-ess": "A thousand draws may be worth only ten.",
  "start-rhat": "Chains from different starts must agree.",
};

const harderTargets = {
  "start-constraints": "A step may end where the target forbids it.",
  "start-tempering": "Hot chains carry the cold one between wells.",
  "start-smoothing": "Blurring a target lowers its barriers.",
  "start-annealing": "Taking the blur away slowly is how diffusion models work.",
};

const theory = {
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
  "lessons-model": "Perfect samples of a wrong model are still wrong.",
};

export const parts: CoursePart[] = [
  {
    title: "From data to a sampler",
    summary: "We derive a posterior, and build a chain that samples it.",
    pages: fromData,
  },
  {
    title: "Accept or reject",
    summary: "These standard samplers have no bias at all.",
    pages: acceptOrReject,
  },
  {
    title: "Has it run long enough?",
    summary: "Three checks tell how far a run can be trusted.",
    pages: longEnough,
  },
  {
    title: "Harder targets",
    summary: "Walls and separate wells need further ideas.",
    pages: harderTargets,
  },
  {
    title: "The paper’s theory (optional)",
    summary: "This track asks what the paper proves about kinks, and what lies beyond it.",
    pages: theory,
  },
];

export const course = parts.flatMap(({ pages }) => Object.keys(pages));

/** The study that a page of the course shows. */
export function studyOf(page: string): string {
  return page.replace("lessons-", "lesson-");
}

/** The settings in a page's tag, if its figure is one of the plane and not a study. */
export function planeSettingsIn(source: string): object | undefined {
  const json = /figure='(.*?)'/s.exec(source)?.[1];
  return json && JSON.parse(json.replaceAll("&gt;", ">"));
}
