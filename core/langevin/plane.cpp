#include "langevin/plane.hpp"

#include "langevin/potentials/formula_potential.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/statistics/point_moments.hpp"

namespace langevin {

PlaneRun::PlaneRun(const SplitTarget& target, const Sampler& sampler, const PlaneOptions& options)
    : Run(detail::makeEngine(detail::SplitPotential(target), sampler,
                             {detail::checkedStart(options.start), options.chains, options.seed})) {
}

PlaneRun::PlaneRun(const Formula& target, const Sampler& sampler, const PlaneOptions& options)
    : Run(detail::makeEngine(
          detail::FormulaPotential(detail::compile(detail::parseFormula(target.text))), sampler,
          {detail::checkedStart(options.start), options.chains, options.seed})) {}

Positions PlaneRun::positions() const {
  return {engine().chains().coordinate(0), engine().chains().coordinate(1)};
}

Point PlaneRun::position(std::int64_t chain) const {
  const detail::Chains& chains = engine().chains();
  const std::size_t index =
      detail::checkCount("chain", chain, 0, static_cast<std::int64_t>(chains.count()) - 1);
  return {chains.at(index, 0), chains.at(index, 1)};
}

Moments PlaneRun::moments() const {
  const Positions cloud = positions();
  return detail::momentsOf(cloud.x, cloud.y);
}

}  // namespace langevin
