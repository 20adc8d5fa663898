#pragma once

#include <array>
#include <functional>

#include "support/helpers.hpp"

// Exact answers for targets in two dimensions, and a comparison of chains with them.
namespace langevin::test {

/// The law exp(−U) on a rectangle, by the midpoint rule.
struct GridLaw {
  GridLaw(const std::function<double(double, double)>& u, Point low, Point high) {
    constexpr int cells = 300;
    const Point cell{(high[0] - low[0]) / cells, (high[1] - low[1]) / cells};
    std::vector<std::pair<Point, double>> masses;
    for (int row = 0; row < cells; ++row) {
      for (int column = 0; column < cells; ++column) {
        const Point at{low[0] + (row + 0.5) * cell[0], low[1] + (column + 0.5) * cell[1]};
        masses.emplace_back(at, std::exp(-u(at[0], at[1])) * cell[0] * cell[1]);
        mass += masses.back().second;
      }
    }
    for (std::size_t i = 0; i < 2; ++i) {
      for (const auto& [at, share] : masses) mean[i] += at[i] * share / mass;
      for (const auto& [at, share] : masses)
        variance[i] += (at[i] - mean[i]) * (at[i] - mean[i]) * share / mass;
    }
  }

  double mass = 0;
  Point mean{};
  Point variance{};
};

/// Compares the means and variances of `count` draws with a law, by batch means. `bias` is what a
/// scheme may be off by, as a share of the standard deviation and of the variance.
inline void expectGridLaw(const std::function<Point()>& draw, std::int64_t count,
                          const GridLaw& law, double bias = 0) {
  constexpr std::size_t batches = 40;
  const std::int64_t length = count / shortening / static_cast<std::int64_t>(batches);
  std::array<std::vector<double>, 2> scores{std::vector<double>(batches),
                                            std::vector<double>(batches)};
  std::array<std::vector<double>, 2> squares = scores;
  for (std::size_t batch = 0; batch < batches; ++batch) {
    for (std::int64_t k = 0; k < length; ++k) {
      const Point point = draw();
      for (std::size_t i = 0; i < 2; ++i) {
        const double score = (point[i] - law.mean[i]) / std::sqrt(law.variance[i]);
        scores[i][batch] += score / static_cast<double>(length);
        squares[i][batch] += score * score / static_cast<double>(length);
      }
    }
  }
  for (std::size_t i = 0; i < 2; ++i) {
    const Estimate score(scores[i]);
    const Estimate square(squares[i]);
    EXPECT_NEAR(score.mean, 0, allowedErrors * score.error + bias) << "coordinate " << i;
    EXPECT_NEAR(square.mean, 1, allowedErrors * square.error + bias) << "coordinate " << i;
    // Otherwise a chain that mixes badly would pass on its own large error.
    EXPECT_LT(square.error, 0.03 * std::sqrt(shortening)) << "coordinate " << i;
  }
}

}  // namespace langevin::test
