#pragma once

#include <cstddef>
#include <vector>

#include "langevin/notes/rounding.hpp"
#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// The shape of a target, as a lower triangular S with SSᵀ near its covariance. Moving along S · v
/// makes every direction about equally wide. It starts as the identity.
class Metric {
 public:
  explicit Metric(std::size_t dimension);

  /// S · velocity and Sᵀ · slope. Each result is valid until the next call.
  ConstBatch stretch(ConstBatch velocity) { return times(velocity, false); }
  ConstBatch pullBack(ConstBatch slope) { return times(slope, true); }

  void observe(ConstBatch points);
  /// Takes the shape of the points since the last call. Returns false if they showed none.
  bool refit();
  /// For a step of 1, in the coordinate that is narrowest beside the size of its values.
  [[nodiscard]] const CoordinateMove& finestMove() const { return finest_; }

 private:
  /// Where row i of a triangle holds its diagonal entry. The entries to its left lie before that.
  [[nodiscard]] std::size_t diagonal(std::size_t i) const { return i * (reach_ + 1) + reach_; }
  [[nodiscard]] std::size_t at(std::size_t i, std::size_t j) const { return diagonal(i) - (i - j); }
  [[nodiscard]] std::size_t firstIn(std::size_t i) const { return i > reach_ ? i - reach_ : 0; }
  ConstBatch times(ConstBatch in, bool transposed);
  void widenFrozenCoordinates();
  /// The standard deviation of coordinate j, given all the others.
  [[nodiscard]] double conditionalWidth(std::size_t j) const;
  void findFinestMove();

  std::size_t dimension_;
  /// How far from the diagonal entries are kept: all the way, or in many dimensions not at all.
  std::size_t reach_;
  std::vector<double> factor_;
  // Sums about `shift_`, the first point observed.
  std::vector<double> shift_;
  std::vector<double> sums_;
  std::vector<double> products_;
  double count_ = 0;
  CoordinateMove finest_;
  Scratch result_;
};

}  // namespace langevin::detail
