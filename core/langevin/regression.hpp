#pragma once

#include "langevin/progress.hpp"
#include "langevin/regression_model.hpp"
#include "langevin/sampler.hpp"
#include "langevin/vector_run.hpp"

namespace langevin {

class RegressionRun;

namespace detail {
struct FittedRegression;
class RegressionDraws;
RegressionDraws drawsOf(const RegressionRun& run);
}  // namespace detail

/// Chains on the posterior of a linear regression with a sparse prior. Coordinate 0 is the
/// intercept, and then comes one for each feature, all in the data's own units.
///
/// A scheme's step counts in standard coordinates: sⱼβⱼ/noise, and the centred intercept over the
/// noise. Only "auto" can sample the noise and the weight.
class RegressionRun final : public VectorRun {
 public:
  /// `features` holds one column after another, each as long as `response`.
  RegressionRun(const std::vector<std::vector<double>>& features,
                const std::vector<double>& response, const RegressionModel& model = {},
                const Sampler& sampler = {"auto"}, const RegressionOptions& options = {},
                const Progress& progress = {});

  /// With the estimates filled in. Sampled ones are the medians of their draws so far, and rough
  /// guesses during the burn-in.
  [[nodiscard]] const RegressionModel& model() const;
  /// A minimiser of U under `model()`: the point estimate, with its exact zeros. Under the log
  /// prior it is a local one.
  [[nodiscard]] std::vector<double> mostProbable(const Progress& progress = {}) const;
  /// Empty if there is more than one solution, or if the loss is not a function of the residual.
  [[nodiscard]] std::vector<double> leastSquares() const;
  /// For new rows, given as columns. Throws std::logic_error during the burn-in.
  [[nodiscard]] std::vector<Prediction> predict(const std::vector<std::vector<double>>& features,
                                                double level = 0.9) const;

 private:
  RegressionRun(std::shared_ptr<const detail::FittedRegression> fitted, const Sampler& sampler,
                const RegressionOptions& options, const Progress& progress);
  void toOwnUnits(std::span<double> point) const override;
  friend const detail::FittedRegression& fittedOf(const RegressionRun& run) { return *run.fitted_; }
  friend detail::RegressionDraws detail::drawsOf(const RegressionRun& run);

  std::shared_ptr<const detail::FittedRegression> fitted_;
  mutable RegressionModel model_;
};

}  // namespace langevin
