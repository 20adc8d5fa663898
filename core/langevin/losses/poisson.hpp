#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "langevin/losses/loss.hpp"
#include "langevin/random/poisson.hpp"
#include "langevin/support/checks.hpp"
#include "langevin/support/portable_math.hpp"

namespace langevin::detail {

/// ℓ = z − y log z, for y counts where z are expected.
class PoissonLoss final : public Loss {
 public:
  PoissonLoss() : Loss({.name = "poisson", .needsPositive = true}) {}

  [[nodiscard]] double value(double z, double y) const override {
    return z - y * portableLog(std::max(z, leastExpected));
  }
  [[nodiscard]] double slope(double z, double y) const override { return smoothed(z, y, 0).slope; }
  [[nodiscard]] Derivatives smoothed(double z, double y, double /*width*/) const override {
    return z < leastExpected ? Derivatives{1, 0} : Derivatives{1 - y / z, y / (z * z)};
  }

  /// The positive root of u² − (z − strength) u − strength · y = 0.
  [[nodiscard]] double prox(double z, double y, double strength) const override {
    const double half = (z - strength) / 2;
    const double root = std::sqrt(half * half + strength * y);
    return half >= 0 ? half + root : strength * y / (root - half);
  }

  /// As a law of z, the likelihood is Gamma(y + 1), whose mean and variance are y + 1.
  [[nodiscard]] GaussianLikelihood approximation(double y) const override {
    return {y, 1 / (y + 1)};
  }

  void simulate(Batch z, double noise, RandomStream& random) const override {
    for (float* value = z.data(); value != z.data() + z.size(); ++value)
      *value = static_cast<float>(noise * drawPoisson(*value / noise, random));
  }

  void checkObserved(std::string_view field, std::span<const double> y) const override {
    const auto negative = std::find_if(y.begin(), y.end(), [](double value) { return value < 0; });
    if (negative == y.end()) return;
    refuse(std::string(field) + "[" + std::to_string(negative - y.begin()) + "]",
           "0 or more under the poisson loss, since counts cannot be negative", show(*negative));
  }

 private:
  /// The logarithm stops here, so that U stays finite where a mask or a start makes z exactly 0.
  static constexpr double leastExpected = 1e-12;
};

}  // namespace langevin::detail
