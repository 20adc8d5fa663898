#include "langevin/formulas/splitting.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "langevin/formulas/functions.hpp"

namespace langevin::detail {
namespace {

std::optional<double> constantIn(const Expression& expression) {
  if (findKind(expression, "x") || findKind(expression, "y")) return std::nullopt;
  Tape tape;
  return record(tape, expression).constant();
}

/// The exponent of a power or a root, if it is a constant.
std::optional<double> exponentOf(const Expression& expression) {
  if (expression.kind == "sqrt") return 0.5;
  if (expression.kind == "cbrt") return 1.0 / 3;
  if (expression.kind == "^" || expression.kind == "pow") return constantIn(expression.parts[1]);
  return std::nullopt;
}

/// What the form of an expression shows of its sign, in ascending order of strength.
enum class Positivity { Unknown, AtLeastZero, Positive };

Positivity positivityOf(const Expression& expression) {
  if (const auto constant = constantIn(expression))
    return *constant > 0    ? Positivity::Positive
           : *constant == 0 ? Positivity::AtLeastZero
                            : Positivity::Unknown;
  const std::string_view kind = expression.kind;
  if (kind == "exp" || kind == "cosh") return Positivity::Positive;
  if (kind == "abs" || kind == "hypot") return Positivity::AtLeastZero;
  if (const auto exponent = exponentOf(expression)) {
    const Positivity base = positivityOf(expression.parts[0]);
    return std::fmod(*exponent, 2) == 0 ? std::max(base, Positivity::AtLeastZero) : base;
  }
  if (kind != "+" && kind != "*" && kind != "/") return Positivity::Unknown;
  const Positivity left = positivityOf(expression.parts[0]);
  const Positivity right = positivityOf(expression.parts[1]);
  const Positivity weaker = std::min(left, right);
  return kind == "+" && weaker != Positivity::Unknown ? std::max(left, right) : weaker;
}

bool hasKinks(const Expression& expression);

bool anyHasKinks(const std::vector<Expression>& parts) {
  return std::any_of(parts.begin(), parts.end(), hasKinks);
}

/// |t| and max(0, t), whose only kink is where they are 0.
bool hasKinkOnlyAtZero(const Expression& expression) {
  const std::vector<Expression>& parts = expression.parts;
  const bool isHinge = expression.kind == "max" && parts.size() == 2 &&
                       (constantIn(parts[0]) == 0 || constantIn(parts[1]) == 0);
  return isHinge || expression.kind == "abs";
}

bool hasKinks(const Expression& expression) {
  const std::string_view kind = expression.kind;
  const std::vector<Expression>& parts = expression.parts;
  if (kind == "abs" || kind == "max" || kind == "min") return !constantIn(expression);
  const auto isNeverZero = [](const Expression& part) { return constantIn(part).value_or(0) != 0; };
  if (kind == "hypot" && std::none_of(parts.begin(), parts.end(), isNeverZero))
    return !constantIn(expression);
  const std::optional<double> exponent = exponentOf(expression);
  // From the square on, a power has a gradient without jumps or infinite slopes.
  if (exponent >= 2 && hasKinkOnlyAtZero(parts[0])) return anyHasKinks(parts[0].parts);
  const bool isRoot = exponent > 0 && exponent < 2 && exponent != 1;
  if (isRoot && !constantIn(parts[0]) && positivityOf(parts[0]) != Positivity::Positive)
    return true;
  return anyHasKinks(parts);
}

void addTerms(const Expression& expression, double factor, SplitFormula& split) {
  const std::string_view kind = expression.kind;
  const std::vector<Expression>& parts = expression.parts;
  if (factor == 0) return;
  if (kind == "negate") return addTerms(parts[0], -factor, split);
  if (kind == "+" || kind == "-") {
    addTerms(parts[0], factor, split);
    return addTerms(parts[1], kind == "+" ? factor : -factor, split);
  }
  if (kind == "*" || kind == "/") {
    if (const auto right = constantIn(parts[1]))
      return addTerms(parts[0], kind == "*" ? factor * *right : factor / *right, split);
    if (const auto left = constantIn(parts[0]); left && kind == "*")
      return addTerms(parts[1], factor * *left, split);
  }
  Expression& sum = hasKinks(expression) ? split.kinked : split.smooth;
  Expression longer{"+"};
  longer.parts.push_back(std::move(sum));
  longer.parts.push_back({"*", 0, {{"number", factor}, expression}});
  sum = std::move(longer);
}

}  // namespace

SplitFormula splitAtKinks(const Expression& formula) {
  SplitFormula split;
  addTerms(formula, 1, split);
  return split;
}

}  // namespace langevin::detail
