#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// The split Gibbs sampler (Vono, Dobigeon and Chainais) on exp(−F(x) − G(z) − ‖x − z‖²/(2τ)). The
/// law of x is exp(−F) times exp(−G) blurred by N(0, τI), so its bias shrinks with τ.
class SplitGibbs {
 public:
  static constexpr SchemeInfo info{.name = "split-gibbs", .needs = {Need::Denoiser}};
  static Fields<Sampler> settings() { return {stepSetting()}; }

  SplitGibbs(const Sampler& /*sampler*/, const Traits& /*traits*/, Notes& /*notes*/) {}

  void step(HasDenoiser auto& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Batch z = split_.like(x);
    potential.drawDenoised(x, tau, z, random);
    parts.note("draw", z);
    // F is quadratic, so x given z is Gaussian.
    const double variance = tau / (1 + tau);
    const Batch gradient = next;
    potential.smoothGradient(z, gradient);
    const auto drifted = z - variance * gradient;
    parts.note("drift", drifted);
    assign(next, drifted + std::sqrt(variance) * normal(random));
    parts.note("noise", next);
  }

 private:
  Scratch split_;
};

}  // namespace langevin::detail
