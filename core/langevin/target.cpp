#include "langevin/target.hpp"

#include <cmath>
#include <limits>

#include "langevin/formulas/compiler.hpp"
#include "langevin/potentials/penalty.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/support/checks.hpp"

namespace langevin {

Evaluation evaluate(const SplitTarget& target, const Point& at) {
  detail::checkTarget(target);
  detail::checkValues("at", at);

  const Point offset{at[0] - target.center[0], at[1] - target.center[1]};
  Evaluation result{(offset[0] * offset[0] + offset[1] * offset[1]) / 2, offset};
  for (const Point& row : detail::rowsOf(target.op)) {
    const double t = row[0] * at[0] + row[1] * at[1];
    const double slope = target.weight * detail::penaltySlope(target.penalty, t);
    result.value += target.weight * detail::penaltyValue(target.penalty, t);
    result.subgradient[0] += slope * row[0];
    result.subgradient[1] += slope * row[1];
  }
  return result;
}

Evaluation evaluate(const Formula& target, const Point& at) {
  const detail::CompiledFormula formula = detail::compile(target);
  detail::checkValues("at", at);
  if (!(detail::runExactly(formula.violation, {at[0]}, {at[1]})[0][0] <= 0))
    return {std::numeric_limits<double>::infinity()};
  const double value = detail::runExactly(formula.value, {at[0]}, {at[1]})[0][0];
  const auto gradient = detail::runExactly(formula.gradient, {at[0]}, {at[1]});
  if (!std::isfinite(value + gradient[0][0] + gradient[1][0])) {
    throw std::invalid_argument("target.formula is undefined or infinite at (" +
                                detail::show(at[0]) + ", " + detail::show(at[1]) + ").");
  }
  return {value, {gradient[0][0], gradient[1][0]}};
}

}  // namespace langevin
