#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// The paper's explicit scheme: X' = X − τ g(X) + √(2τ) W, for a subgradient g of U.
class Explicit {
 public:
  static constexpr SchemeInfo info{.name = "explicit",
                                   .needs = {Need::Subgradient, Need::Projection}};
  static Fields<Sampler> settings() { return stepSettings(); }

  Explicit(const Sampler& sampler, const Traits& traits, Notes& notes) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/L", 2 / traits.lipschitz,
                        "the explicit scheme is unstable there", notes);
  }

  static void step(HasSubgradient auto& potential, double tau, ConstBatch x, Batch next,
                   RandomStream& random, StepParts& parts) {
    const Batch slope = next;
    potential.subgradient(x, slope);
    const auto drifted = x - tau * slope;
    parts.note("drift", drifted);
    assign(next, drifted + spreadOf(tau) * normal(random));
    parts.note("noise", next);
    reflectInside(potential, next);
  }

  static std::string asRule(const Traits& traits) {
    return "drifted = x - tau*grad(x)\n"
           "x = drifted + sqrt(2*tau)*normal()" +
           reflectionAsRule(traits);
  }
};

}  // namespace langevin::detail
