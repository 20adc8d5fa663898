#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// The proximal sampler, or alternating sampling framework (Lee, Shen and Tian): Y = X + √τ W, and
/// then X' ~ exp(−U(x) − ‖x − Y‖²/(2τ)). This is Gibbs sampling of (X, Y), and so exact for every
/// τ.
class Proximal {
 public:
  static constexpr SchemeInfo info{.name = "proximal", .needs = {Need::Denoiser}};
  static Fields<Sampler> settings() { return {stepSetting()}; }

  Proximal(const Sampler& /*sampler*/, const Traits& /*traits*/, Notes& /*notes*/) {}

  void step(HasDenoiser auto& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Batch y = blurred_.like(x);
    assign(y, x + std::sqrt(tau) * normal(random));
    parts.note("noise", y);
    // F is quadratic, so it joins the Gaussian about Y in one of this variance, about Y − s∇F(Y).
    const double variance = tau / (1 + tau);
    potential.smoothGradient(y, next);
    assign(y, y - variance * next);
    potential.drawDenoised(y, variance, next, random);
    parts.note("draw", next);
  }

  /// A draw from the conditional law is never rejected.
  static double acceptance() { return 1; }

 private:
  Scratch blurred_;
};

}  // namespace langevin::detail
