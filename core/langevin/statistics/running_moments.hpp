#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// The mean and variance of each entry of a stream of arrays, in constant memory.
///
/// A short window of arrays is summed in float, as offsets from the window's first array, which
/// avoids cancellation. Full windows are merged in double, so the error does not grow with the
/// stream.
class RunningMoments {
 public:
  explicit RunningMoments(std::size_t size);

  /// A second array gives the same bits as a second call, and saves a pass over the sums.
  void add(std::span<const float> values, const float* second = nullptr);

  // Both need at least one array. Reading leaves later results unchanged.
  [[nodiscard]] std::vector<float> mean() const;
  [[nodiscard]] std::vector<float> variance() const;

 private:
  struct Summary {
    double mean = 0;
    double squares = 0;  ///< Σ (x − mean)²
  };

  /// Calls `use(index, summary)` with the closed windows and the open one, merged.
  template <class Use>
  void forEachSummary(Use use) const;

  Buffer shift_;
  Buffer sums_;
  Buffer squares_;
  std::int64_t inWindow_ = 0;
  std::vector<Summary> closed_;
  std::int64_t inClosed_ = 0;
};

}  // namespace langevin::detail
