#pragma once

#include "langevin/estimates/regression_fit.hpp"
#include "langevin/notes/notes.hpp"

// The size of the residuals of a fit without a prior. The divisor is the number of spare rows. Each
// function adds a note for each reason to doubt its result.
namespace langevin::detail {

/// Whether the table has too few rows for a fixed estimate of the noise.
bool leavesNoEstimate(const StandardRegression& problem, const LeastSquares& fit);
[[noreturn]] void refuseTooFewRows(const StandardRegression& problem);
/// Throws unless the residuals' size `spread` stands out from rounding.
void checkSpread(const StandardRegression& problem, double spread);

/// The root of the mean square of the least-squares residuals.
double residualSpread(const StandardRegression& problem, const LeastSquares& fit, Notes& notes);

/// The scale of a loss that is not quadratic, from the mean size of its own fit's residuals.
double robustNoise(StandardRegression problem, const LeastSquares& fit, double spread, Notes& notes,
                   const Progress& progress);

}  // namespace langevin::detail
