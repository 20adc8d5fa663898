#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// Grad-sub (Habring, Holler and Pock): Z = X − τ g(X), for a subgradient g of G alone, and then
/// X' = Z − τ∇F(Z) + √(2τ) W. The state is the point after the noise.
class GradSub {
 public:
  static constexpr SchemeInfo info{
      .name = "grad-sub", .needs = {Need::Subgradient, Need::SmoothGradient, Need::Projection}};
  static Fields<Sampler> settings() { return stepSettings(); }

  GradSub(const Sampler& sampler, const Traits& traits, Notes& notes) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/L", 2 / traits.lipschitz, "Grad-sub is unstable there",
                        notes);
  }

  void step(HasBothSlopes auto& potential, double tau, ConstBatch x, Batch next,
            RandomStream& random, StepParts& parts) {
    const Batch z = z_.like(x);
    const Batch gradient = next;
    potential.roughSubgradient(x, z);
    assign(z, x - tau * z);
    parts.note("pull", z);
    potential.smoothGradient(z, gradient);
    const auto drifted = z - tau * gradient;
    parts.note("drift", drifted);
    assign(next, drifted + spreadOf(tau) * normal(random));
    parts.note("noise", next);
    reflectInside(potential, next);
  }

  static std::string asRule(const Traits& traits) {
    return "z = x - tau*(grad(x) - smoothGrad(x))\n"
           "drifted = z - tau*smoothGrad(z)\n"
           "x = drifted + sqrt(2*tau)*normal()" +
           reflectionAsRule(traits);
  }

 private:
  Scratch z_;
};

}  // namespace langevin::detail
