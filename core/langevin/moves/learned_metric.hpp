#pragma once

#include <cstddef>
#include <vector>

#include "langevin/moves/metric.hpp"

namespace langevin::detail {

/// S is the lower Cholesky factor of the chains' covariance. It starts as the identity.
///
/// The covariance is block diagonal: one block for all coordinates or, in many dimensions, one for
/// each.
class LearnedMetric final : public Metric {
 public:
  explicit LearnedMetric(std::size_t dimension);

  ConstBatch stretch(ConstBatch velocity) override { return times(velocity, false); }
  ConstBatch stretchTransposed(ConstBatch gradient) override { return times(gradient, true); }
  void observe(ConstBatch points) override;
  bool refit() override;
  [[nodiscard]] CoordinateMove finestMove() const override { return finest_; }

 private:
  /// The first coordinate in the block of coordinate i.
  [[nodiscard]] std::size_t blockOf(std::size_t i) const { return i - i % blockSize_; }
  /// Where a block diagonal matrix holds its entry (i, j).
  [[nodiscard]] std::size_t at(std::size_t i, std::size_t j) const {
    return i * blockSize_ + j % blockSize_;
  }
  ConstBatch times(ConstBatch in, bool transposed);
  void widenFrozenCoordinates();
  /// Returns false, and changes nothing, if the covariance is singular.
  bool factorCovariance();
  void findFinestMove();

  std::size_t dimension_;
  std::size_t blockSize_;
  std::vector<double> factor_;
  /// The standard deviation of each coordinate, given all the others.
  std::vector<double> conditionalWidths_;
  // Sums and sums of products of the offsets from `shift_`, which is the first point observed.
  std::vector<double> shift_;
  std::vector<double> sums_;
  std::vector<double> products_;
  double count_ = 0;
  CoordinateMove finest_;
  Scratch result_;
};

}  // namespace langevin::detail
