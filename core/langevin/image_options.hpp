#pragma once

#include <cstdint>
#include <vector>

namespace langevin {

struct ImageOptions {
  /// Iterations left out of the mean, the variance and the quantiles.
  std::int64_t burnIn = 0;
  std::uint64_t seed = 1;
  /// Probabilities whose quantiles are tracked for every pixel.
  std::vector<double> quantiles{};
};

}  // namespace langevin
