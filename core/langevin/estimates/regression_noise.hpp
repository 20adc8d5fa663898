#pragma once

#include "langevin/estimates/regression_fit.hpp"
#include "langevin/notes/notes.hpp"

namespace langevin::detail {

/// The size of the residuals of a fit without a prior: the root of their mean square, or their mean
/// size. The divisor is the number of rows less the rank. It adds a note for each reason to
/// doubt the result.
double residualNoise(StandardRegression problem, const LeastSquares& fit, Notes& notes);

}  // namespace langevin::detail
