#pragma once

#include <optional>

#include "langevin/estimates/regression_fit.hpp"
#include "langevin/notes/notes.hpp"

// Ways in which a table contradicts its loss. Each test is strict enough that fewer than one in a
// hundred healthy tables get its note.
namespace langevin::detail {

/// Whether the table is small enough for checks that take many passes over it.
bool affordsChecks(const StandardRegression& problem);

/// A note if a loss of the residual is given a response of zeros and ones.
std::optional<Note> noteOnZerosAndOnes(const StandardRegression& problem);

/// A note if the residuals at θ grow or shrink with the prediction.
std::optional<Note> noteOnSpread(const StandardRegression& problem, std::span<const double> theta,
                                 std::size_t rank);

/// Under the squared loss, notes on an outlier that rules the fit, and on unequal spread.
Notes notesOnLeastSquares(const StandardRegression& problem, const LeastSquares& fit);

}  // namespace langevin::detail
