#include "langevin/formulas/functions.hpp"

#include <cmath>
#include <numbers>

namespace langevin::detail {
namespace {

Value root(Value a) { return apply(Op::Sqrt, a); }
Value exponential(Value a) { return apply(Op::Exp, a); }
Value size(Value a) { return apply(Op::Abs, a); }

/// log(1 + exp(a)), which would overflow as written.
Value softPlus(Value a) {
  return apply(Op::Max, a, a.tape->number(0)) + apply(Op::Log, 1 + exponential(-size(a)));
}

Value logarithm(Value a) {
  const Instruction sum = a.tape->at(a.place);
  if (sum.op == Op::Add && Value{a.tape, sum.a}.constant() == 1 &&
      a.tape->at(sum.b).op == Op::Exp) {
    return softPlus({a.tape, a.tape->at(sum.b).a});
  }
  return apply(Op::Log, a);
}

Value wholePower(Value base, int exponent) {
  if (exponent == 0) return base.tape->number(1);
  const Value half = wholePower(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

Value power(Value base, Value exponent) {
  const double p = exponent.constant().value_or(0.1);
  if (std::abs(p) > 1e6 || 2 * p != std::floor(2 * p))
    return exponential(exponent * apply(Op::Log, base));
  Value result = wholePower(base, static_cast<int>(std::abs(p)));
  if (p != std::floor(p)) result = result * root(base);
  return p < 0 ? base.tape->number(1) / result : result;
}

Value arcSine(Value a) { return 2 * apply(Op::Atan, a / (1 + root(1 - a * a))); }

Value ofOne(std::string_view name, Value a) {
  if (name == "negate") return -a;
  if (name == "abs") return size(a);
  if (name == "sqrt") return root(a);
  if (name == "cbrt") return apply(Op::Sign, a) * power(size(a), a.tape->number(1.0 / 3));
  if (name == "exp") return exponential(a);
  if (name == "expm1") return -1 + exponential(a);
  if (name == "log") return logarithm(a);
  if (name == "log1p") return logarithm(1 + a);
  if (name == "log2") return std::numbers::log2e * logarithm(a);
  if (name == "log10") return std::numbers::log10e * logarithm(a);
  if (name == "sin") return apply(Op::Sin, a);
  if (name == "cos") return apply(Op::Cos, a);
  if (name == "tan") return apply(Op::Sin, a) / apply(Op::Cos, a);
  if (name == "asin") return arcSine(a);
  if (name == "acos") return std::numbers::pi / 2 - arcSine(a);
  if (name == "atan") return apply(Op::Atan, a);
  if (name == "sinh") return 0.5 * (exponential(a) - exponential(-a));
  if (name == "cosh") return 0.5 * (exponential(a) + exponential(-a));
  if (name == "tanh") return apply(Op::Tanh, a);
  if (name == "acosh") return logarithm(a + root(-1 + a * a));
  if (name == "atanh") return 0.5 * logarithm((1 + a) / (1 - a));
  // asinh. It is odd, and for negative arguments the usual formula cancels.
  const Value side = apply(Op::Sign, 0.5 + apply(Op::Sign, a));
  return side * logarithm(side * a + root(1 + a * a));
}

Value ofTwo(std::string_view name, Value a, Value b) {
  if (name == "+") return a + b;
  if (name == "-") return a - b;
  if (name == "*") return a * b;
  if (name == "/") return a / b;
  if (name == "max") return apply(Op::Max, a, b);
  if (name == "min") return -apply(Op::Max, -a, -b);
  if (name == "hypot") return root(a * a + b * b);
  return power(a, b);
}

}  // namespace

Value recordStep(Tape& tape, const Expression& expression, std::span<const Value> parts) {
  const std::string_view kind = expression.kind;
  if (kind == "pi") return tape.number(std::numbers::pi);
  if (kind == "e") return tape.number(std::numbers::e);
  if (parts.empty()) return tape.number(expression.number);
  Value result = parts[0];
  if (parts.size() == 1) return ofOne(kind, result);
  for (const Value part : parts.subspan(1)) result = ofTwo(kind, result, part);
  return result;
}

Value record(Tape& tape, const Expression& formula) {
  const std::string_view kind = formula.kind;
  const std::vector<Expression>& parts = formula.parts;
  if (kind == "x") return tape.x();
  if (kind == "y") return tape.y();
  if (kind == "log" && parts[0].kind == "cosh") {
    const Value a = record(tape, parts[0].parts[0]);
    return -std::numbers::ln2 + (softPlus(2 * a) - a);
  }

  // The order of the recording decides the order of the gradient's sums, and so a seed's bits.
  std::vector<Value> values;
  for (const Expression& part : parts) {
    if (values.size() == 2) values = {recordStep(tape, formula, values)};
    values.push_back(record(tape, part));
  }
  return recordStep(tape, formula, values);
}

}  // namespace langevin::detail
