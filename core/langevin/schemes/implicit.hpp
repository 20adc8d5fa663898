#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// The paper's semi-implicit scheme: X' = prox_{τG}(X − τ∇F(X) + √(2τ) W).
class Implicit {
 public:
  static constexpr SchemeInfo info{.name = "implicit", .needs = {Need::SmoothGradient, Need::Prox}};
  static Fields<Sampler> settings() { return stepSettings(); }

  Implicit(const Sampler& sampler, const Traits& traits, Notes& notes) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/(m + L)", 2 / (traits.convexity + traits.lipschitz),
                        "the implicit scheme is proved to converge only below that", notes);
  }

  void step(HasProx auto& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Batch gradient = next;
    const Batch moved = moved_.like(x);
    potential.smoothGradient(x, gradient);
    const auto drifted = x - tau * gradient;
    parts.note("drift", drifted);
    assign(moved, drifted + spreadOf(tau) * normal(random));
    parts.note("noise", moved);
    potential.prox(moved, tau, next);
    parts.note("prox", next);
  }

  static std::string asRule(const Traits& /*traits*/) {
    return "drifted = x - tau*smoothGrad(x)\n"
           "z = drifted + sqrt(2*tau)*normal()\n"
           "x = prox(z, tau)";
  }

 private:
  Scratch moved_;
};

}  // namespace langevin::detail
