#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "langevin/runs/bound_scheme.hpp"
#include "langevin/schemes/auto.hpp"
#include "langevin/schemes/explicit.hpp"
#include "langevin/schemes/gibbs.hpp"
#include "langevin/schemes/grad_sub.hpp"
#include "langevin/schemes/hmc.hpp"
#include "langevin/schemes/implicit.hpp"
#include "langevin/schemes/kinetic.hpp"
#include "langevin/schemes/metropolis.hpp"
#include "langevin/schemes/myula.hpp"
#include "langevin/schemes/nuts.hpp"
#include "langevin/schemes/overrelaxed.hpp"
#include "langevin/schemes/pmala.hpp"
#include "langevin/schemes/primal_dual.hpp"
#include "langevin/schemes/prox_sub.hpp"
#include "langevin/schemes/proximal.hpp"
#include "langevin/schemes/random_walk.hpp"
#include "langevin/schemes/rule.hpp"
#include "langevin/schemes/skrock.hpp"
#include "langevin/schemes/split_gibbs.hpp"
#include "langevin/schemes/tempering.hpp"
#include "langevin/schemes/tweedie.hpp"
#include "langevin/support/type_list.hpp"

namespace langevin::detail {

/// Every scheme. A new one is registered here and nowhere else in the core.
using Schemes = TypeList<Explicit, Implicit, Myula, Metropolis, Gibbs, ProxSub, GradSub, Pmala,
                         Skrock, Kinetic, Hmc, PrimalDual, Overrelaxed, Auto, Rule, RandomWalk,
                         Nuts, Tempering, Proximal, SplitGibbs, Tweedie>;

/// The settings of all schemes, each once.
Fields<Sampler> samplerSettings();

/// The same sampler, with a scheme's other name, such as "ula", replaced by its first.
Sampler withFirstName(Sampler sampler);

/// Refuses a sampler whose scheme cannot run on the potential, or whose settings are wrong.
/// `compiled` lists the schemes whose `step` accepts the potential's type.
void checkSampler(const Sampler& sampler, const std::vector<SchemeInfo>& compiled,
                  const Traits& traits);

/// Binds the sampler's scheme to a potential.
template <Potential P>
PreparedTransition makeTransition(P potential, const Sampler& given, std::int64_t burnIn = 0) {
  const Sampler sampler = withFirstName(given);
  Traits traits = potential.traits();
  traits.burnIn = burnIn;
  if (traits.lipschitz == 0) traits.unmetNeeds.push_back({Need::Lipschitz});

  std::vector<SchemeInfo> compiled;
  Schemes::forEach([&]<class Scheme>() {
    if (Samples<Scheme, P>) compiled.push_back(Scheme::info);
  });
  checkSampler(sampler, compiled, traits);

  std::unique_ptr<Transition> transition;
  Schemes::forEach([&]<class Scheme>() {
    if constexpr (Samples<Scheme, P>) {
      if (Scheme::info.name != sampler.scheme) return;
      transition = std::make_unique<BoundScheme<Scheme, P>>(sampler, traits, std::move(potential));
    }
  });
  return {std::move(transition), std::move(traits)};
}

/// Starts the chains of the sampler's scheme on a potential.
template <Potential P>
std::unique_ptr<Engine> makeEngine(P potential, const Sampler& sampler, const Start& start) {
  return std::make_unique<Engine>(
      makeTransition(std::move(potential), sampler, start.burnIn.value_or(0)), sampler, start);
}

}  // namespace langevin::detail
