import { html, type TemplateResult } from "lit/html.js";
import type { SplitTarget } from "../../../../wasm/src/types.js";
import {
  digits,
  fenced,
  formula,
  fraction,
  type MathNode,
  name,
  power,
  sign,
  term,
  words,
} from "../../ui/math.js";

const [x, y, t] = [..."xyt"].map(name);
const [plus, minus, equals] = [..."+−="].map(sign);
const two = digits(2);

function shiftedSquare(variable: MathNode, center: number): MathNode {
  const shifted = fenced("()", variable, center > 0 ? minus : plus, digits(Math.abs(center)));
  return power(center === 0 ? variable : shifted, two);
}

export const planeHead: MathNode = [name("U"), fenced("()", x, sign(","), y), equals];
export const lineHead: MathNode = [name("U"), fenced("()", x), equals];

export function splitFormula({ center, penalty, weight, operator }: SplitTarget): TemplateResult {
  const phi = (inner: MathNode): MathNode => [name("φ"), fenced("()", inner)];
  const penalise = (inner: MathNode): MathNode =>
    penalty === "l1" ? fenced("||", inner) : phi(inner);
  const smooth = fraction([shiftedSquare(x, center[0]), plus, shiftedSquare(y, center[1])], two);
  const kinked =
    operator === "identity"
      ? fenced("()", penalise(x), plus, penalise(y))
      : penalise([y, minus, x]);
  const pieces = [[planeHead, smooth], term(weight, kinked)];
  if (penalty === "l1") return formula(...pieces);
  const above = [t, words("\u00a0for\u00a0"), t, sign("≥"), digits(0)];
  const below = [words("⅔"), power(fenced("||", t), [digits(3), words("/"), two])];
  return html`${formula(...pieces)}
    <div class="aside" data-part="potential">${formula([phi(t), equals, above, words(", else\u00a0"), below])}</div>`;
}
