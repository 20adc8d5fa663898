#pragma once

#include "langevin/regression_model.hpp"
#include "langevin/sampler.hpp"
#include "langevin/vector_run.hpp"

namespace langevin {

namespace detail {
struct FittedRegression;
}

/// Chains on the posterior of a linear regression with a lasso prior. Coordinate 0 is the
/// intercept, and then comes one for each feature, all in the data's own units.
///
/// A scheme's step counts in standard coordinates: sⱼβⱼ/noise, and the centred intercept over the
/// noise.
class RegressionRun final : public VectorRun {
 public:
  /// `features` holds one column after another, each as long as `response`.
  RegressionRun(const std::vector<std::vector<double>>& features,
                const std::vector<double>& response, const RegressionModel& model = {},
                const Sampler& sampler = {"auto"}, const RegressionOptions& options = {});

  /// With the estimated values filled in.
  [[nodiscard]] const RegressionModel& model() const;
  /// A minimiser of U: the lasso's point estimate, with its exact zeros.
  [[nodiscard]] std::vector<double> mostProbable() const;
  /// Empty if there is more than one solution, or if the loss is not a function of the residual.
  [[nodiscard]] std::vector<double> leastSquares() const;

 private:
  RegressionRun(std::shared_ptr<const detail::FittedRegression> fitted, const Sampler& sampler,
                const RegressionOptions& options);
  void toOwnUnits(std::span<double> point) const override;
  friend const detail::FittedRegression& fittedOf(const RegressionRun& run) { return *run.fitted_; }

  std::shared_ptr<const detail::FittedRegression> fitted_;
};

}  // namespace langevin
