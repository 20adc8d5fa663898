#pragma once

#include <array>
#include <stdexcept>
#include <vector>

#include "langevin/formulas/program.hpp"
#include "langevin/statistics/line_law.hpp"

namespace langevin::detail {

class NotADensity : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// exp(−U) on a grid of rectangles, by the midpoint rule.
struct MassGrid {
  using Edges = std::array<std::vector<double>, 2>;

  /// Throws NotADensity where U is undefined or −∞.
  MassGrid(const Program& potential, Edges cellEdges);

  [[nodiscard]] std::size_t cells(std::size_t axis) const { return edges[axis].size() - 1; }
  [[nodiscard]] double center(std::size_t axis, std::size_t cell) const {
    return (edges[axis][cell] + edges[axis][cell + 1]) / 2;
  }
  [[nodiscard]] LineLaw marginal(std::size_t axis) const;
  /// New edges around the mass, closer together where there is more of it.
  [[nodiscard]] Edges refinedEdges(std::size_t count) const;

  Edges edges;
  /// Row after row. They sum to 1.
  std::vector<double> masses;
  double leastPotential = 0;
  /// log ∫ exp(−U)
  double logTotal = 0;
};

/// A coarse grid that holds the mass of exp(−U), which must lie within 10,000 of the origin.
/// Throws NotADensity if there is none.
MassGrid findMass(const Program& potential);

}  // namespace langevin::detail
