#pragma once

#include <array>
#include <functional>
#include <vector>

#include "langevin/statistics/line_law.hpp"

namespace langevin::detail {

/// A density's value at one place on a line. If it is a marginal density, the remaining fields
/// describe the other coordinate's law there.
struct LineNode {
  double at = 0;
  /// −log of the density.
  double depth = 0;
  double otherMean = 0;
  double otherVariance = 0;
  /// Three shares of the mass: the quadrature error, the part in cells too narrow to halve (a sign
  /// of a pole), and the part near the end of the range.
  double errorShare = 0;
  double poleShare = 0;
  double farShare = 0;
};

/// What a density gives for a list of places.
struct LineValues {
  std::vector<LineNode> nodes;
  /// Further functions, whose minima show where a narrow well may hide. Each has a value for each
  /// node.
  std::vector<std::vector<double>> guides;
};

/// Integrates a density over ±10¹² by Boole's rule. It halves the cells where the rule's error is
/// large, and those around a minimum that the nodes do not yet resolve.
class LineQuadrature {
 public:
  using Density = std::function<LineValues(const std::vector<double>& places)>;

  struct Settings {
    /// The largest error of one cell, as a share of the integral.
    double tolerance = 1e-5;
    /// A little off 0, so that no node falls on a round number, where a formula may have a pole.
    double origin = 0;
    /// The least −log density on any other line. A line that stays far above it has almost no mass,
    /// and is integrated roughly.
    double leastElsewhere = 0;
    std::size_t mostCells = 0;
  };

  /// What is integrated against the density: 1, then each coordinate's distance from its mean, and
  /// its square.
  enum Integrand { Mass, Distance, Square, OtherDistance, OtherSquare, Integrands };
  using Integrals = std::array<double, Integrands>;

  LineQuadrature(const Density& density, const Settings& settings);

  [[nodiscard]] double least() const { return least_; }
  /// The least value of each guide.
  [[nodiscard]] std::vector<double> leastOfGuides() const;
  /// This whole line as one node of a marginal density. Its depth is infinite if it has no mass.
  [[nodiscard]] LineNode asNode(double at) const;

  /// The means of this coordinate and of the other.
  [[nodiscard]] const std::array<double, 2>& means() const { return means_; }
  [[nodiscard]] double expectation(Integrand which) const { return sums_[which] / sums_[Mass]; }
  [[nodiscard]] double covariance() const;
  /// Whether the integral's error is small, and its tails die out well within the range.
  [[nodiscard]] bool converges(Integrand which) const;

  /// The normalised law, with each cell that has mass cut into this many equal parts.
  [[nodiscard]] LineLaw law(int parts) const;

 private:
  struct Node : LineNode {
    /// The density, over its largest value.
    double weight = 0;
    /// Its place in each of the guides.
    std::size_t index = 0;
  };

  [[nodiscard]] std::size_t cells() const { return nodes_.size() / 4; }
  [[nodiscard]] double width(std::size_t cell) const {
    return nodes_[4 * cell + 4].at - nodes_[4 * cell].at;
  }
  [[nodiscard]] bool canHalve(std::size_t cell) const;
  [[nodiscard]] Integrals integrands(const Node& node) const;
  /// ∫ density · of(node), over the cells that `includes` accepts.
  template <class Of, class Includes>
  double integral(Of of, Includes includes) const;
  template <class Of>
  double average(Of of) const;
  /// The part of an integral that comes from between these distances from the origin.
  [[nodiscard]] double between(Integrand which, double near, double far) const;

  void add(const Density& density, const std::vector<double>& places);
  void sumUp();
  void markErrors(std::vector<bool>& marked) const;
  void markWells(std::vector<bool>& marked) const;
  void markGuideMinima(const std::vector<double>& guide, std::vector<bool>& marked) const;

  Settings settings_;
  /// The nodes in ascending order. A cell has five nodes, and shares its first and last with its
  /// neighbours.
  std::vector<Node> nodes_;
  std::vector<std::vector<double>> guides_;
  double least_ = 0;
  std::array<double, 2> means_{};
  Integrals sums_{};
  /// For each cell, how far Simpson's rule on five nodes lies from that on three.
  std::vector<Integrals> errors_;
};

}  // namespace langevin::detail
