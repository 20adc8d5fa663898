#pragma once

#include "langevin/potentials/regression_problem.hpp"

namespace langevin::detail {

/// Sets the problem's weight to the one that maximises the marginal likelihood. Returns false if
/// the search did not settle. `unpenalised` is a least-squares θ.
bool findWeight(StandardRegression& problem, std::span<const double> unpenalised,
                std::uint64_t seed);

}  // namespace langevin::detail
