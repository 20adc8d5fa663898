#pragma once

#include "langevin/potentials/regression_problem.hpp"
#include "langevin/progress.hpp"

namespace langevin::detail {

/// What the estimates of a regression depend on, apart from its data and its model.
struct FitOptions {
  std::uint64_t seed = 1;
  /// Whether the weight of a large table is found to about 3%, and not to 0.5%. That changes the
  /// bits of a seeded run, which only "auto" may do.
  bool isQuick = false;
};

/// Sets the problem's weight to the one that maximises the marginal likelihood. Returns false if
/// the search did not settle. `unpenalised` is a least-squares θ.
bool findWeight(StandardRegression& problem, std::span<const double> unpenalised,
                FitOptions options, const Progress& progress);

}  // namespace langevin::detail
