#pragma once

#include <algorithm>
#include <cmath>

#include "langevin/losses/loss.hpp"
#include "langevin/random/inverse_gaussian.hpp"

namespace langevin::detail {

/// ℓ = |z − y|, for Laplace noise, which has outliers.
class AbsoluteLoss final : public Loss, GaussianMixture {
 public:
  AbsoluteLoss()
      : Loss({.name = "absolute",
              .residualSizes = ResidualSizes{.mean = 1, .median = 0.69},
              .isRobust = true}) {}

  [[nodiscard]] double value(double z, double y) const override { return std::abs(z - y); }
  [[nodiscard]] double slope(double z, double y) const override { return int{z > y} - int{z < y}; }
  [[nodiscard]] Derivatives smoothed(double z, double y, double width) const override {
    return smoothedAbs(z - y, width);
  }
  [[nodiscard]] double prox(double z, double y, double strength) const override {
    return z - std::clamp(z - y, -strength, strength);
  }
  [[nodiscard]] const GaussianMixture* mixture() const override { return this; }
  [[nodiscard]] double chanceBelow(double t) const override {
    return t < 0 ? std::exp(t) / 2 : 1 - std::exp(-t) / 2;
  }

  /// Speckles: the share 2 · noise of the values turn black or white. For values between those two,
  /// the mean size of an error is then the noise.
  void simulate(Batch z, double noise, RandomStream& random) const override {
    const std::vector<double> chances = random.uniforms(z.size());
    for (std::size_t i = 0; i < z.size(); ++i) {
      if (chances[i] < noise) z.data()[i] = 0;
      if (chances[i] > 1 - noise) z.data()[i] = 1;
    }
  }

 private:
  // Given z, the precision is inverse Gaussian with the mean 1/|z − y| (Park and Casella, 2008).
  std::vector<double> drawPrecisions(std::span<const double> z, std::span<const double> y,
                                     RandomStream& random) const override {
    std::vector<double> residuals(z.size());
    for (std::size_t i = 0; i < z.size(); ++i) residuals[i] = y[i] - z[i];
    return drawInverseGaussians(residuals, random);
  }
  [[nodiscard]] double centre(double y, double /*precision*/) const override { return y; }
  [[nodiscard]] double typicalPrecision() const override { return 0.5; }
};

}  // namespace langevin::detail
