#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "langevin/losses/loss.hpp"
#include "langevin/random/polya_gamma.hpp"
#include "langevin/support/checks.hpp"
#include "langevin/support/portable_math.hpp"

namespace langevin::detail {

/// ℓ = log(1 + eᶻ) − yz, for a y that is 1 with the log-odds z, and otherwise 0.
class LogisticLoss final : public Loss, GaussianMixture {
 public:
  LogisticLoss() : Loss({.name = "logistic", .largestCurvature = 0.25}) {}

  // Each is written with exp(−|z|), which cannot overflow.
  [[nodiscard]] double value(double z, double y) const override {
    return std::max(z, 0.0) - y * z + portableLog1p(portableExp(-std::abs(z)));
  }
  [[nodiscard]] double slope(double z, double y) const override { return smoothed(z, y, 0).slope; }
  [[nodiscard]] Derivatives smoothed(double z, double y, double /*width*/) const override {
    const double odds = portableExp(-std::abs(z));
    const double lesserChance = odds / (1 + odds);
    return {z > 0 ? 1 - y - lesserChance : lesserChance - y, lesserChance / (1 + odds)};
  }
  [[nodiscard]] const GaussianMixture* mixture() const override { return this; }

  void checkObserved(std::string_view field, std::span<const double> y) const override {
    for (std::size_t i = 0; i < y.size(); ++i) {
      if (y[i] == 0 || y[i] == 1) continue;
      refuse(std::string(field) + "[" + std::to_string(i) + "]", "0 or 1 under the logistic loss",
             show(y[i]));
    }
    // The intercept has a flat prior, so one class alone would send it to infinity.
    if (std::count(y.begin(), y.end(), y[0]) == std::ssize(y))
      refuse(field, "0 in some rows and 1 in others", "always " + show(y[0]));
  }

 private:
  // Given z, the precision has the Pólya–Gamma law PG(1, z) (Polson, Scott and Windle, 2013).
  std::vector<double> drawPrecisions(std::span<const double> z, std::span<const double> /*y*/,
                                     RandomStream& random) const override {
    return drawPolyaGammas(z, random);
  }
  [[nodiscard]] double centre(double y, double precision) const override {
    return (y - 0.5) / precision;
  }
  [[nodiscard]] double typicalPrecision() const override { return 0.25; }
  [[nodiscard]] double costOfDraw() const override { return 600; }
};

}  // namespace langevin::detail
