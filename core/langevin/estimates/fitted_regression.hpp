#pragma once

#include "langevin/estimates/regression_fit.hpp"
#include "langevin/potentials/regression_potential.hpp"

namespace langevin::detail {

/// Settles the noise and the weight of a regression, and finds its point estimates.
struct FittedRegression : RegressionPosterior {
  FittedRegression(const std::vector<std::vector<double>>& features,
                   std::span<const double> response, const RegressionModel& given,
                   std::uint64_t seed);
  /// For a problem with a loss and a prior of its own. Those that `given` names are ignored.
  FittedRegression(StandardRegression standard, const RegressionModel& given, std::uint64_t seed);

  /// With the estimates filled in.
  RegressionModel model;
  /// In standard coordinates. Empty if there is more than one solution, or if the loss is not a
  /// function of the residual.
  std::vector<double> leastSquares;

 private:
  /// Each returns a fit without the prior, from which the search for the weight takes its range.
  std::vector<double> settleNoise(LeastSquares fit);
  std::vector<double> settleUnitNoise(std::size_t rank);
  void settleWeight(std::span<const double> unpenalised, std::uint64_t seed);
};

}  // namespace langevin::detail
