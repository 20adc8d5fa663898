#pragma once

#include "langevin/samplers/scheme.hpp"

namespace langevin::detail {

/// MYULA (Durmus, Moulines and Pereyra), which replaces G by its Moreau envelope:
/// X' = X − τ∇F(X) − (τ/λ)(X − prox_{λG}(X)) + √(2τ) W.
class Myula {
 public:
  static constexpr SchemeInfo info{
      .name = "myula", .needs = "smoothGradient() and prox()", .takesSmoothing = true};

  /// The λ in use. From τ = 1/L on no λ meets the theory's condition, and the default is τ.
  static double smoothingOf(const Sampler& sampler, double lipschitz) {
    const double tau = *sampler.step;
    return sampler.smoothing.value_or(lipschitz * tau < 1 ? tau / (1 - lipschitz * tau) : tau);
  }

  Myula(const Sampler& sampler, const Traits& traits, Warnings& warnings)
      : tau_(*sampler.step), lambda_(smoothingOf(sampler, traits.lipschitz)) {
    const double limit = lambda_ / (lambda_ * traits.lipschitz + 1);
    // The default λ sits exactly on the limit, give or take rounding.
    if (tau_ <= limit * (1 + 1e-9)) return;
    warnings.push_back("The step " + show(tau_) + " is above λ/(λL + 1) = " + show(limit) +
                       ", with smoothing λ = " + show(lambda_) +
                       ": MYULA is proved to converge only up to that.");
  }

  void step(HasProx auto& potential, ConstBatch x, Batch next, RandomStream& random) {
    const Batch gradient = next;
    const Batch gap = gap_.like(x);
    potential.smoothGradient(x, gradient);
    potential.prox(x, lambda_, gap);
    assign(gap, x - gap);
    assign(next,
           x - tau_ * gradient - (tau_ / lambda_) * gap + spreadOf(tau_) * random.normalsLike(x));
  }

 private:
  double tau_;
  double lambda_;
  Scratch gap_;
};

}  // namespace langevin::detail
