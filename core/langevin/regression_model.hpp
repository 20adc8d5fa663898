#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace langevin {

enum class RegressionLoss {
  Squared,   ///< t²/2
  Absolute,  ///< |t|
  /// In place of loss(t), log(1 + eᶻ) − yz for z = a + x·β. y is 0 or 1, and the noise counts as 1.
  Logistic,
};

enum class RegressionPrior {
  Lasso,  ///< weight · Σⱼ sⱼ|βⱼ|
  Log,    ///< Σⱼ 2 log(1 + weight · sⱼ|βⱼ|/2), for a few real effects among many
};

/// What happens to a noise or a weight that is not given.
enum class RegressionEstimates {
  Fixed,    ///< It is estimated once, and then taken as known.
  Sampled,  ///< It is sampled with the coefficients, so the intervals include its uncertainty.
};

/// U(a, β) = Σᵢ loss((yᵢ − a − xᵢ·β)/noise) + weight · Σⱼ sⱼ|βⱼ|, where sⱼ is the standard
/// deviation of feature j, with the divisor n.
struct RegressionModel {
  RegressionLoss loss = RegressionLoss::Squared;
  /// Its fixed estimate comes from the residuals, and takes three rows more than features.
  std::optional<double> noise{};
  /// Its fixed estimate maximises the marginal likelihood.
  std::optional<double> weight{};
  RegressionPrior prior = RegressionPrior::Lasso;
  /// By default Fixed, but Sampled for a table that leaves no estimate of the noise.
  std::optional<RegressionEstimates> estimates{};
};

struct RegressionOptions {
  std::int64_t chains = 4;
  /// Iterations left out of the draws.
  std::int64_t burnIn = 1000;
  std::uint64_t seed = 1;
  /// Of the features, for the summary and the notes.
  std::vector<std::string> names{};
};

/// The mean of a new response, and an interval for it. Under the logistic loss, these are the mean
/// and an interval of the chance of a 1.
struct Prediction {
  double mean = 0;
  double low = 0;
  double high = 0;
};

}  // namespace langevin
