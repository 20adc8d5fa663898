#pragma once

#include "langevin/losses/loss.hpp"

namespace langevin::detail {

/// ℓ = (z − y)²/2, for Gaussian noise.
class SquaredLoss final : public Loss {
 public:
  SquaredLoss()
      : Loss({.name = "squared",
              .isQuadratic = true,
              .largestCurvature = 1,
              .residualSizes = ResidualSizes{.mean = 0.8, .median = 0.67}}) {}

  [[nodiscard]] double value(double z, double y) const override { return (z - y) * (z - y) / 2; }
  [[nodiscard]] double slope(double z, double y) const override { return z - y; }
  [[nodiscard]] Derivatives smoothed(double z, double y, double /*width*/) const override {
    return {z - y, 1};
  }
};

}  // namespace langevin::detail
