#include "langevin/moves/learned_metric.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "langevin/support/cholesky.hpp"

namespace langevin::detail {

constexpr std::size_t mostCorrelatedCoordinates = 64;

LearnedMetric::LearnedMetric(std::size_t dimension)
    : dimension_(dimension),
      blockSize_(dimension <= mostCorrelatedCoordinates ? dimension : 1),
      factor_(dimension * blockSize_),
      conditionalWidths_(dimension, 1),
      shift_(dimension),
      sums_(dimension),
      products_(factor_.size()) {
  for (std::size_t i = 0; i < dimension_; ++i) factor_[at(i, i)] = 1;
}

ConstBatch LearnedMetric::times(ConstBatch in, bool transposed) {
  const Batch out = result_.like(in);
  std::fill_n(out.data(), out.size(), 0.0F);
  for (std::size_t i = 0; i < dimension_; ++i) {
    for (std::size_t j = blockOf(i); j <= i; ++j) {
      const Batch to(out.coordinate(transposed ? j : i), 1, in.chains());
      const ConstBatch from(in.coordinate(transposed ? i : j), 1, in.chains());
      assign(to, to + factor_[at(i, j)] * from);
    }
  }
  return out;
}

void LearnedMetric::observe(ConstBatch points) {
  for (std::size_t i = 0; i < dimension_; ++i) {
    if (count_ == 0) shift_[i] = points.coordinate(i)[0];
    for (std::size_t chain = 0; chain < points.chains(); ++chain) {
      const double offset = points.coordinate(i)[chain] - shift_[i];
      sums_[i] += offset;
      for (std::size_t j = blockOf(i); j <= i; ++j)
        products_[at(i, j)] += offset * (points.coordinate(j)[chain] - shift_[j]);
    }
  }
  count_ += static_cast<double>(points.chains());
}

/// A step that suits a narrow coordinate can be lost in the rounding of a large one, which then has
/// a variance of 0. Such a coordinate gets the least variance at which it moves in single
/// precision.
void LearnedMetric::widenFrozenCoordinates() {
  if (std::all_of(products_.begin(), products_.end(), [](double sum) { return sum == 0; })) return;
  for (std::size_t i = 0; i < dimension_; ++i) {
    const double width = 2 * std::numeric_limits<float>::epsilon() * shift_[i];
    if (products_[at(i, i)] == 0) products_[at(i, i)] = count_ * width * width;
  }
}

bool LearnedMetric::factorCovariance() {
  // From few points, correlations would be mostly noise.
  const double trust = count_ >= 3 * static_cast<double>(dimension_) ? 1 - 1e-9 : 0;
  std::vector<double> factor(factor_.size());
  std::vector<double> widths(dimension_);
  Cholesky block;
  for (std::size_t first = 0; first < dimension_; first += blockSize_) {
    const std::size_t end = first + blockSize_;
    block.matrix().assign(blockSize_ * blockSize_, 0);
    for (std::size_t i = first; i < end; ++i) {
      for (std::size_t j = first; j <= i; ++j) {
        const double covariance = (products_[at(i, j)] - sums_[i] * sums_[j] / count_) / count_;
        block.matrix()[at(j - first, i)] = j < i ? trust * covariance : covariance;
      }
    }
    if (block.factor(blockSize_) < blockSize_) return false;
    for (std::size_t i = first; i < end; ++i) {
      for (std::size_t j = first; j <= i; ++j) factor[at(i, j)] = block.matrix()[at(j - first, i)];
      // The conditional precision of coordinate i is ‖S⁻¹eᵢ‖².
      std::vector<double> column(blockSize_);
      column[i - first] = 1;
      block.solveLower(column);
      widths[i] = 1 / std::sqrt(dot(column, column.data()));
    }
  }
  factor_ = std::move(factor);
  conditionalWidths_ = std::move(widths);
  return true;
}

bool LearnedMetric::refit() {
  widenFrozenCoordinates();
  const bool isSound = factorCovariance();
  findFinestMove();
  std::fill(sums_.begin(), sums_.end(), 0.0);
  std::fill(products_.begin(), products_.end(), 0.0);
  count_ = 0;
  return isSound;
}

void LearnedMetric::findFinestMove() {
  for (std::size_t i = 0; i < dimension_; ++i) {
    const CoordinateMove move{conditionalWidths_[i], std::abs(shift_[i] + sums_[i] / count_), i};
    if (i == 0 || move.size * finest_.magnitude < finest_.size * move.magnitude) finest_ = move;
  }
}

}  // namespace langevin::detail
