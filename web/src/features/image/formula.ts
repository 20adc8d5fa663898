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
  thinSpace,
  words,
} from "../../ui/math.js";
import type { ImageFigure } from "./settings.js";

const [x, y, two] = [name("x"), name("y"), digits(2)];
const squaredGap = (from: MathNode): MathNode => power(fenced("‖‖", from, sign("−"), y), two);

function lossOf({ model: { noise, blur, loss }, operator }: ImageFigure): MathNode {
  const z = operator ? [name("A"), x] : blur ? [name("k"), sign("∗"), x] : x;
  if (loss === "absolute")
    return fraction([sign("∑"), fenced("||", z, sign("−"), y)], digits(noise));
  if (loss === "poisson")
    return fraction(
      [sign("∑"), fenced("()", z, sign("−"), y, thinSpace, name("log"), thinSpace, z)],
      digits(noise),
    );
  return fraction(squaredGap(z), [two, sign("·"), power(digitsAsBase(noise), two)]);
}

function priorOf({ prior = "tv" }: ImageFigure["model"], weight: number | undefined): MathNode {
  const w = weight === undefined ? name("w") : digits(weight);
  if (prior === "tv") return [sign("+"), thinSpace, w, thinSpace, name("TV"), fenced("()", x)];
  const size = fraction([w, thinSpace, fenced("||", name("K"), x)], name("α"));
  return [sign("+"), name("α"), sign("∑"), name("log"), fenced("()", digits(1), sign("+"), size)];
}

function boundsOf({ lower, upper, loss }: ImageFigure["model"]): MathNode[] {
  const least = loss === "poisson" ? Math.max(lower ?? 0, 0) : lower;
  if (least === undefined && upper === undefined) return [];
  const [from, to] = [
    least === undefined ? [] : [digits(least), sign("≤")],
    upper === undefined ? [] : [sign("≤"), digits(upper)],
  ];
  return [[sign(","), words("\u00a0for\u00a0"), from, x, to]];
}

export function imageFormula(figure: ImageFigure, weight: number | undefined): TemplateResult {
  const { model } = figure;
  return formula(
    [name("U"), fenced("()", x), sign("="), lossOf(figure)],
    ...(model.ridge > 0 ? [term(model.ridge, squaredGap(x))] : []),
    priorOf(model, weight),
    ...boundsOf(model),
  );
}
