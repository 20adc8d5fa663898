#include "langevin/target_moments.hpp"

#include "langevin/references/formula_law.hpp"
#include "langevin/references/split_law.hpp"

namespace langevin {

TargetMoments targetMoments(const SplitTarget& target) {
  return detail::SplitLaw(target).knownMoments();
}

TargetMoments targetMoments(const Formula& target) {
  return detail::FormulaLaw(detail::compile(target)).knownMoments();
}

}  // namespace langevin
