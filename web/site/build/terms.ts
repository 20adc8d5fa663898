export interface Term {
  name: string;
  /** How it appears in a text. */
  pattern: RegExp;
  meaning: string;
}

function term(name: string, meaning: string, forms = `${name}s?`): Term {
  return { name, meaning, pattern: new RegExp(`(?<![\\w-])(?:${forms})(?![\\w-])`, "i") };
}

/** The course explains each of these in a <dfn> before it uses it. A tap explains it again. */
export const terms: Term[] = [
  term(
    "sample",
    "One answer drawn at random, with plausible answers drawn more often than others. Sampling is making many of them.",
    "samples?|sampling",
  ),
  term("posterior", "How probable each possible answer is, once the data have been seen."),
  term(
    "potential",
    "The function U that scores every possible answer. Low is plausible, and high is implausible.",
  ),
  term("drift", "The part of a step that goes downhill on U."),
  term(
    "step size",
    "The number τ (tau). The drift is τ times the slope, and the noise is about √(2τ) long.",
  ),
  term("iteration", "One step of a chain."),
  term(
    "chain",
    "A sequence of points in which each comes from the one before it by one random step. A dot in a figure shows where a chain is now.",
  ),
  term(
    "Langevin",
    "Langevin sampling repeats one step: go a little downhill, then add random noise.",
  ),
  term("histogram", "Bars that show which share of the points falls into each short interval."),
  term(
    "density",
    "A curve whose area over an interval is the probability of that interval.",
    "density|densities",
  ),
  term(
    "target",
    "The distribution that we want samples from. Its density is proportional to exp(−U), and it is written π.",
  ),
  term(
    "law",
    "The probability distribution of a chain’s position: what a histogram of very many chains would show.",
  ),
  term(
    "burn-in",
    "The first steps of a chain. They still depend on its start, and are thrown away.",
  ),
  term(
    "kink",
    "A sharp corner of U. The slope jumps there, so U has no derivative at that point.",
    "kinks?|kinked",
  ),
  term(
    "subgradient",
    "A stand-in for the slope. At a kink it is any number between the slopes on the two sides; elsewhere it is the slope.",
  ),
  term(
    "variance",
    "The average squared distance from the mean. It measures how widely points are spread.",
  ),
  term(
    "bias",
    "The gap between the law on which the chains settle and the target. It comes from the step size, and running for longer does not remove it.",
    "bias|biased",
  ),
  term("contour", "A line along which U is constant, as height is on a hiking map."),
  term("scheme", "A rule for taking one step."),
  term("Explicit", "The scheme that steps along a subgradient of U and adds noise.", "Explicit"),
  term(
    "Implicit",
    "The scheme that drifts on the smooth part of U, adds noise, and ends with a prox step on the kinked part.",
    "Implicit",
  ),
  term(
    "prox",
    "A move downhill on the kinked part of U that stops on a kink instead of jumping over it.",
    "prox",
  ),
  term("prior", "How probable each possible answer is before the data have been seen."),
  term("likelihood", "How well each possible answer explains the data that were seen."),
  term("Bayes’ rule", "The posterior is proportional to the prior times the likelihood."),
  term("ULA", "The unadjusted Langevin algorithm, which is the usual name of the Explicit scheme."),
  term(
    "Markov chain",
    "A random sequence in which the next point depends only on the present one.",
  ),
  term(
    "MCMC",
    "Markov chain Monte Carlo: sampling by running a chain whose law approaches the target.",
  ),
  term(
    "gradient",
    "The slope of a function of several unknowns: an arrow that points straight uphill.",
  ),
  term(
    "exact",
    "An exact scheme has no bias: run for long enough, its chains have the target’s law at any step size.",
    "exact",
  ),
  term(
    "correlation",
    "A number from −1 to 1 that says how closely two quantities rise and fall together.",
  ),
  term("proposal", "A point that a chain considers moving to, and may reject."),
  term(
    "Metropolis",
    "The Metropolis rule accepts a proposal with a probability that is the ratio of its density to that of the present point, or 1 if that is larger.",
    "Metropolis",
  ),
  term(
    "random walk",
    "The scheme that proposes a blind jump, and tests it with the Metropolis rule. It has no bias.",
  ),
  term(
    "detailed balance",
    "Under the target, moves from one place to another are as common as moves back. A chain with this property keeps the target’s law.",
  ),
  term(
    "MALA",
    "The Metropolis-adjusted Langevin algorithm. It proposes an Explicit step and sometimes rejects it, in just such a way that no bias is left.",
  ),
  term("acceptance rate", "The share of a chain’s proposals that were accepted."),
  term("conditional density", "The density of one unknown when all the others are held fixed."),
  term(
    "Gibbs",
    "The scheme that draws one unknown at a time from its conditional density. It has no bias.",
    "Gibbs",
  ),
  term(
    "momentum",
    "The velocity that HMC gives its ball. It carries the ball on in one direction.",
  ),
  term(
    "NUTS",
    "The No-U-Turn sampler: HMC that doubles its path until the two ends turn towards each other.",
  ),
  term("trace", "A plot of one number of a chain against the iteration."),
  term(
    "autocorrelation",
    "The correlation between two draws of a chain that lie a given number of steps apart.",
  ),
  term("mix", "A chain mixes well if it quickly forgets where it was.", "mix|mixes"),
  term(
    "effective sample size",
    "The number of independent draws that would estimate a mean as well as a run does.",
  ),
  term(
    "R-hat",
    "The spread of several chains together, divided by the spread within each. Above 1.01 they do not agree yet.",
  ),
  term("constraint", "A condition that every answer must meet. Where it fails, the density is 0."),
  term(
    "tempering",
    "Running chains on U divided by several temperatures, and letting them swap their points.",
  ),
  term(
    "denoiser",
    "A function that takes a noisy value, and gives the average of the clean values that could lie behind it.",
  ),
  term("annealing", "Lowering a temperature or a blur gradually while the chains run."),
  term(
    "diffusion model",
    "A generator that starts from noise, and anneals along the drift that a trained denoiser gives.",
  ),
  term(
    "MYULA",
    "The scheme that rounds the kinks off, and then steps along the slope of the rounded curve.",
    "MYULA",
  ),
  term(
    "envelope",
    "The Moreau envelope of a function: the same curve with its kinks rounded off. A larger λ rounds more.",
  ),
  term(
    "convex",
    "Shaped like a bowl: the straight line between two points of the curve never lies below it. Strongly convex, with a constant m, means curved at least as much as mx²/2.",
    "convex|convexity",
  ),
  term(
    "Lipschitz",
    "A function has the Lipschitz constant L if it never changes more than L times as fast as its argument.",
    "Lipschitz",
  ),
  term(
    "diffusion",
    "The motion that a chain approaches as its steps become infinitely small. It has no bias, but no computer can run it.",
    "diffusion(?! model)",
  ),
  term(
    "mixed penalty",
    "The paper’s kinked function φ. It is t for t ≥ 0, and ⅔ of |t| to the power 3/2 below 0.",
    "mixed penalty",
  ),
  term(
    "Wasserstein distance",
    "W₂ pictures two laws as heaps of sand. W₂² is the least average squared distance over which the grains must move to turn one heap into the other.",
  ),
  term("atom", "A single point that has a probability above 0."),
  term(
    "total variation distance",
    "The largest difference between the probabilities that two laws give to one event. It runs from 0 to 1.",
  ),
  term("running mean", "The average of all the points that a chain has visited so far."),
  term("standard deviation", "The square root of the variance: a typical distance from the mean."),
  term(
    "loss",
    "The part of U that charges for each gap between a prediction and the data.",
    "loss|losses",
  ),
  term("mode", "The single most probable answer: the point at which U is lowest.", "mode"),
  term("90% interval", "The range that holds the middle 90% of the samples of one number."),
  term(
    "HMC",
    "Hamiltonian Monte Carlo. It pushes the ball at random, follows its path in small leaps, and accepts or rejects the end. It has no bias.",
    "HMC",
  ),
  term(
    "Metropolis-within-Gibbs",
    "The scheme that proposes a random move for one pixel at a time, and accepts or rejects each by itself. It has no bias.",
    "Metropolis-within-Gibbs",
  ),
];

export function anchorOf({ name }: Term): string {
  return name.toLowerCase().replaceAll(" ", "-");
}

/** A term inside one of these elements is left as it is. */
const unlinked =
  /(<(a|label|code|button|dfn|figcaption|h1|h2|hgroup|math|nav|pre|summary|dl|ol)\b.*?<\/\2\s*>|<[^>]*>)/s;

/** Links each term to its meaning where the page first uses it. */
export function linkTerms(content: string): string {
  const used = new Set<Term>();
  const link = (text: string): string => {
    const found = terms.flatMap((each) => {
      const match = used.has(each) ? null : each.pattern.exec(text);
      return match ? [{ each, at: match.index, word: match[0] }] : [];
    });
    if (found.length === 0) return text;
    const { each, at, word } = found.reduce((first, other) =>
      other.at < first.at ? other : first,
    );
    used.add(each);
    const anchor = `<a class="term" href="terms.html#${anchorOf(each)}" data-meaning="${each.meaning}">${word}</a>`;
    return text.slice(0, at) + anchor + link(text.slice(at + word.length));
  };
  // Splitting gives a text, a tag or a whole element, and that element's name, in turn.
  return content
    .replace(/\s+/g, " ")
    .split(unlinked)
    .map((piece, i) => {
      if (i % 3 === 0) return link(piece);
      if (piece?.startsWith("<dfn"))
        for (const each of terms) if (each.pattern.test(piece)) used.add(each);
      return i % 3 === 1 ? piece : "";
    })
    .join("");
}

export function glossary(): string {
  const entries = [...terms]
    .sort((a, b) => a.name.localeCompare(b.name, "en"))
    .map((each) => `<dt id="${anchorOf(each)}">${each.name}</dt><dd>${each.meaning}</dd>`);
  return `<dl>${entries.join("")}</dl>`;
}
