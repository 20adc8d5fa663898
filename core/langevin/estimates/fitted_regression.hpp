#pragma once

#include "langevin/estimates/regression_fit.hpp"
#include "langevin/estimates/regression_weight.hpp"
#include "langevin/potentials/regression_potential.hpp"

namespace langevin::detail {

/// Settles the noise and the weight of a regression or, if they are sampled, where they start.
struct FittedRegression : RegressionPosterior {
  FittedRegression(const std::vector<std::vector<double>>& features,
                   std::span<const double> response, const RegressionModel& given,
                   FitOptions options, const Progress& progress);
  /// For a problem with a loss and a prior of its own. Those that `given` names are ignored.
  FittedRegression(StandardRegression standard, const RegressionModel& given,
                   FitOptions options = {}, const Progress& progress = {});

  /// A minimiser of U in the data's units. Sampled scales are taken from `current`.
  [[nodiscard]] std::vector<double> pointEstimate(const RegressionModel& current,
                                                  const Progress& progress) const;

  /// With the estimates filled in.
  RegressionModel model;
  /// In the data's units. Empty if there is more than one solution, or if the loss is not a
  /// function of the residual.
  std::vector<double> leastSquares;

 private:
  void chooseWhatIsSampled(const LeastSquares& fit);
  [[nodiscard]] double estimateNoise(const LeastSquares& fit, const Progress& progress);
  /// Each returns a fit without the prior, from which the search for the weight takes its range.
  std::vector<double> settleNoise(LeastSquares fit, const Progress& progress);
  std::vector<double> settleUnitNoise(const LeastSquares& fit, const Progress& progress);
  void fixWeight(std::span<const double> unpenalised, FitOptions options, const Progress& progress);
  void startWeight(std::span<const double> unpenalised, const Progress& progress);
};

}  // namespace langevin::detail
