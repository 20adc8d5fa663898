#pragma once

#include <span>
#include <vector>

namespace langevin::detail {

/// A law on the line that is uniform within each of its cells. A cell of no width is an atom.
class LineLaw {
 public:
  /// `edges` never decrease, and there is one more of them than masses. Masses are normalised.
  LineLaw(std::vector<double> edges, std::span<const double> masses);

  [[nodiscard]] double mean() const;
  [[nodiscard]] double variance() const;
  /// P(X < t)
  [[nodiscard]] double massBelow(double t) const;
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

}  // namespace langevin::detail
