#pragma once

#include "langevin/potentials/regression_problem.hpp"
#include "langevin/progress.hpp"

// Point estimates of a regression, in its standard coordinates.
namespace langevin::detail {

struct LeastSquares {
  /// One of the solutions, if the rank is below the number of columns.
  std::vector<double> theta;
  std::size_t rank = 0;
  /// The rows less the rank, which are the residuals' degrees of freedom.
  double spareRows = 0;

  [[nodiscard]] bool isUnique() const { return rank == theta.size(); }
};

LeastSquares leastSquares(const StandardRegression& problem);

/// A minimiser of U, with exact zeros.
std::vector<double> regressionMode(const StandardRegression& problem,
                                   const Progress& progress = {});

}  // namespace langevin::detail
