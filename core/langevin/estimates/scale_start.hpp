#pragma once

#include "langevin/notes/notes.hpp"
#include "langevin/potentials/regression_problem.hpp"
#include "langevin/progress.hpp"

namespace langevin::detail {

/// A λ = weight × noise at which to start chains that sample the weight. Its posterior can have a
/// second peak that no chain would cross to, so all values are compared under a RidgeFit. If two
/// peaks are about as high, it adds a note. `unpenalised` is a least-squares θ.
double startingLambda(const StandardRegression& problem, std::span<const double> unpenalised,
                      bool isNoiseKnown, Notes& notes, const Progress& progress);

}  // namespace langevin::detail
