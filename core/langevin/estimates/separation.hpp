#pragma once

#include "langevin/potentials/regression_problem.hpp"

namespace langevin::detail {

/// Whether a loss keeps falling as θ goes to infinity in some direction, as the logistic loss does
/// when a hyperplane separates the zeros from the ones (Albert and Anderson, 1984).
enum class Separation {
  None,
  /// The loss of some rows tends to 0.
  Partial,
  /// The loss of all rows does.
  Complete,
};

/// `unpenalised` is where the search for the mode ended with a weight of 0, and `rank` is that of
/// the design.
Separation separationAt(const StandardRegression& problem, std::span<const double> unpenalised,
                        std::size_t rank);

/// A feature that alone puts all zeros on one side of a gap and all ones on the other, counted from
/// 0.
std::optional<std::size_t> separatingFeature(const StandardRegression& problem);

}  // namespace langevin::detail
