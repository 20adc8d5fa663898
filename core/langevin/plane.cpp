#include "langevin/plane.hpp"

#include "langevin/potentials/formula_potential.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/runs/plane_starts.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/statistics/point_moments.hpp"

namespace langevin {
namespace {

std::unique_ptr<detail::Engine> engineFor(const Formula& target, const Sampler& sampler,
                                          const PlaneOptions& options) {
  detail::FormulaPotential potential(target);
  const detail::Start start =
      planeStart(options, static_cast<std::size_t>(target.dimensions), potential);
  return makeEngine(std::move(potential), sampler, start);
}

}  // namespace

PlaneRun::PlaneRun(const SplitTarget& target, const Sampler& sampler, const PlaneOptions& options)
    : Run(makeEngine(detail::SplitPotential(target), sampler, detail::planeStart(options))) {}

PlaneRun::PlaneRun(const Formula& target, const Sampler& sampler, const PlaneOptions& options)
    : Run(engineFor(target, sampler, options)), formula_(target), sampler_(sampler) {}

void PlaneRun::setParameters(const Parameters& values) {
  Formula changed = formula_.value_or(Formula(""));
  for (const auto& [name, value] : values) {
    if (changed.parameters.count(name) == 0)
      detail::refuse("parameters", "among those of the target", detail::inQuotes(name));
    changed.parameters[name] = value;
  }
  if (!formula_ || changed.parameters == formula_->parameters) return;
  engine().changeTarget(makeTransition(detail::FormulaPotential(changed), sampler_));
  formula_ = std::move(changed);
}

Positions PlaneRun::positions() const {
  const detail::Chains& chains = engine().chains();
  return {chains.coordinate(0),
          chains.dimension() > 1 ? chains.coordinate(1) : std::vector<float>(chains.count())};
}

Point PlaneRun::position(std::int64_t chain) const {
  const detail::Chains& chains = engine().chains();
  const std::size_t index =
      detail::checkCount("chain", chain, 0, static_cast<std::int64_t>(chains.count()) - 1);
  return {chains.at(index, 0), chains.dimension() > 1 ? chains.at(index, 1) : 0};
}

Moments PlaneRun::moments() const {
  const Positions cloud = positions();
  return detail::momentsOf(cloud.x, cloud.y);
}

}  // namespace langevin
