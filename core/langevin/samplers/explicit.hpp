#pragma once

#include "langevin/samplers/scheme.hpp"

namespace langevin::detail {

/// The paper's explicit scheme: X' = X − τ g(X) + √(2τ) W, for a subgradient g of U.
class Explicit {
 public:
  static constexpr SchemeInfo info{.name = "explicit", .needs = "subgradient()"};

  Explicit(const Sampler& sampler, const Traits& traits, Warnings& warnings) : tau_(*sampler.step) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(tau_, "2/L", 2 / traits.lipschitz, "the explicit scheme is unstable there",
                        warnings);
  }

  void step(HasSubgradient auto& potential, ConstBatch x, Batch next, RandomStream& random) const {
    const Batch slope = next;
    potential.subgradient(x, slope);
    assign(next, x - tau_ * slope + spreadOf(tau_) * random.normalsLike(x));
  }

 private:
  double tau_;
};

}  // namespace langevin::detail
