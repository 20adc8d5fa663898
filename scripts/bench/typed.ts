import type { AnySampler } from "../../wasm/src/core.js";
import type { Target } from "../../wasm/src/types.js";
import type { Timings } from "./report.js";
import { core, perThousand } from "./timing.js";

type Job = [target: Target, sampler: AnySampler];

const step = 0.01;
const [explicit, implicit] = ["explicit", "implicit"].map((scheme) => ({ scheme, step }));
const langevin = { scheme: "rule", step, rule: "x = x - tau*grad(x) + sqrt(2*tau)*normal()" };
const builtIn: Target = { center: [0, 1], penalty: "l1", weight: 5, operator: "difference" };
const typed = { formula: "(x^2 + (y - 1)^2)/2 + 5|y - x|" };
const gaussian = "(x^2 + y^2)/2";

/** The two take turns, since the machine's speed drifts. */
function ratio(job: Job, unit: Job, iterations: number): number {
  const time = ([target, sampler]: Job): number =>
    perThousand(core.openPlane({ target, sampler, start: [0.5, 0.5] }), iterations);
  const rounds = [1, 2, 3].map(() => [time(job), time(unit)]);
  const [cost, ofUnit] = [0, 1].map((i) => Math.min(...rounds.map((round) => round[i])));
  return cost / ofUnit;
}

/** Each against `explicit` on the built-in l1 target, unless it says otherwise. */
export function typedCosts(): Timings {
  const cost = (job: Job, iterations = 1000): number => ratio(job, [builtIn, explicit], iterations);
  return {
    "the same target as a formula": cost([typed, explicit]),
    "the Langevin step as a rule": cost([builtIn, langevin]),
    "the rule against explicit, both on the formula": ratio(
      [typed, langevin],
      [typed, explicit],
      1000,
    ),
    "implicit, in closed form": cost([typed, implicit], 300),
    "implicit, by cutting planes on 4 max(|x|, |y|)": cost(
      [{ formula: "4 max(|x|, |y|)" }, implicit],
      30,
    ),
    "explicit in a half-plane": cost([{ formula: gaussian, within: "x > 0" }, explicit], 100),
    "explicit in a disc": cost([{ formula: gaussian, within: "x^2 + y^2 < 1" }, explicit], 30),
  };
}
