#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// The prox of τF, by gradient descent at the best fixed rate. Where m = L, as on the plane and in
/// denoising, one round is exact.
class SmoothProx {
 public:
  explicit SmoothProx(const Traits& traits)
      : convexity_(traits.convexity), lipschitz_(traits.lipschitz) {}

  void apply(auto& potential, ConstBatch x, double tau, Batch out) {
    const double rate = 2 / (2 + tau * (convexity_ + lipschitz_));
    const double contraction = rate * tau * (lipschitz_ - convexity_) / 2;
    const Batch slope = slope_.like(x);
    potential.smoothGradient(x, slope);
    assign(out, x - (rate * tau) * slope);
    double error = contraction;
    for (int round = 1; error > 1e-4 && round < maxRounds; ++round, error *= contraction) {
      potential.smoothGradient(out, slope);
      assign(slope, tau * slope + out - x);
      assign(out, out - rate * slope);
    }
  }

  /// next = prox_{τF}(z) + √(2τ) W, with which both Prox-sub and the primal–dual scheme end.
  void applyWithNoise(auto& potential, ConstBatch z, double tau, Batch next, RandomStream& random,
                      StepParts& parts) {
    apply(potential, z, tau, next);
    parts.note("prox", next);
    assign(next, next + spreadOf(tau) * normal(random));
    parts.note("noise", next);
    reflectInside(potential, next);
  }

 private:
  /// Enough for τ up to 40/L.
  static constexpr int maxRounds = 200;

  double convexity_;
  double lipschitz_;
  Scratch slope_;
};

}  // namespace langevin::detail
