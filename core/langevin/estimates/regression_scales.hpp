#pragma once

#include "langevin/estimates/regression_fit.hpp"

// The noise and the weight of a regression, where they are not given.
namespace langevin::detail {

/// The size of the residuals of a fit without a prior: the root of their mean square, or their mean
/// size. The divisor is the number of rows less the rank.
double residualNoise(StandardRegression problem, const LeastSquares& fit);

/// Sets the problem's weight to the one that maximises the marginal likelihood. Returns false if
/// the search did not settle.
bool findWeight(StandardRegression& problem, std::uint64_t seed);

}  // namespace langevin::detail
