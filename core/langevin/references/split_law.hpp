#pragma once

#include <array>
#include <vector>

#include "langevin/references/axis.hpp"
#include "langevin/statistics/histogram.hpp"

namespace langevin::detail {

/// A law on the plane that is independent along the two axes of a SplitTarget.
class SplitLaw {
 public:
  /// The target's own law.
  explicit SplitLaw(const SplitTarget& target);

  [[nodiscard]] Moments moments() const;
  /// The mass of one coordinate in each bin.
  [[nodiscard]] std::vector<double> marginal(std::size_t coordinate, const Bins& bins) const;

 private:
  Operator op_;
  std::array<Axis, 2> axes_;
  std::array<LineLaw, 2> laws_;
};

}  // namespace langevin::detail
