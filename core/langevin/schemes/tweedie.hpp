#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// Plug-and-play ULA (Laumont and others), with the exact denoiser D(x) = E[z | x] for z ~ exp(−G)
/// and x ~ N(z, εI): X' = X − τ∇F(X) − (τ/ε)(X − D(X)) + √(2τ) W. By Tweedie's formula, that is the
/// explicit step for exp(−F) times exp(−G) blurred by N(0, εI).
class Tweedie {
 public:
  static constexpr SchemeInfo info{.name = "tweedie", .needs = {Need::Denoiser}};
  static Fields<Sampler> settings() {
    Field<Sampler> smoothing = smoothingSetting("Blur ε", "");
    smoothing.required = true;
    return stepSettings({smoothing});
  }

  Tweedie(const Sampler& sampler, Traits& traits, Notes& notes) : smoothing_(*sampler.smoothing) {
    const double limit = 2 / (traits.lipschitz + 1 / smoothing_);
    traits.causeOfDivergence = "Try a step below 2/(L + 1/ε) = " + show(limit) + ", or a larger ε.";
    warnUnlessStepBelow(*sampler.step, "2/(L + 1/ε)", limit,
                        "a step can then overshoot the rounded kinks", notes);
  }

  void step(HasDenoiser auto& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Batch gradient = next;
    const Batch gap = gap_.like(x);
    potential.smoothGradient(x, gradient);
    potential.denoise(x, smoothing_, gap);
    assign(gap, x - gap);
    parts.note("drift", x - tau * gradient);
    const auto drifted = x - tau * gradient - (tau / smoothing_) * gap;
    parts.note("pull", drifted);
    assign(next, drifted + spreadOf(tau) * normal(random));
    parts.note("noise", next);
  }

 private:
  double smoothing_;
  Scratch gap_;
};

}  // namespace langevin::detail
