#pragma once

#include <optional>

#include "langevin/references/plane_law.hpp"

namespace langevin::detail {

/// A way in which independent points clearly differ from a law.
struct Mismatch {
  /// `Shape` is about the share of the points below and to the left of some place.
  enum class Kind { Mean, Variance, Covariance, Shape };

  Kind kind = Kind::Mean;
  /// For a mean or a variance.
  std::size_t coordinate = 0;
  double measured = 0;
  double exact = 0;
};

/// The first mismatch in the order of the kinds, or nothing. The law must have its variances.
///
/// Each comparison allows 4.5 standard errors, and also the bias of a short step: 3% of a standard
/// deviation in a mean, 3% in a variance, and 0.015 in a share.
std::optional<Mismatch> mismatchOf(const PlaneLaw& law, const Positions& points);

}  // namespace langevin::detail
