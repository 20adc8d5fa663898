#include "langevin/exact_law.hpp"

#include "langevin/references/split_law.hpp"

namespace langevin {

ExactLaw exactLaw(const SplitTarget& target, const std::optional<Sampler>& sampler) {
  return detail::SplitLaw(target, sampler).summary();
}

}  // namespace langevin
