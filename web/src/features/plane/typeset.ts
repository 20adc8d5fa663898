import type { TemplateResult } from "lit/html.js";
import type { Expression } from "../../../../wasm/src/core.js";
import {
  digits,
  fenced,
  formula,
  fraction,
  type MathNode,
  name,
  power,
  root,
  sign,
  thinSpace,
} from "../../ui/math.js";

// Shows a formula as the core understood it, with the brackets that its structure needs.

const binding: Record<string, number> = { "+": 1, "-": 1, negate: 2, "*": 3, "/": 4, "^": 5 };

function tightness({ kind, number }: Expression): number {
  if (kind !== "number") return binding[kind] ?? 6;
  // Very large and small numbers are shown as a product with a power of ten.
  const size = Math.abs(number);
  return number < 0 ? 2 : size !== 0 && (size < 1e-3 || size >= 1e6) ? 3 : 6;
}

function operand(expression: Expression, atLeast: number): MathNode {
  const inner = typeset(expression);
  return tightness(expression) >= atLeast ? inner : fenced("()", inner);
}

function startsLikeANumber({ kind, parts }: Expression): boolean {
  return (
    kind === "number" ||
    kind === "/" ||
    ((kind === "^" || kind === "*") && startsLikeANumber(parts[0]))
  );
}

function lastTerm({ kind, parts }: Expression, gap: MathNode = []): MathNode {
  return [sign(kind === "+" ? "+" : "−"), gap, operand(parts[1], 3)];
}

function typeset(expression: Expression): MathNode {
  const { kind, parts } = expression;
  const [first, second] = parts;
  switch (kind) {
    case "number":
      return digits(expression.number);
    case "name":
      return name(expression.name);
    case "+":
    case "-":
      return [typeset(first), lastTerm(expression)];
    case "negate":
      return [sign("−"), operand(first, 3)];
    case "*":
      return [
        operand(first, 2),
        startsLikeANumber(second) ? sign("·") : thinSpace,
        operand(second, 3),
      ];
    case "/":
      return fraction(typeset(first), typeset(second));
    case "^":
      return power(operand(first, 6), typeset(second));
    case "abs":
      return fenced("||", typeset(first));
    case "sqrt":
      return root(typeset(first));
  }
  if (parts.length === 0) return name(kind === "pi" ? "π" : kind);
  return [
    name(kind),
    fenced(
      "()",
      parts.map((part, i) => (i > 0 ? [sign(","), typeset(part)] : typeset(part))),
    ),
  ];
}

/** Lines may break between the terms of the outermost sum. */
export function typedFormula(head: MathNode, expression: Expression): TemplateResult {
  const terms: MathNode[] = [];
  let rest = expression;
  // A sign that begins a piece counts as a prefix, and gets no space of its own.
  for (; rest.kind === "+" || rest.kind === "-"; rest = rest.parts[0])
    terms.unshift(lastTerm(rest, thinSpace));
  return formula([head, typeset(rest)], ...terms);
}
