#pragma once

#include "langevin/losses/loss.hpp"
#include "langevin/operators/dense_matrix.hpp"
#include "langevin/priors/prior.hpp"
#include "langevin/regression_model.hpp"
#include "langevin/settings/setting.hpp"

namespace langevin::detail {

Fields<RegressionModel> regressionSettings();

/// Refuses a value that is not finite, or too large to be squared and summed.
void checkColumn(const std::string& field, std::span<const double> values);

/// Arguments for each row's loss, such that a move δ of θ gives the loss ℓ(z + Aδ, y).
struct LossArguments {
  std::vector<double> z;
  std::vector<double> y;
};

/// A regression in standard coordinates, in which the data's units no longer matter:
/// U(θ) = Σᵢ ℓ((Aθ)ᵢ, yᵢ) + Σⱼ α φ(weight · |θⱼ|/α). A has a column of ones for the intercept θ₀,
/// and then the features, with mean 0 and variance 1. If the loss depends on the residual alone, y
/// is the centred response over the noise.
struct StandardRegression {
  /// Checks the data. The noise starts as 1, and the weight as 0.
  StandardRegression(const std::vector<std::vector<double>>& features,
                     std::span<const double> response, const Loss& rowLoss,
                     const Prior& coefficientPrior);

  void setNoise(double value);
  /// The slope of the prior's penalty α φ(t/α), and its curvature, at t = weight · |θⱼ|.
  [[nodiscard]] Derivatives penaltyAt(double t) const;
  /// y − Aθ
  [[nodiscard]] std::vector<double> residuals(std::span<const double> theta) const;
  /// These are Aθ and y or, if the loss allows it, 0 and the residuals, which round less.
  [[nodiscard]] LossArguments lossArguments(std::span<const double> theta) const;
  /// Turns θ into the intercept and the coefficients in the data's units.
  void toOwnUnits(std::span<double> theta) const;

  /// What was subtracted from each column, and its standard deviation. The response's come first,
  /// in the place of the intercept.
  std::vector<double> means;
  std::vector<double> deviations;
  DenseMatrix design;
  std::vector<double> y;
  const Loss& loss;
  const Prior& prior;
  double noise = 1;
  /// The model's weight, times the noise.
  double weight = 0;
};

}  // namespace langevin::detail
