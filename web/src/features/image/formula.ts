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

export function imageFormula({ noise, weight, blur, ridge }: ImageFigure["model"]): TemplateResult {
  const [x, y, two] = [name("x"), name("y"), digits(2)];
  const squaredGap = (from: MathNode): MathNode => power(fenced("‖‖", from, sign("−"), y), two);
  const fit = fraction(squaredGap(blur ? [name("k"), sign("∗"), x] : x), [
    two,
    sign("·"),
    power(digitsAsBase(noise), two),
  ]);
  return formula(
    [name("U"), fenced("()", x), sign("="), fit],
    ...(ridge > 0 ? [term(ridge, squaredGap(x))] : []),
    term(weight, [name("TV"), fenced("()", x)]),
  );
}
