#include "langevin/target.hpp"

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

}  // namespace langevin
