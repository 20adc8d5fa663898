import type { TemplateResult } from "lit/html.js";
import type { MathNode } from "../../ui/math.js";
import {
  digits,
  digitsAsBase,
  fenced,
  formula,
  fraction,
  name,
  power,
  sign,
  term,
} from "../../ui/math.js";
import type { ImageFigure } from "./settings.js";

export function imageFormula(
  { model: { noise, blur, ridge }, operator }: ImageFigure,
  weight: number | undefined,
): TemplateResult {
  const [x, y, two] = [name("x"), name("y"), digits(2)];
  const squaredGap = (from: MathNode): MathNode => power(fenced("‖‖", from, sign("−"), y), two);
  const fit = fraction(
    squaredGap(operator ? [name("A"), x] : blur ? [name("k"), sign("∗"), x] : x),
    [two, sign("·"), power(digitsAsBase(noise), two)],
  );
  const tv = [name("TV"), fenced("()", x)];
  return formula(
    [name("U"), fenced("()", x), sign("="), fit],
    ...(ridge > 0 ? [term(ridge, squaredGap(x))] : []),
    weight === undefined ? [sign("+"), name("w"), sign("·"), tv] : term(weight, tv),
  );
}
