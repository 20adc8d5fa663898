export interface Exercise {
  /** A student's rule is stored under it, so it must not change. */
  id: string;
  title: string;
  /** These two are markup, with TeX between \( \). */
  task: string;
  reason: string;
  /** Of the figure. */
  attributes: Record<string, string>;
  rule: string;
  answer: string;
}

const tex = String.raw;

export const exercises: Exercise[] = [
  {
    id: "noise",
    title: "Gradient descent is not a sampler",
    task: "This rule only walks downhill, so every chain ends at the bottom of U. Add what is missing.",
    reason: tex`Noise with the variance \(2\tau\) pushes the chains apart as fast as the slope draws them together. This is the Langevin step.`,
    attributes: { formula: "x^2/2 + |x|", start: "2" },
    rule: "x = x - tau*grad(x)",
    answer: "x = x - tau*grad(x) + sqrt(2*tau)*normal()",
  },
  {
    id: "factor",
    title: "Too cold",
    task: "The bars form a bell, but it is too narrow. Read off by what factor the variance is wrong, and mend the rule.",
    reason: tex`Noise with the variance \(c\tau\) gives the density \(e^{-2U/c}\). With \(c = 1\) that is \(e^{-2U}\), which for this Gaussian has half the variance.`,
    attributes: { formula: "x^2/2" },
    rule: "x = x - tau*grad(x) + sqrt(tau)*normal()",
    answer: "x = x - tau*grad(x) + sqrt(2*tau)*normal()",
  },
  {
    id: "kicks",
    title: "Kicks that are not normal",
    task: "Many small kicks add up to a normal one, whatever their own law is, as long as it has a variance. Make this rule right without using <code>normal()</code>.",
    reason: tex`A kick must have the mean 0 and the variance 1. A uniform number has the mean \(1/2\) and the variance \(1/12\).`,
    attributes: { formula: "x^2/2 + |x|" },
    rule: "kick = uniform() - 1/2\nx = x - tau*grad(x) + sqrt(2*tau)*kick",
    answer: "kick = sqrt(12)*(uniform() - 1/2)\nx = x - tau*grad(x) + sqrt(2*tau)*kick",
  },
  {
    id: "wall",
    title: "A wall at zero",
    task: "This target allows only positive values. The rule stops a chain at the wall, so chains pile up there. Treat them differently.",
    reason: tex`Mirroring a chain in the wall keeps the length of its step, and leaves no pile. The pile of the first rule shrinks only like \(\sqrt\tau\).`,
    attributes: { formula: "x^2/2", within: "x > 0", step: "0.03" },
    rule: "z = x - tau*grad(x) + sqrt(2*tau)*normal()\nx = max(z, 0)",
    answer: "z = x - tau*grad(x) + sqrt(2*tau)*normal()\nx = abs(z)",
  },
  {
    id: "prox",
    title: "The forgotten kink",
    task: tex`Here U is a smooth part \((x - 1)^2/2\) plus a kinked part \(|x|\), and <code>smoothGrad</code> sees only the first. Bring in the second with <code>prox(p, s)</code>, which moves the point p towards the kink by at most s.`,
    reason: tex`The prox with the strength \(\tau\) is one step of the length \(\tau\) on the kinked part, and it stops at the kink instead of crossing it. This is the paper’s implicit scheme.`,
    attributes: { formula: "(x - 1)^2/2 + |x|", step: "0.005", speed: "400" },
    rule: "z = x - tau*smoothGrad(x) + sqrt(2*tau)*normal()\nx = z",
    answer: "z = x - tau*smoothGrad(x) + sqrt(2*tau)*normal()\nx = prox(z, tau)",
  },
  {
    id: "metropolis",
    title: "Sometimes go uphill",
    task: "This rule proposes a random move, and takes it only if it leads downhill. Let it take an uphill move too, with the right probability.",
    reason: tex`Accepting with the probability \(e^{U(x) - U(z)}\), the ratio of the two densities, makes moves from x to z as common as moves back. This is the Metropolis rule, and it is exact for any step.`,
    attributes: { formula: "2(x^2 - 1)^2", step: "0.5", speed: "40", start: "0" },
    rule: "z = x + sqrt(2*tau)*normal()\nx = if(U(z) < U(x), z, x)",
    answer: "z = x + sqrt(2*tau)*normal()\nx = if(uniform() < exp(U(x) - U(z)), z, x)",
  },
  {
    id: "hastings",
    title: "An unfair proposal",
    task: tex`This rule proposes a long Langevin step and tests it as in the last exercise. But the proposal favours downhill moves, and the test must allow for that. The proposal’s density is proportional to <code>exp(-forth)</code>. Write <code>back</code> for the move from z to x, and use both.`,
    reason:
      "The ratio of the target’s densities is multiplied by the density of proposing the way back, over that of the way forth. This is the Metropolis-adjusted Langevin algorithm, MALA.",
    attributes: { formula: "x^2/2", step: "0.8", speed: "40" },
    rule: "z = x - tau*grad(x) + sqrt(2*tau)*normal()\nforth = (z - x + tau*grad(x))^2/(4*tau)\nratio = exp(U(x) - U(z))\nx = if(uniform() < ratio, z, x)",
    answer:
      "z = x - tau*grad(x) + sqrt(2*tau)*normal()\nforth = (z - x + tau*grad(x))^2/(4*tau)\nback = (x - z + tau*grad(z))^2/(4*tau)\nratio = exp(U(x) - U(z) + forth - back)\nx = if(uniform() < ratio, z, x)",
  },
  {
    id: "momentum",
    title: "Friction without heat",
    task: "Each chain keeps a velocity v, like a ball in a bowl. Friction multiplies v by c in each step, so the balls come to rest. Add noise to the velocity, just enough that a v with the variance 1 keeps that variance.",
    reason: tex`Friction leaves the variance \(c^2\), so the noise must bring \(1 - c^2\). This is kinetic Langevin sampling.`,
    attributes: { formula: "x^2/2", step: "0.1", speed: "60", start: "2" },
    rule: "keep v = 0\nc = exp(-tau)\nv = v - tau*grad(x)\nx = x + tau/2*v\nv = c*v\nx = x + tau/2*v",
    answer:
      "keep v = 0\nc = exp(-tau)\nv = v - tau*grad(x)\nx = x + tau/2*v\nv = c*v + sqrt(1 - c^2)*normal()\nx = x + tau/2*v",
  },
];
