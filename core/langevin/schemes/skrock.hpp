#pragma once

#include <vector>

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// SK-ROCK (Pereyra, Vargas-Mieles and Zygalakis): s Chebyshev stages on MYULA's drift, which are
/// stable for steps about s² times as long. It loses variance in stiff directions.
class Skrock {
 public:
  static constexpr SchemeInfo info{.name = "skrock", .needs = {Need::SmoothGradient, Need::Prox}};
  static Fields<Sampler> settings() {
    return stepSettings({smoothingSetting("SK-ROCK λ", "2τ/s²"),
                         field<&Sampler::stages>({.name = "stages",
                                                  .label = "Stages s",
                                                  .kind = Setting::Kind::Whole,
                                                  .low = 2,
                                                  .high = 100,
                                                  .automatic = "5"})});
  }

  Skrock(const Sampler& sampler, const Traits& traits, Notes& notes)
      : smoothing_(sampler.smoothing),
        stages_(static_cast<double>(sampler.stages.value_or(5))),
        omega0_(1 + damping / (stages_ * stages_)) {
    while (static_cast<double>(chebyshev_.size()) <= stages_)
      chebyshev_.push_back(2 * omega0_ * chebyshev_.back() - chebyshev_.end()[-2]);
    // Tₛ/Tₛ′, by (x² − 1) Tₛ′ = s (x Tₛ − Tₛ₋₁).
    omega1_ = chebyshev_.back() * (omega0_ * omega0_ - 1) /
              (stages_ * (omega0_ * chebyshev_.back() - chebyshev_.end()[-2]));
    const double reach = (stages_ - 0.5) * (stages_ - 0.5) * (2 - 4 * damping / 3) - 1.5;
    warnUnlessStepBelow(*sampler.step, show(reach) + "/(L + 1/λ)",
                        reach / (traits.lipschitz + 1 / lambdaAt(*sampler.step)),
                        "SK-ROCK is unstable there", notes);
  }

  void step(HasProx auto& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Batch gradient = gradient_.like(x);
    const Batch gap = gap_.like(x);
    // `move` is Yⱼ − Yⱼ₋₁, which single precision holds better than both points.
    const Batch move = move_.like(x);
    const auto stage = [&](double ofDrift, double ofMove) {
      potential.smoothGradient(next, gradient);
      potential.prox(next, lambdaAt(tau), gap);
      assign(gap, next - gap);
      assign(move,
             ofMove * move - (ofDrift * tau) * gradient - (ofDrift * tau / lambdaAt(tau)) * gap);
    };

    assign(move, spreadOf(tau) * random.normalsLike(x));
    assign(next, x + (stages_ * omega1_ / 2) * move);
    parts.note("noise", x + (stages_ * omega1_ / omega0_) * move);
    stage(omega1_ / omega0_, stages_ * omega1_ / omega0_);
    assign(next, x + move);
    parts.note("stage", next);
    for (std::size_t j = 2; j < chebyshev_.size(); ++j) {
      const double ratio = chebyshev_[j - 1] / chebyshev_[j];
      stage(2 * omega1_ * ratio, 2 * omega0_ * ratio - 1);
      assign(next, next + move);
      parts.note("stage", next);
    }
  }

  [[nodiscard]] std::string asRule(const Traits& /*traits*/) const {
    return "s = " + show(stages_) +
           "\n"
           "lambda = " +
           (smoothing_ ? show(*smoothing_) : "2*tau/s^2") +
           "\n"
           "w0 = 1 + " +
           show(damping) +
           "/s^2\n"
           "w1 = sqrt(w0^2 - 1)/(s*tanh(s*acosh(w0)))\n"
           "noise = sqrt(2*tau)*normal()\n"
           "z = x + s*w1/2*noise\n"
           "r = 1/w0  # a ratio of two Chebyshev polynomials\n"
           "move = s*w1*r*noise - w1*r*tau*(smoothGrad(z) + (z - prox(z, lambda))/lambda)\n"
           "x = x + move\n"
           "repeat s - 1 {\n"
           "  r = 1/(2*w0 - r)\n"
           "  move = (2*w0*r - 1)*move - 2*w1*r*tau*(smoothGrad(x) + (x - prox(x, "
           "lambda))/lambda)\n"
           "  x = x + move\n"
           "}";
  }

 private:
  static constexpr double damping = 0.05;

  /// With the default λ, τ/λ is about a quarter of the stability limit 2s².
  [[nodiscard]] double lambdaAt(double tau) const {
    return smoothing_.value_or(2 * tau / (stages_ * stages_));
  }

  std::optional<double> smoothing_;
  double stages_;
  double omega0_;
  double omega1_ = 0;
  /// T₀ to Tₛ at ω₀.
  std::vector<double> chebyshev_{1, omega0_};
  Scratch gradient_;
  Scratch gap_;
  Scratch move_;
};

}  // namespace langevin::detail
