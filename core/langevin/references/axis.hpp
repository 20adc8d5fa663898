#pragma once

#include <array>
#include <utility>

#include "langevin/statistics/line_law.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

/// A SplitTarget is a product of two laws along perpendicular directions. This is one factor,
/// exp(−V): V(t) = ½(t − center)² + weight · penalty(scale · t), where t = ⟨direction, x⟩.
struct Axis {
  Point direction{};
  double center = 0;
  Penalty penalty = Penalty::L1;
  double weight = 0;
  double scale = 1;

  [[nodiscard]] double value(double t) const;
  [[nodiscard]] double slope(double t) const;
  /// The prox of strength times the penalised part.
  [[nodiscard]] double prox(double strength, double t) const;
  [[nodiscard]] double mode() const { return prox(1, center); }
  /// An interval that holds all but about 1e-14 of exp(−V).
  [[nodiscard]] std::pair<double, double> support() const;
};

/// The coordinate axes, or for the difference operator the diagonals. The rows of K come first.
std::array<Axis, 2> axesOf(const SplitTarget& target);

/// exp(−V), normalised, by quadrature.
LineLaw targetLawOf(const Axis& axis);

}  // namespace langevin::detail
