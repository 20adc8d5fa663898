#include "langevin/moves/metric.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "langevin/simd/arithmetic.hpp"

// Plain loops, since Eigen orders its sums by the vector width, which would end the equal bits.
namespace langevin::detail {

constexpr std::size_t mostCorrelatedCoordinates = 64;

Metric::Metric(std::size_t dimension)
    : dimension_(dimension),
      reach_(dimension <= mostCorrelatedCoordinates ? dimension - 1 : 0),
      factor_(dimension * (reach_ + 1)),
      shift_(dimension),
      sums_(dimension),
      products_(factor_.size()) {
  for (std::size_t i = 0; i < dimension_; ++i) factor_[diagonal(i)] = 1;
}

ConstBatch Metric::times(ConstBatch in, bool transposed) {
  const Batch out = result_.like(in);
  std::fill_n(out.data(), out.size(), 0.0F);
  for (std::size_t i = 0; i < dimension_; ++i) {
    for (std::size_t j = firstIn(i); j <= i; ++j) {
      const Batch to(out.coordinate(transposed ? j : i), 1, in.chains());
      const ConstBatch from(in.coordinate(transposed ? i : j), 1, in.chains());
      assign(to, to + factor_[at(i, j)] * from);
    }
  }
  return out;
}

void Metric::observe(ConstBatch points) {
  for (std::size_t i = 0; i < dimension_; ++i) {
    if (count_ == 0) shift_[i] = points.coordinate(i)[0];
    for (std::size_t chain = 0; chain < points.chains(); ++chain) {
      const double offset = points.coordinate(i)[chain] - shift_[i];
      sums_[i] += offset;
      for (std::size_t j = firstIn(i); j <= i; ++j)
        products_[at(i, j)] += offset * (points.coordinate(j)[chain] - shift_[j]);
    }
  }
  count_ += static_cast<double>(points.chains());
}

/// A step that suits a narrow coordinate can be lost in the rounding of a large one, which then
/// shows no variance to learn from. It gets the least width at which it moves.
void Metric::widenFrozenCoordinates() {
  if (std::all_of(products_.begin(), products_.end(), [](double sum) { return sum == 0; })) return;
  for (std::size_t i = 0; i < dimension_; ++i) {
    const double width = 2 * std::numeric_limits<float>::epsilon() * shift_[i];
    if (products_[diagonal(i)] == 0) products_[diagonal(i)] = count_ * width * width;
  }
}

bool Metric::refit() {
  widenFrozenCoordinates();
  // From few points, correlations would be mostly noise.
  const double trust = count_ >= 3 * static_cast<double>(dimension_) ? 1 - 1e-9 : 0;
  std::vector<double> factor(factor_.size());
  bool isSound = true;
  for (std::size_t i = 0; i < dimension_ && isSound; ++i) {
    // Cholesky's method, row by row.
    for (std::size_t j = firstIn(i); j <= i; ++j) {
      double rest = (products_[at(i, j)] - sums_[i] * sums_[j] / count_) / count_;
      if (j < i) rest *= trust;
      for (std::size_t k = firstIn(i); k < j; ++k) rest -= factor[at(i, k)] * factor[at(j, k)];
      factor[at(i, j)] = j < i ? rest / factor[diagonal(j)] : std::sqrt(rest);
    }
    isSound = factor[diagonal(i)] > 0;
  }
  if (isSound) factor_ = factor;
  findFinestMove();
  std::fill(sums_.begin(), sums_.end(), 0.0);
  std::fill(products_.begin(), products_.end(), 0.0);
  count_ = 0;
  return isSound;
}

double Metric::conditionalWidth(std::size_t j) const {
  // The precision of coordinate j is ‖S⁻¹eⱼ‖², which forward substitution gives.
  std::vector<double> solution(std::min(reach_ + 1, dimension_ - j));
  double precision = 0;
  for (std::size_t i = j; i < j + solution.size(); ++i) {
    double rest = i == j ? 1 : 0;
    for (std::size_t k = j; k < i; ++k) rest -= factor_[at(i, k)] * solution[k - j];
    solution[i - j] = rest / factor_[diagonal(i)];
    precision += solution[i - j] * solution[i - j];
  }
  return 1 / std::sqrt(precision);
}

void Metric::findFinestMove() {
  for (std::size_t i = 0; i < dimension_; ++i) {
    const CoordinateMove move{conditionalWidth(i), std::abs(shift_[i] + sums_[i] / count_), i};
    if (i == 0 || move.size * finest_.magnitude < finest_.size * move.magnitude) finest_ = move;
  }
}

}  // namespace langevin::detail
