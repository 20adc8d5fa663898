#pragma once

#include "langevin/operators/dense_matrix.hpp"
#include "langevin/regression_model.hpp"
#include "langevin/settings/setting.hpp"

namespace langevin::detail {

Fields<RegressionModel> regressionSettings();

/// A regression in standard coordinates, in which the data's units no longer matter:
/// U(θ) = Σ loss(y − Aθ) + weight · Σ|θⱼ|. A has a column of ones for the intercept θ₀, and then
/// the features, with mean 0 and variance 1. y is the response less its mean, over the noise.
struct StandardRegression {
  /// Checks the data. The noise starts as 1, and the weight as 0.
  StandardRegression(const std::vector<std::vector<double>>& features,
                     std::span<const double> response, RegressionLoss kind);

  void setNoise(double value);
  [[nodiscard]] std::vector<double> residuals(std::span<const double> theta) const;
  /// Turns θ into the intercept and the coefficients in the data's units.
  void toOwnUnits(std::span<double> theta) const;

  /// Of each column of A before it was standardised, with those of the response in the first place.
  std::vector<double> means;
  std::vector<double> deviations;
  DenseMatrix design;
  std::vector<double> y;
  RegressionLoss loss;
  double noise = 1;
  /// The model's, times the noise.
  double weight = 0;
};

}  // namespace langevin::detail
