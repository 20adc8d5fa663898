#pragma once

#include <algorithm>
#include <cmath>

#include "langevin/losses/loss.hpp"
#include "langevin/priors/prior.hpp"

// A loss and a prior that the library does not have, with nothing but the required members. They
// show that every method either copes with a new part or refuses it.
namespace langevin::test {

/// Quadratic within 1 of y, and linear beyond.
class HuberLoss final : public detail::Loss {
 public:
  HuberLoss()
      : Loss({.name = "huber",
              .largestCurvature = 1,
              .residualSizes = detail::ResidualSizes{.mean = 1.1, .median = 0.81}}) {}

  [[nodiscard]] double value(double z, double y) const override {
    const double size = std::abs(z - y);
    return size < 1 ? size * size / 2 : size - 0.5;
  }
  [[nodiscard]] double slope(double z, double y) const override {
    return std::clamp(z - y, -1.0, 1.0);
  }
  [[nodiscard]] detail::Derivatives smoothed(double z, double y, double width) const override {
    return {slope(z, y), std::abs(z - y) < 1 ? 1 : width};
  }
};

/// φ(t) = α log(1 + t/α)
class LogPrior final : public detail::Prior {
 public:
  explicit LogPrior(double alpha) : Prior({.name = "log"}), alpha_(alpha) {}

  [[nodiscard]] double value(double t) const override { return alpha_ * std::log1p(t / alpha_); }
  [[nodiscard]] detail::Derivatives derivatives(double t) const override {
    const double slope = alpha_ / (alpha_ + t);
    return {slope, -slope * slope / alpha_};
  }

 private:
  double alpha_;
};

}  // namespace langevin::test
