#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "langevin/note.hpp"
#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// Notices a step that is far too long for an unadjusted scheme, where no L tells of it beforehand.
///
/// A Langevin step has the mean square 2τ + τ²|∇U|² in each coordinate. Once the explicit chain is
/// stationary, its ratio to 2τ equals E[(x − μ) · ∇U], which is 1 under the target. On a Gaussian
/// it is the factor by which the variance is too large.
class DriftCheck {
 public:
  /// Takes some chains before and after a step whose noise alone moves them by `moveSize`.
  void observe(std::int64_t iteration, ConstBatch before, ConstBatch after, double moveSize);
  [[nodiscard]] std::optional<Note> note() const;

 private:
  // Each window is twice as long as the one before, so the way in from the start is soon forgotten.
  std::int64_t windowEnd_ = 64;
  /// For each coordinate, the sum of its squared moves in this window, and their number.
  std::vector<double> squares_;
  double count_ = 0;
  /// The largest ratio of any coordinate in the last two windows, less its Monte Carlo error.
  double lastRatio_ = 0;
  double ratioBefore_ = 0;
};

}  // namespace langevin::detail
