import { html, type TemplateResult } from "lit/html.js";
import { colourOf, inkOfPart, type Palette } from "../../ui/draw/palette.js";
import type { SchemeName } from "../../ui/schemes.js";

const noise = "[noise + √(2τ) W]";
const drift = "[drift − τ∇F(x)]";
const leaps = "proposal = x [leap + τv_{1} + τv_{2} + … + τv_{n}]";
const verdict = " If the proposal is rejected, the chain stays at x";
const slope = "g is the slope of U, or on a kink a subgradient";
const split = "F is U’s smooth part and G its kinked part";
const ofG = `${split}, with a subgradient g`;

/** Each scheme's equation, and its symbols. `[kind …]` takes that part's colour; `_{…}` is lowered. */
const rules: Partial<Record<SchemeName, [string, string]>> = {
  explicit: [`x_{next} = x [drift − τ g(x)] ${noise}`, slope],
  implicit: [`x_{next} = [prox prox_{τG}(] x ${drift} ${noise} [prox )]`, split],
  myula: [
    `x_{next} = x ${drift} [pull − (τ/λ)(x − prox_{λG}(x))] ${noise}`,
    `${split}, whose kinks λ rounds off`,
  ],
  metropolis: [`proposal = x [drift − τ g(x)] ${noise}`, `${slope}.${verdict}`],
  pmala: [`proposal = [prox prox_{τG}(] x ${drift} [prox )] ${noise}`, `${split}.${verdict}`],
  "prox-sub": [`x_{next} = [prox prox_{τF}(] x [pull − τ g(x)] [prox )] ${noise}`, ofG],
  "grad-sub": [`z = x [pull − τ g(x)],  x_{next} = z [drift − τ∇F(z)] ${noise}`, ofG],
  hmc: [
    leaps,
    `The velocity v starts as W. Each leap adds τv to x, and −τ g(x) to v; ${slope}.${verdict}`,
  ],
  auto: [
    leaps,
    `This is HMC: the velocity v starts from W, and the slope bends it. It tunes τ itself.${verdict}`,
  ],
  "primal-dual": [
    `x_{next} = [prox prox_{τF}(] x [pull − τKᵀp] [prox )] ${noise}`,
    "F is U’s smooth part, and its kinked part is a penalty on Kx. The dual p follows that penalty’s subgradient with a lag",
  ],
  skrock: [
    `x_{next} = x [noise + a√(2τ) W] [stage + Δ_{1} + … + Δ_{s}]`,
    "Each stage Δ follows MYULA’s drift and carries on the move before it; a is a fixed weight",
  ],
  "random-walk": [
    "proposal = x [noise + τW],  ratio = π(proposal)/π(x)",
    "π is the target’s density. A ratio below 1 is the chance that the proposal is accepted",
  ],
  gibbs: [
    "[new-x x_{next} ~ π(x | y)],  [new-y y_{next} ~ π(y | x_{next})]",
    "The sign ~ means “is drawn from”. Each coordinate comes from the curve along its line, which is the target’s density with the other one held fixed",
  ],
  nuts: [
    "[momentum v = W], then 1 + 2 + 4 + … leaps",
    "Each doubling goes forwards or backwards in time, until the path makes a U-turn. One that turns within itself is discarded. The choice favours points of low energy",
  ],
  tempering: [
    "[move MALA on U/T] for T = 1, 2, 4, …, then [swap swaps]",
    "Neighbouring temperatures swap their points by the Metropolis rule. The chain is the one at T = 1",
  ],
  proximal: [
    "y = x [noise + √τ W],  [draw x_{next} ~ exp(−U(z) − ‖z − y‖²/2τ)]",
    "The draw of z undoes the noise: it is a point of the target that could have led to y",
  ],
  "split-gibbs": [
    "[draw z ~ exp(−G(z) − ‖z − x‖²/2τ)],  x_{next} = z [drift − s∇F(z)] [noise + √s W]",
    `${split}, and s = τ/(1 + τ)`,
  ],
  tweedie: [
    `x_{next} = x ${drift} [pull − (τ/ε)(x − D(x))] ${noise}`,
    `${split}. The denoiser D gives the mean of the points of exp(−G) that noise of variance ε could have moved to x`,
  ],
  kinetic: [
    "x_{next} = x [drift + (τ/2)(1 + c) v] [noise + (τ/2)√(1 − c²) W]",
    "v is the velocity after a kick downhill, and c = exp(−γτ) is what the friction γ leaves of it",
  ],
};

/** As in MathML, a letter that stands alone is a variable, and a word stays upright. */
function withVariables(text: string): unknown[] {
  return text
    .split(/([A-Za-z]+|\p{Script=Greek})/u)
    .map((piece, i) => (i % 2 && piece.length === 1 ? html`<var>${piece}</var>` : piece));
}

function lowered(text: string): unknown[] {
  return text
    .split(/_{(.*?)}/)
    .map((piece, i) => (i % 2 ? html`<sub>${withVariables(piece)}</sub>` : withVariables(piece)));
}

/** A scheme's equation, with each term in the colour of its arrow. */
export function stepRule(scheme: SchemeName, palette: Palette): TemplateResult {
  const [equation, symbols] = rules[scheme] ?? [];
  if (!equation) return html``;
  const pieces = equation.split(/\[(.*?)\]/).map((piece, i) => {
    if (i % 2 === 0) return html`<span>${lowered(piece)}</span>`;
    const [kind, ...term] = piece.split(" ");
    const colour = colourOf(palette, inkOfPart(kind.replace("-", " ")) ?? "ink");
    return html`<span data-kind=${kind} .style=${`color: ${colour}`}>${lowered(term.join(" "))}</span>`;
  });
  return html`<div class="rule">
    <p class="equation">${pieces}</p>
    <p class="hint">${(equation + symbols).includes("W") ? "Here x is the whole point, and W is standard normal noise." : ""} ${symbols}.</p>
  </div>`;
}
