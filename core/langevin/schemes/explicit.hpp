#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// The paper's explicit scheme, or unadjusted Langevin algorithm (ULA): X' = X − τ g(X) + √(2τ) W,
/// for a subgradient g of U.
class Explicit {
 public:
  static constexpr SchemeInfo info{
      .name = "explicit", .needs = {Need::Subgradient, Need::Projection}, .otherName = "ula"};
  static Fields<Sampler> settings() {
    return stepSettings({field<&Sampler::kicks>({.name = "kicks",
                                                 .label = "Kicks",
                                                 .kind = Setting::Kind::Word,
                                                 .words = {"normal", "uniform"}})});
  }

  Explicit(const Sampler& sampler, const Traits& traits, Notes& notes)
      : hasUniformKicks_(sampler.kicks == Kicks::Uniform) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/L", 2 / traits.lipschitz,
                        "the explicit scheme is unstable there", notes);
  }

  void step(HasSubgradient auto& potential, double tau, ConstBatch x, Batch next,
            RandomStream& random, StepParts& parts) const {
    const Batch slope = next;
    potential.subgradient(x, slope);
    const auto drifted = x - tau * slope;
    parts.note("drift", drifted);
    if (hasUniformKicks_) {
      random.addUniformKicks(drifted.terms, spreadOf(tau), next);
    } else {
      assign(next, drifted + spreadOf(tau) * normal(random));
    }
    parts.note("noise", next);
    reflectInside(potential, next);
  }

  /// A rule's uniform() is one number, so it cannot give each coordinate a kick of its own.
  [[nodiscard]] std::optional<std::string> asRule(const Traits& traits) const {
    if (hasUniformKicks_) return std::nullopt;
    return "drifted = x - tau*grad(x)\n"
           "x = drifted + sqrt(2*tau)*normal()" +
           reflectionAsRule(traits);
  }

 private:
  bool hasUniformKicks_;
};

}  // namespace langevin::detail
