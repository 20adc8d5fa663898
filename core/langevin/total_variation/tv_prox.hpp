#pragma once

#include "langevin/total_variation/tv_kernels.hpp"

namespace langevin::detail {

/// The prox of threshold · TV, by projected gradient ascent on its dual (Chambolle, 2005).
/// Each call starts from the last one's dual solution.
class TvProx {
 public:
  /// The loop ends when no pixel moves by this share of the threshold. A fixed tolerance would
  /// bias chains with small steps, whose thresholds are small too.
  static constexpr double defaultTolerance = 1.0 / 200;
  /// A cycle has three rounds. This limit is reached only with steps far beyond the theory's.
  static constexpr int maxCycles = 150;

  /// `shape` is that of the stacked channels. `magnitude` is about the largest value, whose
  /// rounding limits the tolerance.
  TvProx(Shape shape, double magnitude, double tolerance = defaultTolerance);

  void apply(const TvGrid& grid, const float* x, double threshold, float* out);
  /// One step of the given length on the dual p, and then out = Kᵀp.
  void ascendOnce(const TvGrid& grid, const float* x, double threshold, double length, float* out);
  /// Makes the next result depend on its arguments alone.
  void forget() { dual_.clear(); }

 private:
  void ascend(const TvGrid& grid, const float* x, double threshold, float length);

  EdgeField dual_;
  double resolution_;
  double tolerance_;
};

}  // namespace langevin::detail
