#pragma once

#include "langevin/moves/scheme.hpp"
#include "langevin/moves/smooth_prox.hpp"

namespace langevin::detail {

/// Prox-sub (Habring, Holler and Pock): X' = prox_{τF}(X − τ g(X)) + √(2τ) W, for a subgradient g
/// of G alone. The state is the point after the noise; their code records the one before the prox.
class ProxSub {
 public:
  static constexpr SchemeInfo info{
      .name = "prox-sub", .needs = {Need::Subgradient, Need::SmoothGradient, Need::Lipschitz}};
  static Fields<Sampler> settings() { return stepSettings(); }

  ProxSub(const Sampler& sampler, const Traits& traits, Notes& notes) : prox_(traits) {
    warnUnlessStepBelow(
        *sampler.step, "1/L", 1 / traits.lipschitz,
        "Prox-sub stays stable, but its variance is more than twice too large there", notes);
  }

  void step(HasBothSlopes auto& potential, double tau, ConstBatch x, Batch next,
            RandomStream& random, StepParts& parts) {
    const Batch z = z_.like(x);
    potential.roughSubgradient(x, z);
    assign(z, x - tau * z);
    parts.note("pull", z);
    prox_.applyWithNoise(potential, z, tau, next, random, parts);
  }

  /// On the plane, F has the Hessian I, so its prox is one damped gradient step.
  static std::string asRule(const Traits& /*traits*/) {
    return "z = x - tau*(grad(x) - smoothGrad(x))\n"
           "near = z - tau/(1 + tau)*smoothGrad(z)  # the prox of F\n"
           "x = near + sqrt(2*tau)*normal()";
  }

 private:
  SmoothProx prox_;
  Scratch z_;
};

}  // namespace langevin::detail
