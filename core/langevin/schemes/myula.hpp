#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// MYULA (Durmus, Moulines and Pereyra), which replaces G by its Moreau envelope:
/// X' = X − τ∇F(X) − (τ/λ)(X − prox_{λG}(X)) + √(2τ) W.
class Myula {
 public:
  static constexpr SchemeInfo info{.name = "myula", .needs = {Need::SmoothGradient, Need::Prox}};
  static Fields<Sampler> settings() {
    return stepSettings({smoothingSetting("MYULA λ", "τ/(1 − Lτ)")});
  }

  Myula(const Sampler& sampler, const Traits& traits, Notes& notes)
      : smoothing_(sampler.smoothing), lipschitz_(traits.lipschitz) {
    const double tau = *sampler.step;
    const double limit = lambdaAt(tau) / (lambdaAt(tau) * lipschitz_ + 1);
    // The default λ sits exactly on the limit, give or take rounding.
    if (tau <= limit * (1 + 1e-9)) return;
    notes.push_back({NoteKind::Step, "The step " + show(tau) +
                                         " is above λ/(λL + 1) = " + show(limit) +
                                         ", with smoothing λ = " + show(lambdaAt(tau)) +
                                         ": MYULA is proved to converge only up to that."});
  }

  /// From τ = 1/L on no λ meets the theory's condition, and the default is τ.
  [[nodiscard]] double lambdaAt(double tau) const {
    return smoothing_.value_or(lipschitz_ * tau < 1 ? tau / (1 - lipschitz_ * tau) : tau);
  }

  void step(HasProx auto& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const double lambda = lambdaAt(tau);
    const Batch gradient = next;
    const Batch gap = gap_.like(x);
    potential.smoothGradient(x, gradient);
    potential.prox(x, lambda, gap);
    assign(gap, x - gap);
    parts.note("drift", x - tau * gradient);
    const auto drifted = x - tau * gradient - (tau / lambda) * gap;
    parts.note("pull", drifted);
    assign(next, drifted + spreadOf(tau) * normal(random));
    parts.note("noise", next);
  }

  [[nodiscard]] std::string asRule(const Traits& /*traits*/) const {
    const std::string slack = "1 - " + (lipschitz_ == 1 ? "" : show(lipschitz_) + "*") + "tau";
    const std::string automatic =
        lipschitz_ == 0 ? "tau" : "if(" + slack + " > 0, tau/(" + slack + "), tau)";
    return "lambda = " + (smoothing_ ? show(*smoothing_) : automatic) +
           "\ndrifted = x - tau*smoothGrad(x)\n"
           "pulled = drifted - (tau/lambda)*(x - prox(x, lambda))\n"
           "x = pulled + sqrt(2*tau)*normal()";
  }

 private:
  std::optional<double> smoothing_;
  double lipschitz_;
  Scratch gap_;
};

}  // namespace langevin::detail
