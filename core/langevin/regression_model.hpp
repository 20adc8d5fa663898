#pragma once

#include <cstdint>
#include <optional>

namespace langevin {

enum class RegressionLoss {
  Squared,   ///< t²/2
  Absolute,  ///< |t|
  /// In place of loss(t), log(1 + eᶻ) − yz for z = a + x·β. y is 0 or 1, and the noise counts as 1.
  Logistic,
};

enum class RegressionPrior {
  Lasso,  ///< weight · Σⱼ sⱼ|βⱼ|
};

/// U(a, β) = Σᵢ loss((yᵢ − a − xᵢ·β)/noise) + weight · Σⱼ sⱼ|βⱼ|, where sⱼ is the standard
/// deviation of feature j, with the divisor n.
struct RegressionModel {
  RegressionLoss loss = RegressionLoss::Squared;
  /// By default it is estimated from the residuals, which takes three rows more than features.
  std::optional<double> noise{};
  /// By default, the one that maximises the marginal likelihood.
  std::optional<double> weight{};
  RegressionPrior prior = RegressionPrior::Lasso;
};

struct RegressionOptions {
  std::int64_t chains = 4;
  /// Iterations left out of the draws.
  std::int64_t burnIn = 1000;
  std::uint64_t seed = 1;
};

}  // namespace langevin
