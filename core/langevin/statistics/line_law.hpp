#pragma once

#include <numbers>
#include <span>
#include <vector>

#include "langevin/statistics/histogram.hpp"

namespace langevin::detail {

/// A law on the line that is uniform within each of its cells. A cell of no width is an atom.
class LineLaw {
 public:
  /// `edges` never decrease, and there is one more of them than masses. Masses are normalised.
  LineLaw(std::vector<double> edges, std::span<const double> masses);
  /// The empirical law of these points.
  static LineLaw ofPoints(std::vector<double> points);

  [[nodiscard]] double mean() const;
  [[nodiscard]] double variance() const;
  /// P(X < t)
  [[nodiscard]] double massBelow(double t) const;
  [[nodiscard]] std::vector<double> massesIn(const Bins& bins) const;
  /// P(X = t)
  [[nodiscard]] double massAt(double t) const;
  [[nodiscard]] double quantile(double share) const;

  [[nodiscard]] const std::vector<double>& edges() const { return edges_; }
  /// The mass up to each edge, from 0 to 1.
  [[nodiscard]] const std::vector<double>& cumulative() const { return cumulative_; }

 private:
  std::vector<double> edges_;
  std::vector<double> cumulative_;
};

/// W₂², exactly: the integral of the squared gap between the quantile functions.
double squaredDistance(const LineLaw& a, const LineLaw& b);

/// The largest difference in the probability of any set, from 0 to 1.
double totalVariation(const LineLaw& a, const LineLaw& b);

/// Extends `edges` to `end` by equal cells, and `masses` by the integral of `density` over each.
template <class Density>
void appendCells(Density density, double end, int cells, std::vector<double>& edges,
                 std::vector<double>& masses) {
  const double width = end - edges.back();
  for (int left = cells - 1; left >= 0; --left) {
    const double from = edges.back();
    const double to = end - width * left / cells;
    const double middle = (from + to) / 2;
    const double offset = (to - from) / 2 * std::numbers::inv_sqrt3;  // two-point Gauss rule
    masses.push_back((to - from) / 2 * (density(middle - offset) + density(middle + offset)));
    edges.push_back(to);
  }
}

}  // namespace langevin::detail
